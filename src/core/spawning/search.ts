import type { Board, Cell } from '../hex/board.js'
import type { Size } from '../hex/footprint.js'
import type { Stream } from '../random/stream.js'
import type { Region } from '../resources/rules/areas.js'
import type { PlacementContext } from '../resources/rules/placement-context.js'
import { boundsOf } from '../settings/schema/values.js'
import type { Where } from '../settings/schema/where-schema.js'
import type { Chosen } from './choice.js'
import type { DistributionDefinition, Field } from './distributions.js'

/** A search for one place, as plain data, so that it can go on in a later tick or after a save. */
export interface Search {
  /** The id of the kind to place. */
  kind: number
  /** A position in the spawner's `areas`; 0 if it has none. */
  area: number
  field: Field
  /** Where the sweep of the field begins. */
  offset: number
  examined: number
  /** How many places each rule has refused, by its reason. */
  refusals: [reason: string, count: number][]
}

type Box = Pick<Field, 'from' | 'to'>

/** Draws before a sweep: enough that the distribution decides wherever places are not rare. */
const [LEAST_DRAWS, MOST_DRAWS] = [64, 4096]
const MOST_REASONS = 6
/** A prime above any field's size, so that steps of it visit every cell once, far from the last. */
const STRIDE = 2_654_435_761

/** The number of cells in a field. */
export function sizeOf({ from, to }: Box): number {
  return Math.max(0, to[0] - from[0] + 1) * Math.max(0, to[1] - from[1] + 1)
}

/** The least box that holds every anchor which the areas and `where` allow; undefined if it is empty. */
export function fieldOf(
  context: PlacementContext,
  regions: readonly Region[],
  where: Where,
  size: Size,
  stream: Stream,
): Field | undefined {
  const { board, towns } = context.land
  let box: Box = { from: [0, 0], to: [board.width - 1, board.height - 1] }
  for (const { bounds } of regions) if (bounds) box = overlap(box, bounds)
  if (where.fromTown !== undefined && towns.length <= 1) {
    box = overlap(box, near(board, towns[0] ?? board.center, boundsOf(where.fromTown)[1], size))
  }
  const { playerWithin } = where
  if (playerWithin !== undefined) {
    const boxes = context.occupied.map((at) => overlap(box, near(board, at, playerWithin, size)))
    const open = boxes.filter((each) => sizeOf(each) > 0)
    if (open.length === 0) return undefined
    box = open[stream.below(open.length)]
  }
  if (sizeOf(box) === 0) return undefined
  const center = regions[0]?.center ?? middle(regions[0]?.bounds ?? box)
  return { ...box, center: [Math.round(center[0]), Math.round(center[1])] }
}

/** The next anchor to try: `NO_CELL` for a draw off the map, and undefined once the search is over. */
export function nextAnchor(
  search: Search,
  { entry, options }: Chosen<DistributionDefinition>,
  stream: Stream,
  context: PlacementContext,
): number | undefined {
  const { field } = search
  const size = sizeOf(field)
  const swept = search.examined++ - Math.min(MOST_DRAWS, Math.max(LEAST_DRAWS, size))
  if (swept >= size) return undefined
  if (swept < 0 || !entry.exhaustive)
    return context.land.board.indexOf(entry.draw(options, field, stream, context))
  const columns = field.to[0] - field.from[0] + 1
  const position = (search.offset + swept * (STRIDE % size)) % size
  return context.land.board.index(
    field.from[0] + (position % columns),
    field.from[1] + Math.floor(position / columns),
  )
}

/** Counts one refused place. */
export function noteRefusal({ refusals }: Search, reason: string): void {
  const known = refusals.find(([other]) => other === reason)
  if (known) known[1]++
  else refusals.push([reason, 1])
}

/** The commonest reasons for which a search failed. */
export function whyNoPlace({ refusals }: Search): string {
  const commonest = refusals.toSorted((a, b) => b[1] - a[1]).slice(0, MOST_REASONS)
  const tries = refusals.reduce((sum, [, count]) => sum + count, 0)
  return `${tries} tries: ${commonest.map(([reason, count]) => `${count} ${reason}`).join(', ')}`
}

function overlap(a: Box, b: Box): Box {
  return {
    from: [Math.max(a.from[0], Math.ceil(b.from[0])), Math.max(a.from[1], Math.ceil(b.from[1]))],
    to: [Math.min(a.to[0], Math.floor(b.to[0])), Math.min(a.to[1], Math.floor(b.to[1]))],
  }
}

/** The anchors from which a footprint can come within `radius` of a cell. */
function near(board: Board, index: number, radius: number, size: Size): Box {
  const [col, row] = board.cell(index)
  return { from: [col - radius - size[0] + 1, row - radius - size[1] + 1], to: [col + radius, row + radius] }
}

function middle({ from, to }: Box): Cell {
  return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]
}
