import { NO_CELL, type Board } from '../hex/board.js'
import { symmetricCopies, symmetryOf } from '../hex/symmetry.js'
import { UNREACHED, type Walk } from '../hex/walker.js'
import type { Stream } from '../random/stream.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import { PLAINS, type TerrainMap, type TerrainTable } from '../settings/terrains.js'
import { townTerrain } from './covers.js'
import { givenStarts } from './drawn-map.js'
import { Ground } from './ground.js'
import { Land, townCells } from './land.js'
import { mainTowns } from './main-towns.js'
import { lowest } from './lowest.js'
import { ringStarts, spreadStarts, symmetricStarts } from './place-starts.js'

/** More starts than this would crowd a ring around the town, and are spread over all their land instead. */
const MOST_ON_RING = 6

/** A stretch of walkable land that holds starts. */
interface LandMass {
  cells: Int32Array
  /** How many starts it holds, with those that the settings fix. */
  count: number
  /** Its town, or else the cell that its starts are placed around. */
  hub?: number
}

/**
 * Founds a generated map's towns, and places the starts that the settings do not fix. Where the land is too small
 * there are fewer starts than players, and the caller refuses the world.
 */
export function settle(
  board: Board,
  bare: TerrainMap,
  terrains: TerrainTable,
  settings: Settings,
  stream: Stream,
): Land {
  const { players, map } = settings
  const { connected = true } = map
  const uniform = isUniform(terrains, settings)
  if (uniform && players === 0) return new Land(board, terrains, bare, [], { uniform })
  const isGenerated = typeof map.terrain === 'string'
  const symmetry = symmetryOf(board, map, players)
  const ground = new Ground(board, isGenerated ? bare.slice() : bare, terrains, symmetry)

  const written = givenStarts(board, settings)
  const given = symmetry && written.length > 0 ? symmetricCopies(symmetry, written[0]) : written
  if (isGenerated) {
    // The copies of a symmetric map are joined at its centre.
    const center = symmetry && connected ? ground.centerOfSymmetry() : NO_CELL
    const needed = center === NO_CELL ? given : [...given, center]
    if (needed.length > 0) ground.openUp(needed, connected)
  }

  const starts = [...given]
  let walk: Walk | undefined
  if (given.length < players || hasTown(terrains, settings)) {
    const masses = connected ? [mainland(ground, settings, given)] : landMasses(ground, given, players)
    for (const { cells, count, hub: drawnTown } of masses) {
      if (cells.length === 0) continue
      const middle = connected && !hasManyMasses(settings) ? board.center : ground.centroid(cells)
      const hub =
        drawnTown ??
        (hasTown(terrains, settings) ? foundTown(ground, cells, middle, count, given) : undefined) ??
        nearestTo(board, middle, cells, 0)[0]
      if (starts.length === players) continue

      const { steps } = (walk = ground.walker.walkFrom([hub], walk))
      const fixed = connected ? given : given.filter((index) => steps[index] !== UNREACHED)
      if (symmetry) starts.push(...symmetricStarts(ground, walk, stream))
      else {
        const place = masses.length === 1 && count <= MOST_ON_RING ? ringStarts : spreadStarts
        starts.push(...place(ground, walk, fixed, count, stream).slice(fixed.length))
      }
    }
  }
  const reachable = walk && walk.steps[starts[0]] >= 0 ? walk.order : undefined
  return new Land(board, terrains, ground.terrain, starts, {
    connected,
    reachable,
    uniform,
  })
}

/** Whether the map should have been given a town, and had no room for one. */
export function lacksTown({ terrains, towns }: Land, settings: Settings): boolean {
  return towns.length === 0 && hasTown(terrains, settings) && townTerrain(terrains).base === 'town'
}

/** Whether a town is founded on this kind of map. */
function hasTown(terrains: TerrainTable, { map }: Settings): boolean {
  return typeof map.terrain === 'string' && map.terrain !== 'plains' && townTerrain(terrains).walkable
}

function hasManyMasses({ map }: Settings): boolean {
  return (map.terrain === 'continents' || map.terrain === 'archipelago') && !map.symmetry
}

/** Whether every cell is plains that can be walked and can hold a deposit. */
function isUniform({ types }: TerrainTable, { map }: Settings): boolean {
  const isBare =
    map.terrain === 'plains' && map.land === undefined && !map.symmetry && map.shape !== 'hexagon'
  return isBare && types[PLAINS].walkable && types[PLAINS].deposits && !types.some(({ covers }) => covers)
}

