import { fitsAt, footprint } from '../../hex/footprint.js'
import type { Yield } from '../../resources/catalogue.js'
import { NO_SITE } from '../../resources/deposit-store.js'
import { boundsOf } from '../../settings/schema/values.js'
import { refillTicks, type Refill } from '../../spawning/refills.js'
import { sizeOf } from '../../spawning/search.js'
import type { SpawningState } from '../../spawning/spawning.js'
import type { WorldInternals } from '../world-internals.js'
import { assertSave } from './save-error.js'

/** Refuses stored spawners and refills that could not have come from this world, at its present tick. */
export function checkSpawning(world: WorldInternals, state: SpawningState): void {
  checkSpawners(world, state, world.clock.ticks)
  checkRefills(world, state.refills ?? [], world.clock.ticks)
}

function checkSpawners(
  { store, settings }: WorldInternals,
  { spawners, growths }: SpawningState,
  tick: number,
): void {
  assertSave(spawners.length === settings.spawners.length, 'a spawner is missing')
  spawners.forEach(({ search, due }, position) => {
    const [shortest, longest] = boundsOf(settings.spawners[position].every)
    assertSave(
      shortest < longest ? due && due <= tick + longest : due === undefined,
      "a spawner's timer is wrong",
    )
    const areas = settings.spawners[position].areas?.length ?? 1
    assertSave(!search || (search.area < areas && sizeOf(search.field) > 0), 'a spawner searches nowhere')
  })
  const alive = spawners.map(() => 0)
  growths.forEach(({ anchor, spawner, phase, since, queue, fadesAt }, position) => {
    const isInOrder = position === 0 || growths[position - 1].anchor < anchor
    assertSave(isInOrder && store.anchorAt(anchor) === anchor, 'a spawned deposit is not on the map')
    assertSave(spawner < spawners.length, 'a deposit is of no known spawner')
    const { limit, decay } = settings.spawners[spawner]
    assertSave(++alive[spawner] <= limit, 'a spawner is over its limit')
    const isOwn = new Set(queue).size === queue.length && queue.every((i) => store.anchorAt(i) === anchor)
    assertSave(isOwn && queue.length > 0 === (phase !== 'standing'), 'a deposit is built of the wrong hexes')
    const isTimed = phase === 'standing' && decay ? (fadesAt ?? 0) > tick : fadesAt === undefined
    assertSave(isTimed && since <= tick && (decay || phase !== 'crumbling'), "a deposit's timer is wrong")
  })
}

function checkRefills(world: WorldInternals, refills: readonly Refill[], tick: number): void {
  const { board, land, store, catalogue, settings } = world
  const kept = new Set<number>()
  refills.forEach(({ anchor, site, full, due, kind: id }, position) => {
    const kind = catalogue.kinds[id]
    const every = refillTicks(catalogue, kind) ?? 0
    assertSave(due > tick && due <= tick + every, "a refill's timer is wrong")
    const isInOrder = position === 0 || refills[position - 1].anchor < anchor
    const isOfSite = site === NO_SITE || settings.sites[site].node === kind.name
    assertSave(isInOrder && isOfSite && fitsAt(board, anchor, kind.size), 'a deposit refills where none can')
    const isOnMap = store.anchorAt(anchor) === anchor && store.kindAt(anchor) === kind
    for (const index of footprint(board, anchor, kind.size)) {
      const isFree = land.canHold(index) && !store.covering[index]
      assertSave((isOnMap || isFree) && !kept.has(index), 'a deposit refills where none can')
      kept.add(index)
    }
    const fits = ({ high }: Yield, slot: number): boolean =>
      full[slot] <= high && full[slot] >= (isOnMap ? store.unitsAt(anchor, slot) : 0)
    assertSave(
      full.length === kind.yields.length && kind.yields.every(fits),
      'a deposit refills to the wrong amount',
    )
  })
}
