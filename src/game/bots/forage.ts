import type { Game } from '../game.js'
import type { Goods } from '../goods.js'
import type { Player } from '../state.js'
import type { Needs } from './needs.js'

/** What a deposit holds of some wanted goods. */
export interface Offer {
  anchor: number
  /** The wanted resource that it holds most of. */
  resource: string
  /** Its units of that resource, up to those wanted. */
  units: number
}

/** A deposit worth a visit. */
export interface Find extends Offer {
  /** The cell to walk to. */
  index: number
  /** The cost of that walk. */
  steps: number
}

/** The best that can be harvested from a cell towards some wanted goods, if anything. */
export function offerAt({ world }: Game, index: number, wanted: Goods): Offer | undefined {
  const { store, catalogue } = world.view
  let best: Offer | undefined
  for (const anchor of world.view.ground.depositsAtHand(index)) {
    store.kindAt(anchor).yields.forEach((part, slot) => {
      const resource = catalogue.resources[part.resource]
      const units = Math.min(wanted[resource], store.unitsAt(anchor, slot))
      if (units > (best?.units ?? 0)) best = { anchor, resource, units }
    })
  }
  return best
}

/** Looks outward from an explorer with the map's walker, whose `wayTo` then leads to any cell visited. */
export function lookAround(
  game: Game,
  player: Player,
  visit: (index: number, steps: number) => boolean,
): void {
  const { board, walker } = game.world.view
  walker.explore([board.indexOf(player.at)], visit, board.indexOf(player.from))
}

/** The nearest deposit with something wanted, and those up to `slack` steps further, looking no further than `reach`. */
export function forage(game: Game, player: Player, needs: Needs, slack: number, reach = Infinity): Find[] {
  const { wanted, available } = needs
  const finds: Find[] = []
  // The totals tell when there is nothing to find, which spares a search of the whole map.
  if (!game.goods.some((name) => wanted[name] > 0 && available[name] > 0)) return finds
  lookAround(game, player, (index, steps) => {
    if (steps > (finds.length > 0 ? finds[0].steps + slack : reach)) return true
    const offer = offerAt(game, index, wanted)
    if (offer) finds.push({ index, steps, ...offer })
    return false
  })
  return finds
}

/** The nearest town hex that an explorer can get to, where there is one. */
export function nearestTown(game: Game, player: Player): number {
  const { board } = game.world.view
  const at = board.indexOf(player.at)
  const { towns } = game.landMassOf(player.id)
  return towns.reduce((a, b) => (board.distance(at, b) < board.distance(at, a) ? b : a))
}
