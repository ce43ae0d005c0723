import { NO_CELL, type Board } from '../hex/board.js'
import { symmetricCopies, isInShape, startsServed, symmetryOf, type Symmetry } from '../hex/symmetry.js'
import { UNREACHED, type Walk } from '../hex/walker.js'
import { letterRows } from '../settings/schema/drawn-rows.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import type { TerrainTable } from '../settings/terrains.js'
import { show, showPath } from '../settings/wording.js'
import { drawnTerrain, givenStarts } from './drawn-map.js'
import type { Land } from './land.js'
import { mainTowns } from './main-towns.js'

/** A setting about the map or its starts that cannot be met. */
export interface MapProblem {
  setting: string
  problem: string
  remedy: string
  asked?: number
  placed?: number
}

/** A cell as a message names it: `[3, 1]`. */
export const cellText = (board: Board, index: number): string => `[${board.cell(index).join(', ')}]`

/** What is wrong with the map on every seed: a symmetry that cannot hold, or a start that cannot stand. */
export function mapProblem(board: Board, terrains: TerrainTable, settings: Settings): MapProblem | undefined {
  const { map, players } = settings
  const symmetry = symmetryOf(board, map, players)
  if (map.symmetry && !symmetry) return unservedStarts(board, settings)
  if (!symmetry && !map.starts && !map.shape && !settings.terrains) return undefined

  const rows = letterRows(settings)
  const drawn = rows && drawnTerrain(rows, terrains)
  const hasHex = (index: number): boolean =>
    isInShape(board, map, index) && !symmetricCopies(symmetry, index).includes(NO_CELL)
  const starts = givenStarts(board, settings)
  for (const [position, index] of starts.entries()) {
    const type = drawn && terrains.types[drawn[index]]
    const start = `start ${position + 1} at ${cellText(board, index)}`
    const setting = startSetting(settings, position)
    if (isInShape(board, map, index) && !hasHex(index))
      return {
        setting,
        problem: `${start} has no image under map.symmetry`,
        remedy: 'Move it away from the edge.',
      }
    if (!hasHex(index) || (drawn && !type))
      return { setting, problem: `${start} is where the map has no hex`, remedy: 'Move it onto the map.' }
    if (type?.base === 'town')
      return { setting, problem: `${start} is on the town`, remedy: 'Move it to a hex beside the town.' }
    if (type && !type.walkable) {
      const remedy = `Move it, or set ${showPath(['terrains', type.name, 'walkable'])} to true.`
      return { setting, problem: `${start} is on ${show(type.name)}, which is not walkable`, remedy }
    }
  }
  if (!symmetry) return undefined
  if (
    !drawn &&
    Math.min(board.width, board.height) === 1 &&
    board.size > 2 &&
    !hasHex(1) &&
    map.shape !== 'hexagon'
  ) {
    const problem = 'a map that is one hex across zigzags, so that every other hex has no image'
    return { setting: 'map.symmetry', problem, remedy: 'Enlarge the map, or remove map.symmetry.' }
  }

  for (let index = 0; drawn && index < board.size; index++) {
    const copy = symmetry.copy(index, 1)
    if (copy === NO_CELL || drawn[index] === drawn[copy] || !hasHex(index)) continue
    const [here, there] = [index, copy].map(
      (cell) => `${cellText(board, cell)} is ${terrains.types[drawn[cell]]?.name ?? 'no hex'}`,
    )
    return {
      setting: 'map.symmetry',
      problem: `the drawn map does not repeat: ${here}, but its image ${there}`,
      remedy: 'Draw those two cells alike in map.terrain, or remove map.symmetry.',
    }
  }
  return starts.length > 0 ? asymmetricStarts(board, settings, symmetry, starts) : undefined
}

