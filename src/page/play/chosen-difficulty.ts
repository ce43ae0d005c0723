import type { Game } from '../../game/game.js'
import { rivalSkill } from '../../game/start-game.js'
import { SKILLS, type Skill } from '../../core/settings/schema/game-schema.js'
import type { World } from '../../core/world/world.js'

/** The skill of the best rival that a world's settings give; undefined if it has no rivals. */
export function ownDifficulty({ starts, view: { settings } }: World): Skill | undefined {
  return SKILLS.findLast((skill) =>
    starts.some((_, seat) => seat > 0 && rivalSkill(settings, seat) === skill),
  )
}

/** The difficulty to ask for to get a game's rivals again; undefined if its settings give them unasked. */
export function chosenDifficulty(game: Game): Skill | undefined {
  const { settings } = game.world.view
  const isAsSet = game.players.every(({ id, bot }) => !bot || bot === rivalSkill(settings, id))
  return isAsSet ? undefined : game.difficulty
}
