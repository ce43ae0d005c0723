import type * as Phaser from 'phaser'
import { TILE_LINES } from '../../art/board-look.js'
import { terrainPicture, type Picture } from '../../art/pictures.js'
import { INK } from '../../art/shapes.js'
import { terrainColor } from '../../core/colors/terrain-look.js'
import { HEX_RADIUS, type Layout, type Point } from '../../core/hex/layout.js'
import type { TerrainType } from '../../core/settings/terrains.js'
import { createContext, discard, stroke, traceHex } from './canvas.js'
import type { MapTextures } from './map-textures.js'
import type { OwnTile } from './own-tiles.js'

/** Canvas pixels by which a tile overlaps its neighbours, so that rounding its place leaves no crack. */
const BLEED = 0.8
/** Canvas pixels. Any thinner, and small hexes of one terrain run together. */
const THINNEST_LINE = 0.9
/** How far fog spreads over the hexes beside it, beside a hex's radius. */
const FOG_SPREAD = 0.36
const RIM = '#fff6dc'
const CENTER = { x: 0, y: 0 }

/** Draws the lines just inside the edges of the hexes about some centres, with the context in map units. */
export function paintTileLines(
  context: CanvasRenderingContext2D,
  { corners, radius }: Layout,
  centers: readonly Point[],
  { thinnest = 0, strength = 1 } = {},
): void {
  for (const { color, opacity, width, size } of centers.length > 0 ? TILE_LINES : []) {
    context.globalAlpha = opacity * strength
    context.beginPath()
    for (const center of centers) traceHex(context, corners, center, size)
    stroke(context, color, Math.max((width * radius) / HEX_RADIUS, thinnest))
  }
  context.globalAlpha = 1
}

type StampId = Picture | Phaser.Textures.Frame | string

/** Small canvases at one scale, each painted when first needed, to be copied all over the board. Sides are in map units. */
export class Stamps {
  private readonly made = new Map<string, Map<StampId, HTMLCanvasElement>>()

  constructor(
    readonly scale: number,
    private readonly layout: Layout,
    private readonly textures: MapTextures,
  ) {}

  /** A cell's tile, cut to a hex, and `lined` inside its edge. */
  tile(type: TerrainType, cell: number, lined: boolean): HTMLCanvasElement {
    const picture = terrainPicture(type, cell)
    const side = this.hexSide
    return this.stamp(lined ? 'lined tile' : 'tile', picture, side, (context) => {
      // The colour shows while the picture loads, and wherever it is clear.
      context.fillStyle = terrainColor(type)
      context.fillRect(-side, -side, 2 * side, 2 * side)
      this.textures.paint(context, picture, 0, 0, side)
      if (lined) paintTileLines(context, this.layout, [CENTER], { thinnest: THINNEST_LINE / this.scale })
      context.globalCompositeOperation = 'destination-in'
      this.fillHex(context, side)
    })
  }

  /**
   * A game's own tile at its own size, with all that overhangs its hex, and how far the stamp's middle lies from the
   * hex's centre. A `wash` is a colour laid over it.
   */
  ownTile(
    { frame, box }: OwnTile,
    wash?: { color: string; alpha: number },
  ): { stamp: HTMLCanvasElement; offset: Point } {
    const { scale } = this
    const [width, height] = [box.right - box.left, box.bottom - box.top]
    const onWholePixel = (units: number): number => Math.round(units * scale) / scale
    const offset = { x: onWholePixel(box.left + width / 2), y: onWholePixel(box.top + height / 2) }
    const [left, top] = [box.left - offset.x, box.top - offset.y]
    // At a scale that puts the tiles' edges between pixels, copies under each tile fill the cracks.
    const shifts = Number.isInteger(scale) ? [0] : [-1 / scale, 1 / scale, 0]
    const size = { x: width + shifts.length / scale, y: height + shifts.length / scale }
    const stamp = this.stamp(wash ? 'washed own tile' : 'own tile', frame, size, (context) => {
      context.imageSmoothingEnabled = !frame.source.scaleMode || scale < 1
      for (const down of shifts) {
        for (const across of shifts)
          this.textures.painter.paint(context, frame, left + across, top + down, width, height)
      }
      if (!wash) return
      Object.assign(context, {
        globalCompositeOperation: 'source-atop',
        globalAlpha: wash.alpha,
        fillStyle: wash.color,
      })
      context.fillRect(-size.x, -size.y, 2 * size.x, 2 * size.y)
    })
    return { stamp, offset }
  }

