import type { ActionResult, GameEvent } from '../../game/events.js'
import type { Game } from '../../game/game.js'
import { botName } from '../../game/state.js'
import { COLORS, NO_SEAT } from '../../protocol/shared-world.js'
import type { Member } from './records.js'
import type { Rules } from './rules.js'

/** What seating reads and changes of a shared world. */
interface Seating {
  readonly game: Game
  readonly rules: Rules
  readonly members: Map<string, Member>
}

const PALETTE = Array.from({ length: COLORS }, (_, color) => color)

export function seatedOf({ members }: Seating): Member[] {
  return [...members.values()].filter(({ seat }) => seat !== NO_SEAT)
}

/** Whether the players at an address hold all the seats that they may. */
export function isCapped(sharedWorld: Seating, address: string | undefined): boolean {
  const { seatsPerAddress } = sharedWorld.rules
  if (address === undefined || seatsPerAddress === Infinity) return false
  return seatedOf(sharedWorld).filter((member) => member.address === address).length >= seatsPerAddress
}

/** The colour for a newcomer: the one that fewest seated players have, and then fewest of all. */
export function freeColor(sharedWorld: Seating): number {
  const uses = PALETTE.map(() => 0)
  for (const { color, seat } of sharedWorld.members.values())
    uses[color] += seat === NO_SEAT ? 1 : sharedWorld.members.size
  return uses.indexOf(Math.min(...uses))
}

/** The colour of each bot, by seat. It is that of its seat, unless a person has that one. */
export function botColors(sharedWorld: Seating): Map<number, number> {
  const taken = new Set(seatedOf(sharedWorld).map(({ color }) => color))
  const bots = sharedWorld.game.players.filter(({ bot }) => bot).map(({ id }) => id)
  const spare = PALETTE.filter((color) => !taken.has(color) && !bots.includes(color))
  return new Map(bots.map((id) => [id, taken.has(id) ? (spare.shift() ?? id) : id]))
}

/** Seats a person. They take over the camp of the bot that is furthest behind, or else get a new one. */
export function giveSeat(sharedWorld: Seating, member: Member): ActionResult {
  const { game, members } = sharedWorld
  if (isCapped(sharedWorld, member.address)) {
    const most = sharedWorld.rules.seatsPerAddress
    return {
      ok: false,
      reason: `Your address holds all the seats that one may here (${most}). Wait for one of them.`,
    }
  }
  const bots = game.outcome ? [] : game.players.filter(({ bot }) => bot)
  const [last] = bots.sort((a, b) => game.score(a.id) - game.score(b.id))
  const joined = last ? { ok: true as const, player: last.id, events: [] } : game.join(member.name)
  if (!joined.ok) return joined
  if (last) {
    game.handOver(last.id, member.name, null)
    joined.events.push({ type: 'joined', player: last.id, camp: last.camp })
  } else if (game.players.length === 1) {
    // A round's time runs from its first player, however long the map has stood empty.
    game.terms.turnLimit += game.state.tick
  }

  // While a player was away, another may have been given their colour.
  const shown = new Set(seatedOf(sharedWorld).map(({ color }) => color))
  if (shown.has(member.color) && shown.size < COLORS) member.color = freeColor(sharedWorld)
  member.seat = joined.player
  members.delete(member.identity)
  members.set(member.identity, member)
  return { ok: true, events: [...joined.events, ...fillStarts(sharedWorld)] }
}

/**
 * Takes a person's seat. At a start, a bot carries on with their camp, if the world has bots. A round that has
 * ended keeps them among its players, so that its result stands.
 */
export function takeSeat({ game, rules }: Seating, member: Member): GameEvent[] {
  const { seat } = member
  Object.assign(member, { seat: NO_SEAT, ready: undefined, order: undefined, refusal: undefined })
  if (seat === NO_SEAT || game.outcome) return []
  if (!rules.bots || seat >= game.world.starts.length) return game.leave(seat)
  game.handOver(seat, botName(seat), rules.bots)
  return []
}

/** The game gives out its lowest free seat first, and the lowest seats are the starts. */
function fillStarts({ game, rules: { bots } }: Seating): GameEvent[] {
  const empty = [...game.world.starts.keys()].filter((seat) => !game.players.some(({ id }) => id === seat))
  return (bots ? empty : []).flatMap((seat) => {
    const joined = game.join(botName(seat), bots)
    return joined.ok ? joined.events : []
  })
}
