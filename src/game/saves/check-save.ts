import { fitsAt, footprint } from '../../core/hex/footprint.js'
import { BLOCKED, DEAD_END, OPEN, UNREACHED } from '../../core/hex/walker.js'
import type { Yield } from '../../core/resources/catalogue.js'
import { NO_SITE } from '../../core/resources/deposit-store.js'
import { boundsOf } from '../../core/settings/schema/values.js'
import { refillTicks, type Refill } from '../../core/spawning/refills.js'
import { sizeOf } from '../../core/spawning/search.js'
import type { SpawningState } from '../../core/spawning/spawning.js'
import type { World } from '../../core/world/world.js'
import { countOf } from '../goods.js'
import { abilitiesOf } from '../rules/abilities.js'
import { landMassAt } from '../rules/reach.js'
import { CAMP_STAGES, type GameState } from '../state.js'
import { assertSave } from '../../core/world/saves/save-error.js'
import type { SaveBody } from './save-schema.js'

/** Refuses a save whose parts, each sound by itself, could not have come from one game on this world. */
export function checkSave(world: World, { state, spawning }: SaveBody): void {
  const { totals } = world
  const { placed, spawned, harvested, decayed } = state.tally
  assertSave(
    world.internals.catalogue.resources.every(
      (r) => placed[r] + spawned[r] === totals[r] + harvested[r] + decayed[r],
    ),
    'its units do not add up',
  )
  checkPlayers(world, state)
  checkSpawning(world, spawning, state.tick)
  checkRefills(world, spawning.refills ?? [], state.tick)
}

function checkPlayers(world: World, { players, outcome }: GameState): void {
  const { board, land, store, walker, settings } = world.internals
  const { starts } = land
  assertSave(starts.length > 0 || players.length === 0, 'it has players and no starts')
  if (starts.length === 0) return
  const { steps } = walker.walkFrom(settings.map.connected === false ? starts : [starts[0]])
  const isReached = (index: number): boolean => steps[index] !== UNREACHED
  assertSave(starts.every(isReached), 'a start is cut off')
  const camps = new Set<number>()
  players.forEach((player, position) => {
    const [camp, at, from] = [player.camp, player.at, player.from].map((cell) => board.indexOf(cell))
    assertSave(position === 0 || players[position - 1].id < player.id, 'its players are out of order')
    const isFreeLand = !land.barred[camp] && !store.covering[camp] && !camps.has(camp) && isReached(camp)
    assertSave(
      player.id < starts.length ? camp === starts[player.id] : isFreeLand,
      'a camp stands where none can',
    )
    camps.add(camp)
    const hasExit = walker.passage[at] !== DEAD_END || (walker.passage[from] === OPEN && from !== at)
    assertSave(isReached(at) && board.distance(at, from) <= 1 && hasExit, 'an explorer stands where none can')
    assertSave(landMassAt(world, at) === landMassAt(world, camp), 'an explorer is cut off from its camp')
    if (player.crossing) {
      const next = board.indexOf(player.crossing.to)
      const isUnderway = walker.passage[next] !== BLOCKED && player.crossing.paid < walker.costOf(next)
      assertSave(board.distance(at, next) === 1 && isUnderway, 'an explorer is entering a hex that it cannot')
    }
    assertSave(new Set(player.upgrades).size === player.upgrades.length, 'a player has an upgrade twice')
    assertSave(
      countOf(player.pack) <= abilitiesOf(settings.game, player.upgrades).capacity,
      'a pack is over-full',
    )
    assertSave(player.stage < CAMP_STAGES || outcome?.winner === player.id, 'a finished camp has not won')
  })
}

function checkSpawning(
  { internals: { store, settings } }: World,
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

function checkRefills({ internals }: World, refills: readonly Refill[], tick: number): void {
  const { board, land, store, catalogue, settings } = internals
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
      const isFree = !land.barred[index] && !store.covering[index]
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
