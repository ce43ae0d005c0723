import { zlibSync } from 'fflate/browser'
import type { BoardLook } from '../../art/board-look.js'
import { BOARD_COLORS, PLAYER_COLORS } from '../../art/palette.js'
import { kindColor } from '../../art/pictures.js'
import { INK } from '../../art/shapes.js'
import { terrainColor } from '../../core/colors/terrain-look.js'
import { HEX_RADIUS, type Layout, type Point } from '../../core/hex/layout.js'
import type { WorldView } from '../../core/world/world-view.js'
import { channelsOf, PngImage } from '../png.js'

/** From a hex's centre to the middle of an edge. */
const APOTHEM = (HEX_RADIUS * Math.sqrt(3)) / 2
/** In map units: a deposit's dot, by its units. */
const DOT_RADII = [24, 31, 38]
/** In pixels: a start must be found on the largest map. */
const START_RADIUS = 14
/** In pixels: a smaller dot would be all rim. */
const LEAST_RIMMED = 3
const LEAST_COAST_SCALE = 0.25
const MOST_COLORS = 256
const DIRECTIONS = [0, 1, 2, 3, 4, 5]

/** A world in flat colours with a dot for each deposit, as a PNG. It takes one byte a pixel, whatever the map. */
export function plainPng(
  { board, land, store, catalogue, terrains }: WorldView,
  layout: Layout,
  look: BoardLook,
  view: Point & { width: number; height: number },
  scale: number,
): Uint8Array {
  // The starts must keep their colours, however many others there are.
  const reserved = [look.backdrop, INK, ...PLAYER_COLORS.slice(0, land.starts.length)]
  const bitmap = new Bitmap(Math.round(view.width * scale), Math.round(view.height * scale), reserved)
  const pixelOf = (cell: number): Point => {
    const { x, y } = layout.center(cell)
    return { x: (x - view.x) * scale, y: (y - view.y) * scale }
  }
  const pointy = board.orientation === 'pointy'
  const dot = (cell: number, radius: number, color: string): void => {
    if (radius >= LEAST_RIMMED) bitmap.disc(pixelOf(cell), radius * 1.1 + 1, INK)
    bitmap.disc(pixelOf(cell), radius, color)
  }
  const kindColors = catalogue.kinds.map((kind) => kindColor(kind, catalogue.resources))

  const colors = terrains.types.map(terrainColor)
  const facesSea = (next: number): boolean => (look.openSea ? !look.isLand(next) : look.isSea(next))
  const shore: number[] = []
  land.terrain.forEach((terrain, cell) => {
    if (look.isLand(cell)) {
      if (DIRECTIONS.some((way) => facesSea(board.neighbour(cell, way)))) shore.push(cell)
    } else if (look.isSea(cell) && terrain !== look.openSea?.id) {
      bitmap.hex(pixelOf(cell), APOTHEM * scale, pointy, colors[terrain])
    }
  })
  // The coast keeps a width that can be seen, however small the hexes get.
  const coastScale = Math.max(scale, LEAST_COAST_SCALE)
  bitmap.sparesBackdrop = !look.openSea
  for (const { color, width } of look.coastBands) {
    for (const cell of shore)
      bitmap.hex(pixelOf(cell), APOTHEM * scale + (width / 2) * coastScale, pointy, color)
  }
  bitmap.sparesBackdrop = false
  land.terrain.forEach((terrain, cell) => {
    const onPlate = store.covering[cell] && store.kindAt(cell).large
    if (!onPlate && !look.isLand(cell)) return
    bitmap.hex(pixelOf(cell), APOTHEM * scale, pointy, onPlate ? BOARD_COLORS.plate : colors[terrain])
  })
  store.covering.forEach((covering, cell) => {
    if (!covering) return
    const { id, isResource } = store.kindAt(cell)
    const size = isResource ? Math.min(store.unitsAt(cell, 0), DOT_RADII.length) : DOT_RADII.length
    dot(cell, DOT_RADII[size - 1] * scale, kindColors[id])
  })
  land.starts.forEach((cell, player) =>
    dot(cell, Math.max(START_RADIUS, APOTHEM * scale), PLAYER_COLORS[player]),
  )
  return bitmap.toPng()
}

/** Pixels in up to 256 colours. They start in the first, which is the backdrop. */
class Bitmap {
  /** Whether shapes are painted only where something else already is. */
  sparesBackdrop = false
  private readonly image: PngImage
  private readonly palette: string[] = []
  private readonly indexes = new Map<string, number>()

  constructor(width: number, height: number, firstColors: readonly string[]) {
    this.image = new PngImage(width, height, 'indexed')
    for (const color of firstColors) this.indexOf(color)
  }

  disc(center: Point, radius: number, color: string): void {
    this.fill(center, radius, color, (dy) => Math.sqrt(radius * radius - dy * dy))
  }

  hex(center: Point, apothem: number, pointy: boolean, color: string): void {
    // A little over size, so that rounding leaves no pixel between two hexes.
    const inner = apothem + 0.01
    const outer = (inner * 2) / Math.sqrt(3)
    if (pointy) this.fill(center, outer, color, (dy) => Math.min(inner, (outer - dy) * Math.sqrt(3)))
    else this.fill(center, inner, color, (dy) => outer - dy / Math.sqrt(3))
  }

  toPng(): Uint8Array {
    return this.image.toFile(zlibSync(this.image.rows, { level: 3 }), this.palette)
  }

  /** Fills a symmetrical shape, given its half width at each distance above or below its centre. */
  private fill({ x, y }: Point, reach: number, color: string, halfWidth: (dy: number) => number): void {
    const { rows, stride, width, height } = this.image
    const index = this.indexOf(color)
    const lastRow = Math.min(height - 1, Math.floor(y + reach - 0.5))
    for (let row = Math.max(0, Math.ceil(y - reach - 0.5)); row <= lastRow; row++) {
      const half = halfWidth(Math.abs(row + 0.5 - y))
      const first = row * stride + 1
      const end = first + Math.min(width, Math.round(x + half))
      for (let at = first + Math.max(0, Math.round(x - half)); at < end; at++) {
        if (rows[at] !== 0 || !this.sparesBackdrop) rows[at] = index
      }
    }
  }

  /** A colour's place in the palette or, once that is full, the place of the nearest. */
  private indexOf(color: string): number {
    let index = this.indexes.get(color)
    if (index !== undefined) return index
    if (this.palette.length < MOST_COLORS) index = this.palette.push(color) - 1
    else {
      const wanted = channelsOf(color)
      const distances = this.palette.map((other) =>
        channelsOf(other).reduce((sum, value, channel) => sum + Math.abs(value - wanted[channel]), 0),
      )
      index = distances.indexOf(Math.min(...distances))
    }
    this.indexes.set(color, index)
    return index
  }
}
