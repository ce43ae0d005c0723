import type * as Phaser from 'phaser'
import { DARK_EDGE, drawOutline, type Pen } from '../../art/outlines.js'
import { HEX_RADIUS, type Layout, type Point } from '../../core/hex/layout.js'

/** What a game draws on some cells: a wash with a line round it, a border inside their edge, or a way through them. */
export type MarkKind = 'highlight' | 'outline' | 'path'

interface Mark {
  kind: MarkKind
  cells: readonly number[]
  color: number
  graphics: Phaser.GameObjects.Graphics
}

/** Below this radius in CSS pixels, borders and ways stop getting thinner, so that they can still be seen. */
const THINNEST_AT = 22
/** When a way is this many times its usual width, hexes are too small for dots, and it is a line. */
const COARSE = 3
/** A way of more cells than this is a line too, as Phaser draws every dot anew on every frame. */
const MOST_DOTTED = 120

/** A map's highlights, outlines and paths, by name. Paths lie over the deposits, and the others under them. */
export class Marks {
  private readonly marks = new Map<string, Mark>()
  /** How many times their usual width borders and ways are drawn. */
  private weight = 1

  constructor(
    private readonly map: Phaser.GameObjects.Container,
    private readonly deposits: Phaser.GameObjects.GameObject,
    private readonly layout: Layout,
  ) {}

  /** Puts a mark in the place of the last of its kind and name. With no cells, there is none. */
  set(kind: MarkKind, name: string, cells: readonly number[], color: number): void {
    const { map, marks } = this
    const key = `${kind} ${name}`
    marks.get(key)?.graphics.destroy()
    marks.delete(key)
    if (cells.length === 0) return
    const graphics = map.scene.add.graphics()
    const mark = { kind, color, graphics, cells: kind === 'path' ? cells : [...new Set(cells)] }
    marks.set(key, mark)
    map.addAt(graphics, map.getIndex(this.deposits) + (kind === 'path' ? 1 : 0))
    this.draw(mark)
  }

  /** Takes a hex's radius on screen, in CSS pixels. */
  setHexRadius(radius: number): void {
    const weight = Math.max(1, THINNEST_AT / radius)
    if (weight === this.weight) return
    this.weight = weight
    for (const mark of this.marks.values()) if (mark.kind !== 'highlight') this.draw(mark)
  }

  clear(): void {
    for (const { graphics } of this.marks.values()) graphics.destroy()
    this.marks.clear()
  }

  private draw({ kind, cells, color, graphics }: Mark): void {
    const { layout, weight } = this
    const unit = layout.radius / HEX_RADIUS
    graphics.clear()
    if (kind === 'highlight') drawOutline(graphics, layout, cells, { color, wash: 0.3, width: 6 * unit })
    else if (kind === 'path')
      drawPath(
        graphics,
        cells.map((cell) => layout.center(cell)),
        color,
        weight,
        unit,
      )
    // Any wider, and the border of a single hex would turn inside out.
    else
      for (const loop of layout.loopsAround(cells))
        drawBorder(graphics, loop, color, Math.min(7 * weight, 26) * unit)
  }
}

/** A line just inside a loop, and a fainter band inside that. Two territories that touch thus both show their colour. */
function drawBorder(pen: Pen, loop: readonly Point[], color: number, width: number): void {
  pen.lineStyle(width, color, 0.3).strokePoints(inset(loop, 1.5 * width), false, true)
  pen.lineStyle(width, color).strokePoints(inset(loop, width / 2), false, true)
}

/** A closed line, moved to its right by a distance. */
function inset(loop: readonly Point[], distance: number): Point[] {
  const rightOf = (from: Point, to: Point): Point => {
    const length = Math.hypot(to.x - from.x, to.y - from.y)
    return { x: (from.y - to.y) / length, y: (to.x - from.x) / length }
  }
  return loop.map((corner, at) => {
    const [before, after] = [
      rightOf(loop.at(at - 1) as Point, corner),
      rightOf(corner, loop[(at + 1) % loop.length]),
    ]
    const share = distance / (1 + before.x * after.x + before.y * after.y)
    return { x: corner.x + (before.x + after.x) * share, y: corner.y + (before.y + after.y) * share }
  })
}

/** A dotted trail through some points, with a larger dot at its end. */
function drawPath(
  graphics: Phaser.GameObjects.Graphics,
  points: readonly Point[],
  color: number,
  weight: number,
  unit: number,
): void {
  const isLine = weight >= COARSE || points.length > MOST_DOTTED
  const dotsAStep = weight > 1.5 ? 2 : 4
  const dots: Point[] = []
  for (let dot = 0; !isLine && dot < (points.length - 1) * dotsAStep; dot++) {
    const [step, share] = [Math.floor(dot / dotsAStep), (dot % dotsAStep) / dotsAStep]
    const [from, to] = [points[step], points[step + 1]]
    dots.push({ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share })
  }
  const end = points[points.length - 1]
  const size = weight * unit
  for (const { color: fill, alpha, edge } of [
    { ...DARK_EDGE, edge: 4 },
    { color, alpha: 1, edge: 0 },
  ]) {
    graphics.fillStyle(fill, alpha).lineStyle((5 + edge) * size, fill, alpha)
    if (isLine) graphics.strokePoints(points as Phaser.Math.Vector2[])
    for (const { x, y } of dots) graphics.fillCircle(x, y, ((11 + edge) * size) / 2)
    graphics.fillCircle(end.x, end.y, ((20 + edge) * size) / 2)
  }
}
