import type { Skill } from '../../core/settings/schema/game-schema.js'
import type { Game } from '../game.js'
import { countOf } from '../goods.js'
import { CAMP_STAGES, type Player, type Upgrade } from '../state.js'
import type { Find } from './forage.js'
import type { Needs } from './needs.js'

/** How a bot thinks. Every skill has the same actions and sees the same map. */
export interface Style {
  /** The stages that it gathers for at once. */
  stagesAhead: number
  /** How many steps beyond the nearest deposit it looks for a better one. */
  slack: number
  /** How far chance sways its choice of deposit. */
  whim: number
  /** The share of its walking turns that it idles away. */
  dawdling: number
  /** How much more it likes what its next upgrade takes. */
  thrift: number
  /** The upgrades that it means to have, in order. */
  upgrades(game: Game, player: Player): readonly Upgrade[]
  /** How much it likes a deposit. */
  appeal(game: Game, player: Player, find: Find, needs: Needs): number
}

const nearness: Style['appeal'] = (_game, _player, { steps }) => 1 / (1 + steps)

/** Units for each turn spent, counting the way home, and favouring what is scarce and what no rival is nearer to. */
const shrewdness: Style['appeal'] = (
  game,
  player,
  { index, steps, resource, units },
  { lack, available },
) => {
  const { board } = game.world.view
  const { capacity, speed, mining } = game.abilities(player.id)
  const camp = board.indexOf(player.camp)
  const outward = board.distance(index, camp) - board.distance(board.indexOf(player.at), camp)
  const fullness = (countOf(player.pack) + units) / capacity
  const turns = Math.ceil(steps / speed) + Math.ceil(units / mining) + (outward * fullness * 0.7) / speed
  const scarcity = Math.min(1, lack[resource] / available[resource])
  const isContested = game.players.some(
    ({ id, at }) => id !== player.id && board.distance(board.indexOf(at), index) < Math.min(2, steps),
  )
  return ((units * (1 + 2 * scarcity)) / Math.max(0.5, turns)) * (isContested ? 0.5 : 1)
}

/** Upgrades pay only early in a game that is long enough, on a map that can spare their price. */
function early(...upgrades: Upgrade[]): Style['upgrades'] {
  return (game, player) => {
    const whole = game.terms.stages.reduce((sum, cost) => sum + countOf(cost), 0)
    const lack = game.lack(player.id, CAMP_STAGES)
    if (player.stage > 0 || countOf(lack) < Math.max(20, whole / 2)) return []
    const totals = game.landMassOf(player.id).totals()
    return upgrades.filter((upgrade) =>
      game.goods.every((name) => {
        const price = game.terms.upgrades[upgrade][name]
        return price === 0 || totals[name] >= lack[name] + price
      }),
    )
  }
}

/** On a sparse map, or with a small pack, the trips take longer than the harvests. */
function isMostlyWalking({ world, state }: Game): boolean {
  return world.view.scatter.eligible > 2 * countOf(state.tally.placed) || world.view.settings.game.pack < 4
}

/** How each skill thinks. */
export const STYLES: Record<Skill, Style> = {
  easy: { stagesAhead: 1, slack: 2, whim: 2, dawdling: 0.1, thrift: 1, upgrades: () => [], appeal: nearness },
  normal: {
    stagesAhead: 2,
    slack: 1,
    whim: 0.7,
    dawdling: 0,
    thrift: 1.5,
    upgrades: early('pack'),
    appeal: nearness,
  },
  hard: {
    stagesAhead: CAMP_STAGES,
    slack: 4,
    whim: 0.15,
    dawdling: 0,
    thrift: 2.5,
    upgrades: (game, player) => early('boots', isMostlyWalking(game) ? 'pack' : 'pick')(game, player),
    appeal: shrewdness,
  },
}
