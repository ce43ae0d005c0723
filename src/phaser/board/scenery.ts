import { BoardLook } from '../../art/board-look.js'
import { colorNumber } from '../../art/palette.js'
import { DepositPictures, terrainPictures, type Picture } from '../../art/pictures.js'
import { terrainColor } from '../../core/colors/terrain-look.js'
import { Layout, type Box } from '../../core/hex/layout.js'
import type { TerrainType } from '../../core/settings/terrains.js'
import type { WorldView } from '../../core/world/world-view.js'
import type { MapStyle } from '../map-style.js'
import type { MapTextures } from '../textures/map-textures.js'
import { OwnTiles } from '../textures/own-tiles.js'
import { MarkSizes } from './mark-sizes.js'
import type { Visibility } from './visibility.js'

/** On a dim hex: how much of the fog's colour lies over the ground, and how solid a deposit is. */
export const DIM = { wash: 0.5, deposit: 0.55 }

/** The pictures of the terrains on a map, and of every deposit that may come to lie on it. */
export function picturesOf({ used, openSea }: BoardLook, deposits: DepositPictures): Picture[] {
  return [...[...used, ...(openSea ? [openSea] : [])].flatMap(terrainPictures), ...deposits.byKind.flat()]
}

/** All that a map is drawn from. */
export class Scenery {
  readonly layout: Layout
  readonly boardLook: BoardLook
  readonly depositPictures: DepositPictures
  readonly markSizes: MarkSizes
  /** By id. They stay when a like world takes this one's place, as pictures are cached by them. */
  readonly terrainTypes: readonly TerrainType[]
  private foundTiles?: OwnTiles
  /** The last colour of a shade, as given and as a number. Most shades have one colour, and reading it is slow. */
  private lastShade: { color?: number | string; rgb: number } = { color: 0, rgb: 0 }

  constructor(
    public view: WorldView,
    readonly style: MapStyle,
    readonly textures: MapTextures,
    readonly visibility: Visibility,
  ) {
    this.layout = new Layout(view.board, style.shape)
    this.boardLook = new BoardLook(view.terrains, view.land.terrain, view.width)
    this.depositPictures = new DepositPictures(view.catalogue)
    this.markSizes = new MarkSizes(view, this.layout)
    this.terrainTypes = view.terrains.types
  }

  /** The game's own tiles, on a map that draws them uncut. */
  get ownTiles(): OwnTiles | undefined {
    if (this.style.terrain !== 'own') return undefined
    return (this.foundTiles ??= new OwnTiles(this.terrainTypes, this.textures, this.style.origin))
  }

  /** The colour round the map, if it has a backdrop. */
  get backdropColor(): string {
    const { openSea, backdrop } = this.boardLook
    if (this.visibility.rules.fog) return this.style.fogColor
    return openSea ? this.colorOf(openSea) : backdrop
  }

  /** The pictures to load. */
  pictures(): Picture[] {
    const { boardLook, depositPictures, style } = this
    return style.terrain === 'none' ? depositPictures.byKind.flat() : picturesOf(boardLook, depositPictures)
  }

  /** Goes on to another world of the same shape and art. */
  setView(view: WorldView): void {
    this.view = this.markSizes.view = view
    this.boardLook.terrain = view.land.terrain
  }

  /** Notes that pictures have arrived or changed. */
  artChanged(): void {
    this.foundTiles = undefined
  }

  /** The terrain of a cell; undefined where there is no hex. */
  typeAt(cell: number): TerrainType | undefined {
    return this.terrainTypes[this.view.land.terrain[cell]]
  }

  /** The flat colour that stands for a terrain. */
  colorOf(type: TerrainType): string {
    return this.ownTiles?.colorOf(type) ?? terrainColor(type)
  }

  /** The game's wash over a cell, if it has one. */
  shadeAt(cell: number): { rgb: number; alpha: number } | undefined {
    const shade = this.visibility.rules.shade?.(this.view.board.cell(cell))
    if (!shade?.alpha) return undefined
    if (shade.color !== this.lastShade.color)
      this.lastShade = { color: shade.color, rgb: colorNumber(shade.color) }
    return { rgb: this.lastShade.rgb, alpha: Math.min(1, Math.max(0, shade.alpha)) }
  }

  /** How solid the deposit on a cell is. */
  opacityAt(cell: number): number {
    const { visibility, view } = this
    return (
      (visibility.rules.depositAlpha?.(view.board.cell(cell)) ?? 1) *
      (visibility.isDim(cell) ? DIM.deposit : 1)
    )
  }

  /** Whether the deposit at an anchor shows on all its hexes. If fog hides some, its picture is cut to the others. */
  showsWhole(anchor: number): boolean {
    const { visibility } = this
    const { store } = this.view
    if (!visibility.showsDeposit(anchor) || !store.covering[anchor]) return false
    return !store.kindAt(anchor).large || store.cellsAt(anchor).every((cell) => visibility.showsDeposit(cell))
  }

  /** How solid the picture of the deposit at an anchor is: the mean of its cells. */
  depositOpacity(anchor: number): number {
    const { store } = this.view
    if (!store.kindAt(anchor).large) return this.opacityAt(anchor)
    const cells = store.cellsAt(anchor)
    return cells.reduce((sum, cell) => sum + this.opacityAt(cell), 0) / cells.length
  }

  /** The part of the map to fit in a camera: an island without its empty sea, or else every hex. */
  boundsToFit(): Box {
    const { view, layout, boardLook } = this
    const { openSea } = boardLook
    if (this.style.terrain !== 'cut') {
      const { left, top, right, bottom } = layout.bounds
      const overhang = Math.max(0, (this.ownTiles?.reach ?? 0) - layout.reach)
      return { left, top: top - overhang, right, bottom: bottom + overhang }
    }
    if (openSea && (view.settings.map.terrain !== 'island' || openSea.deposits || openSea.walkable))
      return layout.bounds
    const counts = (cell: number): boolean => boardLook.isLand(cell) || (!openSea && boardLook.isSea(cell))
    const rowEnds: number[] = []
    for (let first = 0; first < view.board.size; first += view.width) {
      let [west, east] = [first, first + view.width - 1]
      while (west <= east && !counts(west)) west++
      while (east > west && !counts(east)) east--
      if (west <= east) rowEnds.push(west, east)
    }
    return rowEnds.length > 0
      ? layout.boxAround(rowEnds, (openSea ? 1.5 : 1.15) * layout.radius)
      : layout.bounds
  }
}
