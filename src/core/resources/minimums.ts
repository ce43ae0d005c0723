import { NO_CELL } from '../hex/board.js'
import type { Stream } from '../random/stream.js'
import { MOST_UNITS, type Kind } from './catalogue.js'
import { noRoom, type LazyShortfall } from './refusals/no-room.js'
import type { Placer } from './rules/placer.js'
import { SitePool } from './sites/site-pool.js'

/** Cells sampled to judge which resource has the least room. */
const ROOM_SAMPLES = 512

/** Adds plain deposits until every resource has its `min`, or says which one found no room. */
export function placeMinimums(placer: Placer, streamOf: (kind: Kind) => Stream): LazyShortfall | undefined {
  const { context } = placer
  const { land, store } = context
  const { manager, catalogue } = store
  const minOf = (kind: Kind): number => catalogue.settings.resources[kind.name].min
  const isShort = (kind: Kind): boolean => kind.isResource && manager.placed(kind.id) < minOf(kind)
  const wanting = leastRoomFirst(placer, catalogue.kinds.filter(isShort))
  if (wanting.length === 0) return undefined
  const scratch = new Int32Array(land.board.size)

  const fill = (amountOf: (kind: Kind, copies: number) => number): number[] => {
    const added: number[] = []
    // One resource's `where` can ask for another nearby, so go round until nothing more fits.
    for (let before = -1; added.length > before;) {
      before = added.length
      for (const kind of wanting.filter(isShort)) {
        const pool = new SitePool(context, kind, scratch)
        for (let anchor; isShort(kind) && (anchor = pool.draw(streamOf(kind))) !== NO_CELL;) {
          const copies = placer.anchorsOf(kind, anchor).length
          if (!manager.affords(kind, copies) || placer.refusal(kind, anchor)) continue
          placer.lay({ kind, anchor, units: [amountOf(kind, copies)] })
          added.push(anchor)
        }
      }
    }
    return added
  }

  const usual = fill((kind, copies) => manager.drawYields(kind, streamOf(kind), copies)[0])
  if (!wanting.some(isShort)) return undefined
  // Hexes are scarce: start again with every deposit as rich as it can be.
  for (const anchor of usual) placer.lift(anchor)
  fill((kind, copies) => Math.min(MOST_UNITS, Math.floor(manager.remaining(kind.id) / copies)))

  const short = wanting.find(isShort)
  if (!short) return undefined
  const [setting, asked, placed] = [`resources.${short.name}.min`, minOf(short), manager.placed(short.id)]
  const things = `${asked === 1 ? 'unit' : 'units'} of ${short.name}`
  if (manager.affords(short, placer.copies)) return noRoom(placer, short, { setting, things, asked, placed })
  // The limit has room for the min, but not for another unit for each start of a symmetric map.
  return () => ({
    setting,
    asked,
    placed,
    problem: `asked for ${asked} ${things}, and map.symmetry can share out only ${placed} within the limit`,
    remedy: `Raise resources.${short.name}.limit to ${Math.ceil(asked / placer.copies) * placer.copies}, or lower ${setting} to ${placed}.`,
  })
}

/** Sorts resources by how few hexes suit them, so that one that can go anywhere does not take another's only hexes. */
function leastRoomFirst(placer: Placer, kinds: Kind[]): Kind[] {
  if (kinds.length < 2) return kinds
  const cells = placer.context.land.eligibleCells()
  const stride = Math.ceil(cells.length / ROOM_SAMPLES)
  const sample = cells.filter((_, position) => position % stride === 0)
  return kinds
    .map((kind) => ({ kind, room: sample.filter((index) => !placer.refusal(kind, index)).length }))
    .sort((a, b) => a.room - b.room)
    .map(({ kind }) => kind)
}
