import { goodsOf } from '../../game/goods.js'
import { TICK_TIME } from '../../protocol/shared-world.js'
import type { Attendance } from './attendance.js'
import type { SharedWorld } from './shared-world.js'

/** How a world stands, as JSON for anyone. Its size does not follow the map's. */
export function summaryOf(sharedWorld: SharedWorld, attendance?: Attendance): string {
  const { world, state, outcome } = sharedWorld.game
  const { settings, catalogue } = world.view
  const online = [...sharedWorld.members.keys()].filter((identity) => attendance?.socketsOf(identity))
  const bots = state.players.filter(({ bot }) => bot).length
  const winner = state.players.find(({ id }) => id === outcome?.winner)
  return JSON.stringify({
    tickTime: sharedWorld.rules.turn * TICK_TIME,
    motd: settings.game.motd ?? '',
    round: sharedWorld.round,
    tick: state.tick,
    turnLimit: state.terms.turnLimit,
    outcome: outcome && { reason: outcome.reason, winner: winner?.name ?? null },
    lobby: sharedWorld.lobby !== undefined,
    players: state.players.length - bots,
    bots,
    online: online.length,
    seed: world.seed,
    width: world.width,
    height: world.height,
    limits: goodsOf(catalogue.resources, (name) => settings.resources[name].limit),
    totals: world.totals,
    ledger: state.tally,
  })
}
