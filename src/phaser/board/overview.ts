import { kindColor } from '../../art/pictures.js'
import { terrainColor } from '../../core/colors/terrain-look.js'
import { NO_HEX } from '../../core/settings/terrains.js'
import { createContext, discard } from '../textures/canvas.js'
import type { Scenery } from './scenery.js'

/** How much of a cell's colour its deposit gives. */
const DEPOSIT_SHARE = 0.6

const rgbOf = (color: string): number => parseInt(color.slice(1), 16)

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
  private readonly context: CanvasRenderingContext2D
  private readonly pixels: ImageData
  private readonly pointy: boolean
  private readonly terrainRgb: readonly number[]
  /** By terrain id. */
  private readonly isLand: readonly boolean[]
  private readonly shallowsRgb: number
  private readonly kindRgb: readonly number[]

  constructor(private readonly scenery: Scenery) {
    const { board, catalogue, terrains } = scenery.view
    const { kinds, resources } = catalogue
    this.pointy = board.orientation === 'pointy'
    const [width, height] = this.pointy
      ? [2 * board.width + 1, board.height]
      : [board.width, 2 * board.height + 1]
    this.context = createContext(width, height)
    this.pixels = blankPixels(width, height)
    this.terrainRgb = terrains.types.map((type) => rgbOf(terrainColor(type)))
    this.isLand = terrains.types.map(({ base }) => base !== 'water')
    this.shallowsRgb = rgbOf(scenery.boardLook.shallows)
    this.kindRgb = kinds.map((kind) => rgbOf(kindColor(kind, resources)))
    this.refresh()
  }

  /** Colours some cells, or all, again. */
  refresh(cells?: readonly number[]): void {
    const { view, look } = this.scenery
    const { board, store } = view
    const { terrain } = view.land
    const { width } = this.pixels
    const bytes = new DataView(this.pixels.data.buffer)
    const { shade } = look
    const shadeRgb = shade ? rgbOf(shade.color) : 0
    const along = this.pointy ? 1 : width
    for (let count = cells?.length ?? board.size, position = 0; position < count; position++) {
      const cell = cells ? cells[position] : position
      const kind = store.covering[cell] - 1
      let rgb = terrain[cell] === NO_HEX ? 0 : this.terrainRgb[terrain[cell]]
      if (this.isShallow(cell)) rgb = this.shallowsRgb
      if (kind >= 0) rgb = mix(rgb, this.kindRgb[kind], DEPOSIT_SHARE * (look.opacityAt?.(cell) ?? 1))
      const ownShade = shade?.colorAt?.(cell)
      if (shade) rgb = mix(rgb, ownShade ? rgbOf(ownShade) : shadeRgb, shade.amountAt(cell))
      const rgba = terrain[cell] === NO_HEX ? 0 : (rgb << 8) | 255
      const row = board.row(cell)
      const col = cell - row * board.width
      const pixel = this.pointy ? row * width + 2 * col + (row & 1) : (2 * row + (col & 1)) * width + col
      bytes.setInt32(4 * pixel, rgba)
      bytes.setInt32(4 * (pixel + along), rgba)
    }
    this.context.putImageData(this.pixels, 0, 0)
  }

  /** Draws it with a context that is in map units. */
  draw(context: CanvasRenderingContext2D, scale: number): void {
    const { step } = this.scenery.layout
    const { width, height } = this.pixels
    const [across, down] = this.pointy ? [step.x / 2, step.y] : [step.x, step.y / 2]
    // Enlarged, crisp bricks read as cells where smoothing would be a blur.
    context.imageSmoothingEnabled = step.x * scale < 4
    context.imageSmoothingQuality = 'medium'
    context.drawImage(this.context.canvas, -step.x / 2, -step.y / 2, width * across, height * down)
  }

  destroy(): void {
    discard(this.context.canvas)
    spare = this.pixels
  }

  /** Whether a cell is sea with land beside, above or below it. That is enough to draw a coast, and quick. */
  private isShallow(cell: number): boolean {
    const { isLand } = this
    const { land, width } = this.scenery.view
    const { terrain } = land
    if (terrain[cell] === NO_HEX || isLand[terrain[cell]]) return false
    const col = cell % width
    const isLandAt = (next: number): boolean =>
      next >= 0 && next < terrain.length && terrain[next] !== NO_HEX && isLand[terrain[next]]
    return (
      (col > 0 && isLandAt(cell - 1)) ||
      (col < width - 1 && isLandAt(cell + 1)) ||
      isLandAt(cell - width) ||
      isLandAt(cell + width)
    )
  }
}
