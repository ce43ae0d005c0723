import { NO_CELL } from '../../core/hex/board.js'
import { BLOCKED, DEAD_END, OPEN } from '../../core/hex/walker.js'
import type { World } from '../../core/world/world.js'
import type { Player } from '../state.js'

// A move spends as many points as the explorer's speed, and entering a hex takes its terrain's cost. Points that
// fall short of the next hex are kept in `Player.crossing`, so a walk takes its cost divided by the speed.

/** The cost of the terrain that is slowest to enter. */
export function highestCost({ view: { terrains } }: World): number {
  return Math.max(1, ...terrains.types.map(({ walkable, cost }) => (walkable ? cost : 1)))
}

/** The points that an explorer has already spent on entering a cell. */
function paidFor({ view: { board } }: World, { crossing }: Player, index: number): number {
  return crossing && board.indexOf(crossing.to) === index ? crossing.paid : 0
}

/** The points that an explorer has yet to spend to walk a way, which starts next to it. */
export function costOfWay(world: World, player: Player, way: readonly number[]): number {
  const { walker } = world.view
  return way.reduce((sum, index) => sum + walker.costOf(index), -paidFor(world, player, way[0]))
}

/** For each cell of a way, the turns until the explorer stands on it. */
export function turnsAlong(world: World, player: Player, way: readonly number[], speed: number): number[] {
  let cost = -paidFor(world, player, way[0])
  return way.map((index) => Math.ceil((cost += world.view.walker.costOf(index)) / speed))
}

/** The start of a way that one move spends points on. The move may end short of the last of these cells. */
export function firstStride(world: World, player: Player, way: readonly number[], speed: number): number[] {
  const stride = way.slice(0, speed)
  while (stride.length > 1 && costOfWay(world, player, stride.slice(0, -1)) >= speed) stride.pop()
  return stride
}

/** The hexes that an explorer can aim one move at, each with the cheapest way there. */
export function movesOf(world: World, player: Player, speed: number): Map<number, number[]> {
  const { board, walker } = world.view
  const at = board.indexOf(player.at)
  const firstSteps = walker.passage[at] === OPEN ? board.neighbours(at) : [board.indexOf(player.from)]
  const ways = new Map<number, number[]>()
  const cost = (way: number[]): number => costOfWay(world, player, way)
  const offer = (index: number, before: number[]): void => {
    if (index === at || walker.passage[index] === BLOCKED) return
    const [way, known] = [[...before, index], ways.get(index)]
    if (!known || cost(way) < cost(known)) ways.set(index, way)
  }
  for (const index of firstSteps) offer(index, [])
  // This loop also visits the entries that it adds.
  for (const [index, way] of ways) {
    if (walker.passage[index] !== OPEN || cost(way) >= speed) continue
    for (const next of board.neighbours(index)) offer(next, way)
  }
  return ways
}

/** Why no explorer can ever stand on a cell; undefined if nothing on the cell itself rules it out. */
export function whyNoEntry({ view }: World, index: number): string | undefined {
  const { land, settings, store } = view
  const terrain = land.typeAt(index)
  if (!terrain) return 'That is not a hex of this map.'
  if (terrain.walkable) return land.isCutOff(index) ? NO_WAY : undefined
  if (!settings.terrains) return 'Water and mountains cannot be walked on.'
  const advice = store.covering[index] ? ' Harvest this from a hex next to it.' : ''
  return `${terrain.name[0].toUpperCase()}${terrain.name.slice(1)} cannot be walked on.${advice}`
}

/** The refusal of a hex that no walk leads to. */
export const NO_WAY = 'There is no way there over land.'

/** Like `whyNoEntry`, for the goal of a walk. That may be a deposit on ground that cannot be walked on. */
export function whyNoWay(world: World, index: number): string | undefined {
  return index !== NO_CELL && world.view.store.covering[index] ? undefined : whyNoEntry(world, index)
}

/**
 * An explorer's quickest walk to a cell. For a deposit that cannot be stood on there, such as a fish or the
 * inside of a mine, it ends where that deposit can be harvested.
 */
export function wayTo(world: World, player: Player, index: number): number[] | undefined {
  if (whyNoWay(world, index)) return undefined
  const { board, walker } = world.view
  const at = board.indexOf(player.at)
  const goals = goalsFor(world, at, index)
  if (goals.includes(at)) return []
  const through = (first: number): number[] | undefined => {
    const rest = goals.includes(first) ? [] : pathToAny(world, first, goals)
    return rest && [first, ...rest]
  }
  if (walker.passage[at] !== OPEN) return through(board.indexOf(player.from))
  const way = pathToAny(world, at, goals)
  const begun = player.crossing && board.indexOf(player.crossing.to)
  if (!way || begun === undefined || begun === way[0]) return way
  // The hex that is partly paid for may now be the quicker start.
  const other = walker.passage[begun] === OPEN || goals.includes(begun) ? through(begun) : undefined
  return other && costOfWay(world, player, other) < costOfWay(world, player, way) ? other : way
}

/** The cells on which a walk to `index` may end. */
function goalsFor({ view }: World, at: number, index: number): number[] {
  const { board, walker, store } = view
  const isOpen = (cell: number): boolean => walker.passage[cell] === OPEN
  const isEdge = (cell: number): boolean =>
    walker.passage[cell] === DEAD_END && board.neighbours(cell).some(isOpen)
  if (isOpen(index) || isEdge(index)) return [index]
  const cells = store.cellsAt(store.anchorAt(index))
  const edge = cells.filter(isEdge).sort((a, b) => board.distance(at, a) - board.distance(at, b))
  const shore = cells
    .filter((cell) => walker.passage[cell] === BLOCKED)
    .flatMap((cell) => board.neighbours(cell))
    .filter((cell) => isOpen(cell) || cell === at)
  return [...edge.slice(0, 1), ...shore]
}

function pathToAny({ view: { walker } }: World, from: number, goals: number[]): number[] | undefined {
  if (goals.length <= 1) return goals.length > 0 ? walker.path(from, goals[0]) : undefined
  const sought = new Set(goals)
  let found = NO_CELL
  walker.explore([from], (index) => sought.has(index) && (found = index) >= 0)
  return found === NO_CELL ? undefined : walker.wayTo(found)
}
