import type { JSX } from 'preact'
import { PLAYER_COLORS } from '../../art/palette.js'
import { piecePicture } from '../../art/pictures.js'
import { countOf } from '../../game/goods.js'
import { CAMP_STAGES, colorOf } from '../../game/state.js'
import { Sprite } from '../shell/sprite.js'
import { figure } from '../wording.js'
import type { Seat } from './seat.js'

/** The rivals that have a lane. Of more, the leaders do. */
const MOST_RIVALS = 3

/** A lane for the player and for each leading rival, filled by what they have of the whole camp's cost. */
export function RaceBar({ session: { game, me }, warning }: Seat): JSX.Element {
  const costs = game.terms.stages.map(countOf)
  const costOf = (stages: number): number => costs.slice(0, stages).reduce((sum, units) => sum + units, 0)
  const percent = (units: number): number => Math.round((100 * units) / Math.max(1, costOf(CAMP_STAGES)))
  const progressOf = (id: number): number => Math.round(100 * game.progress(id))
  const urgency = (id: number): number => (id === warning?.player ? Infinity : progressOf(id))
  const rivals = game.players
    .filter(({ id }) => id !== me)
    .map((player) => ({ player, urgency: urgency(player.id) }))
    .sort((a, b) => b.urgency - a.urgency)
    .slice(0, MOST_RIVALS)
    .map(({ player }) => player)
    // Lanes keep their order, so that the eye finds a rival where it left them.
    .sort((a, b) => a.id - b.id)
  return (
    <ul class="race" aria-label="The race">
      {[game.player(me), ...rivals].map((player) => {
        const { id, name, stage } = player
        const background = PLAYER_COLORS[colorOf(player) % PLAYER_COLORS.length]
        const progress = progressOf(id)
        return (
          <li key={id} class={id === warning?.player ? 'closing' : undefined}>
            <Sprite picture={piecePicture('explorer', colorOf(player))} />
            <span class="name">{id === me ? 'You' : name}</span>
            <b>{figure(progress)}%</b>
            <span class="lane" role="img" aria-label={`${stage} of ${CAMP_STAGES} stages built`}>
              <span class="faint" style={{ width: `${progress}%`, background }} />
              <span style={{ width: `${percent(costOf(stage))}%`, background }} />
              {[1, 2].map((built) => (
                <i key={built} style={{ left: `${percent(costOf(built))}%` }} />
              ))}
            </span>
          </li>
        )
      })}
    </ul>
  )
}