/** The one land mass of a connected map: that of its drawn town, or of its first start, or the largest. */
function mainland(ground: Ground, settings: Settings, given: readonly number[]): LandMass {
  const { board, terrain, terrains, walker, symmetry } = ground
  const count = settings.players
  const isDrawn = typeof settings.map.terrain !== 'string'
  const hub = isUniform(terrains, settings)
    ? board.center
    : isDrawn
      ? mainTowns(walker, townCells(terrain, terrains), count)[0]
      : undefined
  if (hub !== undefined) return { cells: Int32Array.of(hub), count, hub }
  if (given.length > 0) return { cells: walker.walkFrom([given[0]]).order, count }
  if (!symmetry) return { cells: walker.largestRegion(), count }
  // The starts can only reach each other on land that is its own symmetric copy.
  const joined = walker
    .regions()
    .filter((cells) => cells.length >= count && copiesIn(ground, cells) === symmetry.order)
  return {
    cells: joined.length > 0 ? lowest(joined, (cells) => -cells.length) : walker.largestRegion(),
    count,
  }
}

/** The land masses that hold starts when they need not be connected: each has starts in proportion to its size. */
function landMasses(ground: Ground, given: readonly number[], players: number): LandMass[] {
  const { terrain, terrains, symmetry } = ground
  const towns = new Set(townCells(terrain, terrains))
  const masses = ground.walker.regions().map((cells) => ({
    cells,
    count: given.filter((index) => cells.includes(index)).length,
    hub: cells.find((index) => towns.has(index)),
    room: cells.filter((index) => ground.isFree(index)).length,
  }))
  if (masses.length === 0) return []
  if (symmetry) {
    // One mass is settled, and its symmetric copies follow.
    const home = lowest(masses, ({ cells, room }) =>
      given.length > 0 ? -Number(cells.includes(given[0])) : -room / copiesIn(ground, cells),
    )
    return [{ ...home, count: players && copiesIn(ground, home.cells) }]
  }
  if (players === 0) return [lowest(masses, ({ room }) => -room)]
  // Sainte-Laguë's method, by which parliaments share out seats.
  for (let placed = given.length; placed < players; placed++) {
    const next = lowest(masses, ({ room, count }) => (count < room ? -room / (count + 0.5) : 0))
    if (next.count < next.room) next.count++
  }
  return masses.filter(({ count }) => count > 0).sort((a, b) => b.room - a.room)
}

/** How many of the symmetry's turns leave a land mass where it is. */
function copiesIn({ symmetry }: Ground, cells: Int32Array): number {
  return symmetricCopies(symmetry, cells[0]).filter((copy) => cells.includes(copy)).length
}

/** Puts a town near `middle`, with open ground around it if it can. Undefined if it would crowd out a start. */
function foundTown(
  ground: Ground,
  cells: Int32Array,
  middle: number,
  starts: number,
  given: readonly number[],
): number | undefined {
  const { board } = ground
  if (cells.length <= starts + (ground.symmetry && starts > 1 ? 1 : 0)) return undefined
  const offCenter = (index: number): number => board.distance(index, middle)
  const free = given.length > 0 ? cells.filter((index) => !given.includes(index)) : cells
  const near = nearestTo(board, middle, free, 2)
  // On a symmetric map the town's symmetric copies are town too, so a cell that is its own symmetric copy keeps it to one hex.
  const town = lowest(
    near,
    (index) => offCenter(index) - 0.6 * ground.waysOut(index) + 3 * Math.min(3, ground.distanceToCopy(index)),
  )
  ground.lay(town, townTerrain(ground.terrains).id)
  return town
}

/** Of some cells, in their order, those that are at most `slack` further from `target` than the nearest is. */
function nearestTo(board: Board, target: number, cells: Int32Array, slack: number): number[] {
  const near: number[] = []
  let least = Infinity
  const targetRow = board.row(target)
  for (let i = 0; i < cells.length; i++) {
    // Most cells are ruled out by their row, which is quicker to find than their distance.
    if (Math.abs(board.row(cells[i]) - targetRow) > least + slack) continue
    const distance = board.distance(cells[i], target)
    if (distance <= least + slack) near.push(cells[i])
    least = Math.min(least, distance)
  }
  return near.filter((index) => board.distance(index, target) <= least + slack)
}
