import { OPEN, UNREACHED } from '../../core/hex/walker.js'
import { SKILLS, type Skill } from '../../core/settings/schema/game-schema.js'
import type { World } from '../../core/world/world.js'
import { MOST_PLAYERS } from '../state.js'

/** The refusal of a player for whose camp there is no place. */
export const NO_LAND = 'There is no free land for another camp.'

/** Why a name or a skill cannot be a player's; undefined if both can. */
export function whyNoSeat(name: unknown, bot: unknown): string | undefined {
  if (typeof name !== 'string') return "A player's name is text, such as 'Ada'."
  return bot === null || SKILLS.includes(bot as Skill)
    ? undefined
    : `A bot's skill is one of: ${SKILLS.join(', ')}.`
}

/** Why a world with some players can take no other; undefined if it can, given land for a camp. */
export function whyNoRoom({ view }: World, players: number): string | undefined {
  if (view.land.starts.length === 0) return 'This map has no starts, so there is no game.'
  return players < MOST_PLAYERS ? undefined : `This world is full, with ${MOST_PLAYERS} players.`
}

/** Why explorers could not get about a world that a program has edited, as they can on any generated one. */
export function whyUnwalkable({ view }: World): string | undefined {
  const { board, land, walker, settings } = view
  if (view.edits === 0 || land.starts.length === 0) return undefined
  const at = (index: number): string => `[${board.cell(index).join(', ')}]`
  const sunk = land.starts.find((start) => !land.typeAt(start)?.walkable)
  if (sunk !== undefined) return `The start at ${at(sunk)} cannot be walked on. Give it other terrain.`
  const { steps } = walker.walkFrom(settings.map.connected === false ? land.starts : [land.starts[0]])
  const { order } = land.newWalker(false).walkFrom(land.starts)
  const parted = order.find((index) => walker.passage[index] === OPEN && steps[index] === UNREACHED)
  if (parted === undefined) return undefined
  return `Terrain or a large deposit parts ${at(parted)} from a start that must reach it. Open a way there.`
}
