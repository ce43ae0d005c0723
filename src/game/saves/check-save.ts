import { BLOCKED, DEAD_END, OPEN, UNREACHED } from '../../core/hex/walker.js'
import type { World } from '../../core/world/world.js'
import { countOf } from '../goods.js'
import { abilitiesOf } from '../rules/abilities.js'
import { landMassAt } from '../rules/reach.js'
import { CAMP_STAGES, type GameState } from '../state.js'
import { assertSave } from '../../core/world/saves/save-error.js'

/** Refuses a save whose parts, each sound by itself, could not have come from one game on this world. */
export function checkSave(world: World, state: GameState): void {
  const { totals } = world
  const { placed, spawned, harvested, decayed } = state.tally
  assertSave(
    world.view.catalogue.resources.every(
      (r) => placed[r] + spawned[r] === totals[r] + harvested[r] + decayed[r],
    ),
    'its units do not add up',
  )
  checkPlayers(world, state)
}

function checkPlayers(world: World, { players, outcome }: GameState): void {
  const { board, land, store, walker, settings } = world.view
  const { starts } = land
  assertSave(starts.length > 0 || players.length === 0, 'it has players and no starts')
  if (starts.length === 0) return
  assertSave(
    starts.every((at) => land.typeAt(at)?.walkable),
    'its starts are wrong',
  )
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
