import type { Band, Edge } from '../../art/board-look.js'
import { terrainPicture } from '../../art/pictures.js'
import { NO_CELL } from '../../core/hex/board.js'
import { HEX_RADIUS, type Place, type Point } from '../../core/hex/layout.js'
import type { TerrainType } from '../../core/settings/terrains.js'
import { stroke, traceLines } from '../textures/canvas.js'
import type { OwnTile } from '../textures/own-tiles.js'
import { paintTileLines } from '../textures/stamps.js'
import { DIM, type Scenery } from './scenery.js'
import { boxOf, copy, fillCells, inMapUnits, traceCells, type Target } from './target.js'

/** From this radius in canvas pixels, the lines round hexes are drawn exactly, and not as a part of each tile. */
export const EXACT_LINES_FROM = 24

/** Paints the ground of some cells, none of them hidden: the sea, coasts, tiles and the fog round them. */
export function paintTerrain(scenery: Scenery, target: Target, cells: readonly number[]): void {
  const { layout, boardLook, style, visibility } = scenery
  const hasLines = style.shore && layout.radius * target.scale >= EXACT_LINES_FROM
  const land = cells.filter((cell) => boardLook.isLand(cell))
  if (style.terrain !== 'none') {
    paintOpenSea(scenery, target)
    // The shore lies between the sea and the land. Without one, any tile may overhang any other.
    const [under, over] = style.shore ? [cells.filter((cell) => boardLook.isSea(cell)), land] : [[], cells]
    paintTiles(scenery, target, under, false)
    if (style.shore) paintShore(scenery, target, cells, under, hasLines)
    // A game's own tiles may overhang the fog too.
    if (style.terrain === 'own') paintFog(scenery, target, cells)
    paintTiles(scenery, target, over, style.shore && !hasLines)
  }
  if (hasLines)
    inMapUnits(target, () =>
      paintTileLines(
        target.context,
        layout,
        land.map((cell) => layout.center(cell)),
      ),
    )
  if (!visibility.rules.fog) return
  const dim = cells.filter((cell) => visibility.isDim(cell) && !ownTileAt(scenery, cell))
  fillCells(target, layout, dim, style.fogColor, DIM.wash)
  if (style.terrain !== 'own') paintFog(scenery, target, cells)
}

function ownTileAt(scenery: Scenery, cell: number): OwnTile | undefined {
  return scenery.ownTiles?.get(terrainPicture(scenery.typeAt(cell) as TerrainType, cell))
}

function paintTiles(scenery: Scenery, target: Target, cells: readonly number[], lined: boolean): void {
  const { layout, visibility, style } = scenery
  const { stamps } = target
  const wash = { color: style.fogColor, alpha: DIM.wash }
  for (const cell of cells) {
    const own = ownTileAt(scenery, cell)
    const center = layout.center(cell)
    if (own) copyOwnTile(target, own, center, visibility.isDim(cell) ? wash : undefined)
    else copy(target, stamps.tile(scenery.typeAt(cell) as TerrainType, cell, lined), center)
  }
}

function copyOwnTile(
  target: Target,
  tile: OwnTile,
  { x, y }: Point,
  wash?: { color: string; alpha: number },
): void {
  const { stamp, offset } = target.stamps.ownTile(tile, wash)
  copy(target, stamp, { x: x + offset.x, y: y + offset.y })
}

/** Carries the waves on past the edge of the map, so that it has no visible frame. */
function paintOpenSea(scenery: Scenery, target: Target): void {
  const { layout, boardLook, style, visibility, ownTiles } = scenery
  const { openSea } = boardLook
  if (!openSea || !style.backdrop || visibility.rules.fog) return
  for (const place of layout.placesIn(boxOf(target), Math.max(2 * layout.reach, ownTiles?.reach ?? 0))) {
    const { col, row, cell } = place
    if (cell !== NO_CELL) continue
    const variant = (row << 16) + col
    const own = ownTiles?.get(terrainPicture(openSea, variant))
    if (own) copyOwnTile(target, own, place)
    // Every third hex is enough to suggest waves, at a third of the cost. Own sprites need not match the backdrop.
    else if (openSea.sprites || (col + 2 * row) % 3 === 0)
      copy(target, target.stamps.tile(openSea, variant, false), place)
  }
}

function paintShore(
  scenery: Scenery,
  target: Target,
  cells: readonly number[],
  sea: readonly number[],
  hasLines: boolean,
): void {
  const { layout, boardLook, visibility } = scenery
  const { context } = target
  const size = layout.radius / HEX_RADIUS
  const coast = boardLook.coastOf(layout, cells, (cell) => visibility.isHidden(cell))
  inMapUnits(target, () => {
    if (!boardLook.openSea && coast.length > 0) {
      traceCells(target, layout, sea)
      context.clip()
    }
    paintBands(context, coast, boardLook.coastBands, size)
  })
  inMapUnits(target, () => {
    // A sea that matters to the game shows its hexes, faintly.
    const inPlay = (cell: number): boolean =>
      Boolean(scenery.typeAt(cell)?.deposits || scenery.typeAt(cell)?.walkable)
    const centers = hasLines ? sea.filter(inPlay).map((cell): Point => layout.center(cell)) : []
    paintTileLines(context, layout, centers, { strength: 0.3 })
    paintBands(context, boardLook.rimOf(layout, cells), boardLook.rimBands, size)
  })
}

function paintBands(
  context: CanvasRenderingContext2D,
  edges: readonly Edge[],
  bands: readonly Band[],
  size: number,
): void {
  for (const { color, width, drop } of edges.length > 0 ? bands : []) {
    context.translate(0, drop * size)
    traceLines(context, edges)
    stroke(context, color, width * size)
    context.translate(0, -drop * size)
  }
}

/** Covers the hidden hexes. A backdrop is of the fog's colour already, so there only those beside `shown` cells need it. */
function paintFog(scenery: Scenery, target: Target, shown: readonly number[]): void {
  const { layout, visibility, style } = scenery
  if (!visibility.rules.fog || (style.backdrop && shown.length === 0)) return
  const { board } = layout
  const isBesideShown = ({ col, row }: Place): boolean => {
    const steps = board.stepsAt(col, row)
    for (let at = 0; at < steps.length; at += 2)
      if (!visibility.isHidden(board.index(col + steps[at], row + steps[at + 1]))) return true
    return false
  }
  const hidden = [...layout.placesIn(boxOf(target), 1.75 * layout.reach)].filter(
    ({ cell }) => visibility.isHidden(cell) && (style.backdrop || scenery.typeAt(cell)),
  )
  const edge = style.shore ? hidden.filter(isBesideShown) : []
  const isSoft = edge.length > 0 && style.terrain === 'cut'
  if (isSoft) for (const place of edge) copy(target, target.stamps.fog(style.fogColor, true), place)
  // Rounding makes a soft edge a shade darker than the fog round it, so that fog is covered again.
  for (const place of isSoft || !style.backdrop ? hidden : edge)
    copy(target, target.stamps.fog(style.fogColor, false), place)
}
