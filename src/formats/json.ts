import type { World } from '../core/world/world.js'

const DEPOSITS_IN_PIECE = 256
const OPENING = '"deposits":['

/** The world's JSON up to its first deposit, and from its last. Within JSON text a quote is escaped, so the cut is sure. */
function frameOf(world: World): [before: string, after: string] {
  const frame = JSON.stringify(world.withDeposits([]))
  const cut = frame.indexOf(`,${OPENING}`) + 1 + OPENING.length
  return [frame.slice(0, cut), frame.slice(cut)]
}

/** A line of `JSON.stringify(world)` in pieces, so that a world of any size can be written in little memory. */
export function* jsonPieces(world: World, prefix = '', suffix = ''): Generator<string> {
  const [before, after] = frameOf(world)
  const anchors = world.view.store.anchors()
  yield prefix + before
  for (let first = 0; first < anchors.length; first += DEPOSITS_IN_PIECE) {
    const deposits = Array.from(anchors.subarray(first, first + DEPOSITS_IN_PIECE), (at) =>
      world.view.describe(at),
    )
    yield (first > 0 ? ',' : '') + JSON.stringify(deposits).slice(1, -1)
  }
  yield `${after}${suffix}\n`
}
