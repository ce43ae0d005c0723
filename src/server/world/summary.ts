import { goodsOf } from '../../game/goods.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { TICK_TIME } from '../../protocol/shared-world.js'
import type { Attendance } from './attendance.js'
import { seatedOf } from './seats.js'
import type { SharedWorld } from './shared-world.js'

/** How a world stands, as JSON for anyone, and the art that it names. Its size does not follow the map's. */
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
    players: seatedOf(sharedWorld).length,
    bots,
    online: online.length,
    seed: world.seed,
    width: world.width,
    height: world.height,
    limits: goodsOf(catalogue.resources, (name) => settings.resources[name].limit),
    totals: world.totals,
    ledger: state.tally,
    art: artOf(settings),
  })
}

/** The parts of a stored summary. One that an earlier release wrote names no art until its world has opened. */
export function readSummary(summary: string): { standing: object; art: string[] } {
  const { art = [], ...standing } = JSON.parse(summary) as { art?: string[] }
  return { standing, art }
}

/** The paths of all the images that some settings name. */
function artOf({ resources, nodes, terrains = {} }: Settings): string[] {
  const paths = [
    ...[...Object.values(resources), ...Object.values(terrains)].flatMap(({ sprites }) => sprites ?? []),
    ...Object.values(nodes).flatMap(({ sprite }) => sprite ?? []),
  ]
  return [...new Set(paths)]
}
