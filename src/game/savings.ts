import { botAction } from './bots/bot.js'
import { hintFor } from './bots/hint.js'
import { STYLES } from './bots/skills.js'
import type { Action } from './events.js'
import type { Game } from './game.js'
import { countOf, lackOf, sumOf } from './goods.js'
import { nextStep, type Order } from './orders.js'
import { loadGame, saveGame } from './saves/save.js'
import { CAMP_STAGES, type Savings, type Upgrade } from './state.js'

/** A larger map takes too long to copy between two turns. */
const MOST_CELLS = 40_000
/** A replay gives up after this many turns. */
const MOST_TURNS = 1000

/** Whether a game is small enough for `measureSavings`. */
export function canReplay({ world }: Game): boolean {
  return world.view.board.size <= MOST_CELLS
}

/**
 * What each of some upgrades saves a player, from where the game stands at the call. Copies of the game are played
 * on by the hints, one with no purchase and one for each upgrade, and the saving is how many turns sooner the camp
 * is finished. An upgrade is left out if neither copy finishes it. `pause` is awaited after each turn of a copy.
 */
export async function measureSavings(
  game: Game,
  id: number,
  upgrades: readonly Upgrade[],
  pause?: () => Promise<void> | void,
): Promise<Savings> {
  const position = saveGame(game)
  const lastTick = game.state.tick + MOST_TURNS
  const replay = async (upgrade?: Upgrade): Promise<Game> => {
    const copy = loadGame(position)
    for (const action of actionsByHints(copy, id, upgrade)) {
      playTurnUnopposed(copy, id, action)
      if (copy.outcome || copy.state.tick >= lastTick) break
      await pause?.()
    }
    return copy
  }
  const savings: Savings = {}
  const without = await replay()
  for (const upgrade of upgrades) {
    const bought = await replay(upgrade)
    if ([without, bought].every((copy) => copy.player(id).stage < CAMP_STAGES)) continue
    const isInTime = bought.player(id).upgrades.includes(upgrade)
    savings[upgrade] = isInTime ? without.state.tick - bought.state.tick : 0
  }
  return savings
}

/** The actions of a player who gathers the price of any `upgrade`, goes home to buy it, and then follows the hints. */
function* actionsByHints(game: Game, id: number, upgrade?: Upgrade): Generator<Action> {
  const player = game.player(id)
  if (upgrade) {
    const { resources } = game.world.view.catalogue
    const lack = (): number =>
      countOf(lackOf(game.terms.upgrades[upgrade], sumOf(resources, [player.pack, player.stock])))
    // Like the hints, it gathers for one stage at a time and goes to the nearest deposit.
    const style = { ...STYLES.normal, stagesAhead: 1, whim: 0, upgrades: () => [upgrade] }
    while (lack() > 0) yield botAction(game, id, style)
    yield* actionsOf(game, id, { to: player.camp, action: { type: 'upgrade', upgrade } })
  }
  for (let hint; (hint = hintFor(game, id));) {
    const { tick } = game.state
    yield* actionsOf(game, id, hint.order)
    // An order that was refused took no turn, and would be hinted again for ever.
    if (game.state.tick === tick) yield hint.action
  }
}

function* actionsOf(game: Game, id: number, order: Order): Generator<Action> {
  for (let step; !(step = nextStep(game, id, order)).done;) {
    yield step.action
    if (step.last) return
  }
}

/** `playTurn`, but no rival builds its last stage, which would end the game before the player's camp is finished. */
function playTurnUnopposed(game: Game, id: number, action: Action): void {
  game.act(id, action)
  for (const rival of game.players) {
    if (!rival.bot || rival.id === id || game.outcome) continue
    const move = botAction(game, rival.id)
    if (move.type !== 'build' || rival.stage < CAMP_STAGES - 1) game.act(rival.id, move)
  }
  game.tick()
}
