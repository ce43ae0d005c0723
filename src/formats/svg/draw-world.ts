import { BoardLook, nodeSquare, PLATE_EDGE_WIDTH, type Edge } from '../../art/board-look.js'
import { BOARD_COLORS } from '../../art/palette.js'
import { DepositPictures, piecePicture, terrainPicture } from '../../art/pictures.js'
import { terrainColor } from '../../core/colors/terrain-look.js'
import { HEX_RADIUS, Layout, type Box, type Point } from '../../core/hex/layout.js'
import type { TerrainType } from '../../core/settings/terrains.js'
import type { WorldView } from '../../core/world/world-view.js'
import { element, escapeXml } from '../xml.js'
import type { Art } from './art-files.js'
import { dataUrl } from './embed.js'
import { plainPng } from './plain-png.js'
import { drawingOf, Sheet, short } from './sheet.js'
import type { StampedPicture } from './stamped-png.js'

/** The most pixels along either side of a picture. */
const MOST_PIXELS = 4096
/** The most hexes that are drawn in full art. Renderers copy every shape for each hex. */
const MOST_ART_HEXES = 4096
/** Sea around the map, wide enough for the outermost band of the coast. */
const MARGIN = HEX_RADIUS

/** A world's picture as SVG, and either as stamps or, if it is in flat colours, as a finished PNG. */
export type WorldPicture = { svg: string } & ({ stamped: StampedPicture } | { png: Uint8Array })

/** A world as a picture that needs no other file: in the game's art or, if it is large, in flat colours. */
export function drawWorld(world: WorldView, art: Art, warn: (message: string) => void): WorldPicture {
  const layout = new Layout(world.board)
  const look = new BoardLook(world.terrains, world.land.terrain, world.width)
  const { left, top, right, bottom } = look.openSea ? layout.bounds : boxOfHexes(world, layout)
  const [x, y] = [short(left - MARGIN), short(top - MARGIN)]
  const [across, down] = [short(right - left + 2 * MARGIN), short(bottom - top + 2 * MARGIN)]
  const scale = Math.min(1, MOST_PIXELS / Math.max(across, down))
  const [width, height] = [across, down].map((length) => Math.max(1, Math.round(length * scale)))
  const view = { x, y, width: width / scale, height: height / scale }
  const frame = { x, y, width: short(view.width), height: short(view.height) }
  const framed = (board: string[]): string =>
    drawingOf(width, height, Object.values(frame), [
      title(`Seed ${world.seed}, ${world.width}×${world.height}`),
      element('rect', { ...frame, fill: look.backdrop }),
      ...board,
    ]).svg
  if (world.board.size <= MOST_ART_HEXES) {
    const sheet = new Sheet(art, layout.corners)
    const svg = framed(inArt(world, layout, look, sheet))
    return {
      svg,
      stamped: { width, height, origin: view, scale, background: look.backdrop, stamps: sheet.stamps },
    }
  }

  warn(`A map of over ${MOST_ART_HEXES} hexes is drawn in flat colours, with a dot for each deposit.`)
  const png = plainPng(world, layout, look, view, scale)
  return { svg: framed([element('image', { ...frame, href: dataUrl(png, 'image/png') })]), png }
}

/** The box round the cells that have a hex, which may fill only part of their board. */
function boxOfHexes({ land }: WorldView, layout: Layout): Box {
  const hexes = [...land.terrain.keys()].filter((cell) => land.typeAt(cell))
  if (hexes.length === 0) return layout.bounds
  const { left, top, right, bottom } = layout.boxAround(hexes, 0)
  // The first cell's centre is the origin, so these are half a hex across and down.
  const [x, y] = [-layout.bounds.left, -layout.bounds.top]
  return { left: left - x, top: top - y, right: right + x, bottom: bottom + y }
}

