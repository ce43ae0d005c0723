import { colorNumber } from '../../art/palette.js'
import { kindColor } from '../../art/pictures.js'
import type { Box } from '../../core/hex/layout.js'
import { NO_HEX } from '../../core/settings/terrains.js'
import { createContext, discard } from '../textures/canvas.js'
import { DIM, type Scenery } from './scenery.js'

/** How much of a cell's colour its deposit gives. */
const DEPOSIT_SHARE = 0.6
/** A part that is drawn starts on a multiple of this many pixels, so that all parts are shrunk alike and meet with no seam. */
const ALIGNMENT = 32

/** Lays a share of a colour over one that has an alpha in its lowest byte. */
function layOver(rgba: number, rgb: number, share: number): number {
  const alpha = (rgba & 255) * (1 - share) + 255 * share
  return share === 0 ? rgba : (mix(rgba >>> 8, rgb, (255 * share) / alpha) << 8) | Math.round(alpha)
}

function mix(from: number, to: number, share: number): number {
  const channel = (shift: number): number =>
    Math.round(((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share) << shift
  return share === 0 ? from : channel(16) | channel(8) | channel(0)
}

/** The pixels of the last overview that was destroyed. On the largest map they are 8 MB, and every new map has one. */
let spare: ImageData | undefined

function blankPixels(width: number, height: number): ImageData {
  const pixels = spare?.width === width && spare.height === height ? spare : new ImageData(width, height)
  spare = undefined
  pixels.data.fill(0)
  return pixels
}

/** The whole map in flat colours, two pixels a cell so that odd lines can shift by half a cell. */
export class Overview {
  /** Holds the part that is being drawn. A canvas of the whole map would be copied, and shrunk anew, after each change. */
  private readonly part = createContext(1, 1)
  private readonly pixels: ImageData
  private readonly pointy: boolean
  private readonly terrainRgb: readonly number[]
  /** By terrain id. */
  private readonly isLand: readonly boolean[]
  private readonly kindRgb: readonly number[]

  constructor(private readonly scenery: Scenery) {
    const { board, catalogue, terrains } = scenery.view
    const { kinds, resources } = catalogue
    this.pointy = board.orientation === 'pointy'
    const [width, height] = this.pointy
      ? [2 * board.width + 1, board.height]
      : [board.width, 2 * board.height + 1]
    this.pixels = blankPixels(width, height)
    this.terrainRgb = this.currentTerrainRgb()
    this.isLand = terrains.types.map(({ base }) => base !== 'water')
    this.kindRgb = kinds.map((kind) => colorNumber(kindColor(kind, resources)))
    this.refresh()
  }

  /** Whether the terrains' colours have changed since it was made, as they do when a game's own tiles arrive. */
  get isOutdated(): boolean {
    return String(this.terrainRgb) !== String(this.currentTerrainRgb())
  }

  /** Colours some cells, or all, again. */
  refresh(cells?: readonly number[]): void {
    const { scenery } = this
    const { view, visibility, style, boardLook } = scenery
    const { board, store } = view
    const { terrain } = view.land
    const { width } = this.pixels
    const bytes = new DataView(this.pixels.data.buffer)
    const [fogRgb, shallowsRgb] = [style.fogColor, boardLook.shallows].map(colorNumber)
    const colorAt = (cell: number): number => {
      if (terrain[cell] === NO_HEX) return 0
      if (visibility.isHidden(cell)) return (fogRgb << 8) | 255
      const ground = style.shore && this.isShallow(cell) ? shallowsRgb : this.terrainRgb[terrain[cell]]
      let rgba = style.terrain === 'none' ? 0 : (ground << 8) | 255
      if (visibility.isDim(cell)) rgba = layOver(rgba, fogRgb, DIM.wash)
      if (store.covering[cell] && visibility.showsDeposit(cell))
        rgba = layOver(rgba, this.kindRgb[store.covering[cell] - 1], DEPOSIT_SHARE * scenery.opacityAt(cell))
      const shade = scenery.shadeAt(cell)
      return shade ? layOver(rgba, shade.rgb, shade.alpha) : rgba
    }
    const along = this.pointy ? 1 : width
    // A cell decides whether the sea beside it is shallow.
    const affected = cells?.flatMap((cell) => [cell, ...board.neighbours(cell)])
    for (let count = affected?.length ?? board.size, position = 0; position < count; position++) {
      const cell = affected ? affected[position] : position
      const rgba = colorAt(cell)
      const row = board.row(cell)
      const col = cell - row * board.width
      const pixel = this.pointy ? row * width + 2 * col + (row & 1) : (2 * row + (col & 1)) * width + col
      bytes.setInt32(4 * pixel, rgba)
      bytes.setInt32(4 * (pixel + along), rgba)
    }
  }

  /** Draws the part that covers a box, with a context that is in map units. */
  draw(context: CanvasRenderingContext2D, box: Box, scale: number): void {
    const { step } = this.scenery.layout
    const { pixels, part } = this
    const [across, down] = this.pointy ? [step.x / 2, step.y] : [step.x, step.y / 2]
    const aligned = (pixel: number, beyond: number, most: number): number =>
      Math.max(0, Math.min(most, ALIGNMENT * (Math.round(pixel / ALIGNMENT) + beyond)))
    const [left, top] = [
      aligned(box.left / across, -1, pixels.width),
      aligned(box.top / down, -1, pixels.height),
    ]
    const width = aligned(box.right / across, 1, pixels.width) - left
    const height = aligned(box.bottom / down, 1, pixels.height) - top
    if (width === 0 || height === 0) return
    Object.assign(part.canvas, { width, height })
    part.putImageData(pixels, -left, -top, left, top, width, height)
    // Enlarged, crisp bricks read as cells where smoothing would be a blur.
    context.imageSmoothingEnabled = step.x * scale < 4
    context.imageSmoothingQuality = 'medium'
    context.drawImage(
      part.canvas,
      left * across - step.x / 2,
      top * down - step.y / 2,
      width * across,
      height * down,
    )
  }

  destroy(): void {
    discard(this.part.canvas)
    spare = this.pixels
  }

  private currentTerrainRgb(): number[] {
    return this.scenery.terrainTypes.map((type) => colorNumber(this.scenery.colorOf(type)))
  }

  /** Whether a cell is sea with land beside, above or below it. That is enough to draw a coast, and quick. */
  private isShallow(cell: number): boolean {
    const { isLand } = this
    const { land, width } = this.scenery.view
    const { terrain } = land
    if (terrain[cell] === NO_HEX || isLand[terrain[cell]]) return false
    const col = cell % width
    const isLandAt = (next: number): boolean =>
      next >= 0 &&
      next < terrain.length &&
      terrain[next] !== NO_HEX &&
      isLand[terrain[next]] &&
      !this.scenery.visibility.isHidden(next)
    return (
      (col > 0 && isLandAt(cell - 1)) ||
      (col < width - 1 && isLandAt(cell + 1)) ||
      isLandAt(cell - width) ||
      isLandAt(cell + width)
    )
  }
}