/** What is wrong with the starts of one map: too few, or one that cannot walk to the others or to the town. */
export function startProblem(land: Land, settings: Settings): MapProblem | undefined {
  const { board, starts, towns, terrain } = land
  const { players, map } = settings
  const connected = map.connected ?? true
  if (starts.length < players) {
    const ground = connected ? 'connected land' : 'land'
    return {
      setting: 'players',
      asked: players,
      placed: starts.length,
      problem: `asked for ${players} ${players === 1 ? 'start' : 'starts'}, and the ${ground} has room for ${starts.length}`,
      remedy: `Lower players, ${map.land === undefined ? '' : 'raise map.land, '}${land.countCutOff() > 0 ? 'set map.connected to false, ' : ''}or give the map more walkable land${connected ? ' in one piece' : ''}.`,
    }
  }
  // A generated map is given the paths that its starts need, so only drawn rows can strand one.
  if (typeof map.terrain === 'string' || starts.length === 0) return undefined

  const walker = land.newWalker(false)
  const nameOf = (index: number): string =>
    `${starts.includes(index) ? `start ${starts.indexOf(index) + 1}` : 'the town'} at ${cellText(board, index)}`
  let walk: Walk | undefined
  const reaches = starts.map((start) => (walk = walker.walkFrom([start], walk)).order.length)
  // Of the starts that are cut off, the one with the least land is the one that is walled in.
  const start = starts[reaches.indexOf(Math.min(...reaches))]
  const smallest = walker.walkFrom([start], walk)
  const mustReach = connected ? [...mainTowns(walker, towns, players), ...starts] : []
  const missed = mustReach.find((index) => smallest.steps[index] === UNREACHED)
  const walledIn =
    connected &&
    smallest.order.length === 1 &&
    terrain.some((_, index) => index !== start && land.typeAt(index)?.walkable)
  if (missed === undefined && !walledIn) return undefined
  const nearTown = towns.find((index) => smallest.steps[index] !== UNREACHED)
  if (nearTown !== undefined && missed !== undefined && towns.includes(missed)) {
    return {
      setting: 'map.terrain',
      problem: `${nameOf(nearTown)} and ${nameOf(missed)} are on land that is not joined`,
      remedy: 'Set map.connected to false, draw a path of walkable hexes between them, or remove one.',
    }
  }
  const walls = settings.terrains ? 'ground that is not walkable' : 'water or mountains'
  return {
    setting: 'map.terrain',
    problem: `${nameOf(start)} is walled in by ${walls} and cannot walk ${missed === undefined ? 'anywhere' : `to ${nameOf(missed)}`}`,
    remedy: 'Draw a path of walkable hexes (. f h d) from it, move the start, or set map.connected to false.',
  }
}

function startSetting({ map }: Settings, position: number): string {
  return map.starts ? `map.starts[${position}]` : 'map.terrain'
}

function unservedStarts(board: Board, { map, players }: Settings): MapProblem {
  const served = startsServed(board, map)
  const counts = served.length > 1 ? '2, 3 or 6' : '2'
  const other = served.length > 1 ? '' : ' For 3 or 6, use "rotate" with "shape": "hexagon".'
  return {
    setting: 'map.symmetry',
    asked: players,
    placed: 0,
    problem: `${show(map.symmetry)} on this map serves ${counts} starts, and players is ${players}`,
    remedy: `Set players to ${counts}, or remove map.symmetry.${other}`,
  }
}

/** Given starts must be the symmetric copies of the first, in turn. Those that are not given are filled in. */
function asymmetricStarts(
  board: Board,
  settings: Settings,
  symmetry: Symmetry,
  starts: readonly number[],
): MapProblem | undefined {
  const copies = symmetricCopies(symmetry, starts[0])
  if (new Set(copies).size < copies.length) {
    const middle = settings.map.symmetry === 'mirror' ? 'axis' : 'centre'
    return {
      setting: startSetting(settings, 0),
      problem: `start 1 at ${cellText(board, starts[0])} is on the ${middle} of map.symmetry, so it is its own image`,
      remedy: `Move it off the ${middle}.`,
    }
  }
  const wrong = starts.findIndex((index, turn) => index !== copies[turn])
  if (wrong < 0) return undefined
  const wanted = cellText(board, copies[wrong])
  return {
    setting: startSetting(settings, wrong),
    problem: `start ${wrong + 1} is at ${cellText(board, starts[wrong])}, but map.symmetry repeats start 1 at ${wanted}`,
    remedy: `Move it to ${wanted}, or give only the first start and the others will follow from it.`,
  }
}