function inArt(world: WorldView, layout: Layout, look: BoardLook, sheet: Sheet): string[] {
  const cells = [...world.land.terrain.keys()]
  const land = cells.filter((cell) => look.isLand(cell))
  const centersOf = (some: readonly number[]): Point[] => some.map((cell) => layout.center(cell))
  const typeAt = (cell: number): TerrainType => world.land.typeAt(cell) as TerrainType
  const tile = (cell: number): string =>
    sheet.tile(typeAt(cell), terrainPicture(typeAt(cell), cell), layout.center(cell))
  const explorer = (cell: number, player: number): string =>
    sheet.picture(piecePicture('explorer', player), layout.center(cell), 1, title(`Start ${player + 1}`))
  const sea = cells.filter((cell) => look.isSea(cell))
  // The coast's shelf would cut through the waves of any water beside it.
  const showsTile = (cell: number): boolean =>
    typeAt(cell).name !== 'water' || !world.board.neighbours(cell).some((next) => look.isLand(next))
  const rim = look.rimOf(layout, cells)
  const layers = Object.entries({
    sea: [
      // Each sea's own colour under its tiles, so that the backdrop does not show through their seams.
      ...look.used
        .filter((type) => type.base === 'water' && type !== look.openSea)
        .map((type) =>
          sheet.hexes(centersOf(sea.filter((cell) => typeAt(cell) === type)), { fill: terrainColor(type) }),
        ),
      ...sea.filter(showsTile).map(tile),
    ],
    coast: [
      ...sheet.bands('shore', look.coastOf(layout, land), look.coastBands),
      // The coast ends where the map does.
      sheet.hexes(rim.map(centerBeyond), { fill: look.backdrop }),
      ...sheet.bands('rim', rim, look.rimBands),
      // The beach goes on under the tiles, so that the sea does not show through their seams.
      sheet.hexes(centersOf(land), { fill: look.coastBands.at(-1)?.color ?? terrainColor(look.used[0]) }),
    ],
    terrain: land.map(tile),
    plates: plates(world, layout, sheet),
    deposits: deposits(world, layout, sheet),
    starts: world.land.starts.map(explorer),
  })
  return [
    sheet.defs(),
    ...layers.map(([id, parts]) => element('g', { id }, parts.filter(Boolean).join('\n'))),
  ]
}

/** The centre of the hex across an edge. A hex's edges run clockwise. */
function centerBeyond([from, to]: Edge): Point {
  const apothem = Math.sqrt(3) / 2
  return {
    x: (from.x + to.x) / 2 + (to.y - from.y) * apothem,
    y: (from.y + to.y) / 2 - (to.x - from.x) * apothem,
  }
}

function plates({ store }: WorldView, layout: Layout, sheet: Sheet): string[] {
  const { plate, plateEdge } = BOARD_COLORS
  const edge = { stroke: plateEdge, 'stroke-width': 2 * PLATE_EDGE_WIDTH, 'stroke-linejoin': 'round' }
  return [...store.anchors()]
    .filter((anchor) => store.kindAt(anchor).large)
    .map((anchor) => store.cellsAt(anchor).map((cell) => layout.center(cell)))
    .map((centers) => sheet.hexes(centers, edge) + sheet.hexes(centers, { fill: plate, stroke: plate }))
}

function deposits({ store, catalogue }: WorldView, layout: Layout, sheet: Sheet): string[] {
  const pictures = new DepositPictures(catalogue)
  return Array.from(store.anchors(), (anchor) => {
    const { name, node, isResource, large, size, yields } = store.kindAt(anchor)
    const units = yields.map(
      (part, slot) => `${store.unitsAt(anchor, slot)}× ${catalogue.resources[part.resource]}`,
    )
    const label = [isResource ? '' : (node.name ?? name), units.join(', ')].filter(Boolean).join(': ')
    const square = large ? nodeSquare(layout, store.cellsAt(anchor), size) : undefined
    const scale = square ? square.side / (2 * HEX_RADIUS) : 1
    return sheet.picture(pictures.at(store, anchor), square ?? layout.center(anchor), scale, title(label))
  })
}

function title(text: string): string {
  return element('title', {}, escapeXml(text))
}
