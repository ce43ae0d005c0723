import { colorText } from '../../art/palette.js'
import { stroke } from '../textures/canvas.js'
import { Stamps } from '../textures/stamps.js'
import type { Resolution } from './mark-sizes.js'
import { Overview } from './overview.js'
import { paintDeposits, paintPlates, paintTownMarks, PICTURES_FROM } from './paint-deposits.js'
import { EXACT_LINES_FROM, paintTerrain } from './paint-terrain.js'
import { DIM, type Scenery } from './scenery.js'
import { boxOf, fillCells, inMapUnits, type Square } from './target.js'

const SHADE_STEPS = 24

/** Paints any square of the board: sea, coasts, tiles, fog, shading and, when they are too many to be images, deposits. */
export class BoardPainter {
  private stamps?: Stamps
  private overview?: Overview
  /** Cells that the overview has yet to catch up with, when it is next seen. */
  private changed: number[] = []

  constructor(private readonly scenery: Scenery) {}

  /** Map units from a cell's centre beyond which nothing is painted for it, its coast and its mark included. */
  reachAt(resolution: Resolution): number {
    // Two pixels more, for what is rounded to them or overlaps by them.
    return Math.max(this.groundReach, 0.7 * this.scenery.markSizes.largest(resolution)) + 2 / resolution.scale
  }

  paint(square: Square, withDeposits: boolean): void {
    const { scenery } = this
    const { layout, visibility } = scenery
    const target = { ...square, stamps: this.stampsFor(square) }
    if (layout.radius * square.scale < PICTURES_FROM) this.sketch(square)
    else {
      const [box, reach] = [boxOf(square), this.groundReach]
      // Only a game's own tiles overhang each other, and so must be painted from the back.
      const near = scenery.ownTiles
        ? layout.placesIn(box, reach).map(({ cell }) => cell)
        : layout.cellsIn(box, reach)
      const cells = near.filter((cell) => scenery.typeAt(cell) && !visibility.isHidden(cell))
      this.paintBackdrop(square)
      paintTerrain(scenery, target, cells)
      paintPlates(scenery, target, cells)
      this.paintShade(square, cells)
    }
    paintDeposits(scenery, target, withDeposits, this.reachAt(square))
    paintTownMarks(scenery, target)
  }

  /** Paints the map in flat colours, which takes the same short time at any scale. */
  sketch(square: Square): void {
    this.paintBackdrop(square)
    if (this.scenery.layout.radius * square.scale >= EXACT_LINES_FROM) return this.paintFlatHexes(square)
    const overview = (this.overview ??= new Overview(this.scenery))
    if (this.changed.length > 0) overview.refresh(this.changed.splice(0))
    inMapUnits(square, () => overview.draw(square.context, boxOf(square), square.scale))
  }

  /** Notes that some cells, or all, have changed. */
  refresh(cells?: readonly number[]): void {
    if (!this.overview) return
    // Each changed cell is coloured with its six neighbours. Past that many, a new overview is quicker.
    if (cells && 7 * (this.changed.length + cells.length) < this.scenery.view.board.size) {
      for (const cell of cells) this.changed.push(cell)
    } else {
      this.overview.destroy()
      this.overview = undefined
      this.changed = []
    }
  }

  /** Notes that pictures have arrived or changed. */
  artChanged(): void {
    this.stamps?.destroy()
    if (this.overview?.isOutdated) this.refresh()
  }

  destroy(): void {
    this.stamps?.destroy()
    this.refresh()
  }

  private get groundReach(): number {
    return Math.max(1.75 * this.scenery.layout.reach, this.scenery.ownTiles?.reach ?? 0)
  }

  private stampsFor({ scale }: Square): Stamps {
    if (this.stamps?.scale === scale) return this.stamps
    this.stamps?.destroy()
    return (this.stamps = new Stamps(scale, this.scenery.layout, this.scenery.textures))
  }

  private paintBackdrop({ context }: Square): void {
    const { width, height } = context.canvas
    context.fillStyle = this.scenery.backdropColor
    if (this.scenery.style.backdrop) context.fillRect(0, 0, width, height)
    else context.clearRect(0, 0, width, height)
  }

  /** Close up there are so few hexes that this is quicker than making the overview of a large map. */
  private paintFlatHexes(square: Square): void {
    const { scenery } = this
    const { layout, visibility, style } = scenery
    const cells = layout.cellsIn(boxOf(square), layout.reach).filter((cell) => scenery.typeAt(cell))
    const colorAt = (cell: number): string | undefined => {
      const type = style.terrain === 'none' ? undefined : scenery.typeAt(cell)
      return visibility.isHidden(cell) ? style.fogColor : type && scenery.colorOf(type)
    }
    // Hexes of two colours would leave a hairline between them, so each is drawn over a little of the last.
    for (const [color, alike] of groupBy(cells, colorAt)) {
      fillCells(square, layout, alike, color)
      inMapUnits(square, () => stroke(square.context, color, 1 / square.scale))
    }
    fillCells(
      square,
      layout,
      cells.filter((cell) => visibility.isDim(cell)),
      style.fogColor,
      DIM.wash,
    )
  }

  private paintShade(square: Square, cells: readonly number[]): void {
    const { scenery } = this
    if (!scenery.visibility.rules.shade) return
    const washAt = (cell: number): string | undefined => {
      const { rgb = 0, alpha = 0 } = scenery.shadeAt(cell) ?? {}
      const steps = Math.round(alpha * SHADE_STEPS)
      return steps > 0 ? `${colorText(rgb)} ${steps}` : undefined
    }
    for (const [wash, alike] of groupBy(cells, washAt)) {
      const [color, steps] = wash.split(' ')
      fillCells(square, scenery.layout, alike, color, Number(steps) / SHADE_STEPS)
    }
  }
}

/** The cells that have each key. Those with none are left out. */
function groupBy(
  cells: readonly number[],
  keyOf: (cell: number) => string | undefined,
): Map<string, number[]> {
  const groups = new Map<string, number[]>()
  for (const cell of cells) {
    const key = keyOf(cell)
    if (key === undefined) continue
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)?.push(cell)
  }
  return groups
}