  /** A hex of fog. A `soft` one fades out over its neighbours. */
  fog(color: string, soft: boolean): HTMLCanvasElement {
    const spread = soft ? FOG_SPREAD * this.layout.radius : 0
    // One pixel more than a tile, so that no pixel of the hex is only partly covered.
    const side = this.hexSide + 2 / this.scale
    return this.stamp('fog', `${color} ${soft}`, side + 2 * spread, (context) => {
      Object.assign(context, { fillStyle: color, shadowColor: color, shadowBlur: spread * this.scale })
      this.fillHex(context, side)
      // A second shadow makes the fog dense where it begins, so that its edge does not show.
      if (soft) this.fillHex(context, side)
    })
  }

  /** A picture in a square whose side is always the same for that picture. */
  picture(picture: Picture, side: number): HTMLCanvasElement {
    return this.stamp('picture', picture, side, (context) =>
      this.textures.paint(context, picture, 0, 0, side),
    )
  }

  /** A dot of a colour, with a dark edge and, if it is large enough, a light rim that shows on any terrain. */
  dot(color: string, side: number): HTMLCanvasElement {
    const inner: [string, number][] =
      side * this.scale < 6
        ? [[color, 0.82]]
        : [
            [RIM, 0.86],
            [color, 0.64],
          ]
    return this.circles(`dot ${color}`, side, [[INK, 1], ...inner])
  }

  /** A pale disc with a rim of a colour, for a picture to stand on. */
  disc(color: string, side: number): HTMLCanvasElement {
    return this.circles(`disc ${color}`, side, [
      [INK, 1],
      [color, 0.93],
      [RIM, 0.78],
    ])
  }

  /** A terrain's tile as a badge with a bold frame, for a town seen from afar. */
  badge(type: TerrainType, side: number): HTMLCanvasElement {
    const picture = terrainPicture(type, 0)
    return this.stamp('badge', picture, side, (context) => {
      context.beginPath()
      traceHex(context, this.layout.corners, CENTER, (0.8 * side) / (2 * this.layout.reach))
      stroke(context, INK, 0.2 * side)
      stroke(context, RIM, 0.11 * side)
      context.clip()
      context.fillStyle = terrainColor(type)
      context.fill()
      this.textures.paint(context, picture, 0, 0, 0.9 * side)
    })
  }

  destroy(): void {
    for (const group of this.made.values()) for (const canvas of group.values()) discard(canvas)
    this.made.clear()
  }

  /** The side of the square round a hex that overlaps its neighbours. */
  private get hexSide(): number {
    return 2 * this.layout.reach + (2 * BLEED) / this.scale
  }

  private fillHex(context: CanvasRenderingContext2D, side: number): void {
    context.beginPath()
    traceHex(context, this.layout.corners, CENTER, side / (2 * this.layout.reach))
    context.fill()
  }

  private circles(
    name: string,
    side: number,
    circles: readonly [color: string, size: number][],
  ): HTMLCanvasElement {
    return this.stamp('circles', `${name} ${side}`, side, (context) => {
      for (const [color, size] of circles) {
        context.beginPath()
        context.arc(0, 0, (size * side) / 2, 0, 2 * Math.PI)
        context.fillStyle = color
        context.fill()
      }
    })
  }

  private stamp(
    groupName: string,
    id: StampId,
    size: number | Point,
    paint: (context: CanvasRenderingContext2D) => void,
  ): HTMLCanvasElement {
    let group = this.made.get(groupName)
    if (!group) this.made.set(groupName, (group = new Map()))
    const known = group.get(id)
    if (known) return known
    const sides = typeof size === 'number' ? [size, size] : [size.x, size.y]
    const [halfWidth, halfHeight] = sides.map((side) => Math.ceil((side * this.scale) / 2))
    const context = createContext(2 * halfWidth, 2 * halfHeight)
    context.setTransform(this.scale, 0, 0, this.scale, halfWidth, halfHeight)
    paint(context)
    group.set(id, context.canvas)
    return context.canvas
  }
}
