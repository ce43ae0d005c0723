import type { JSX } from 'preact'
import { piecePicture } from '../../art/pictures.js'
import { CAMP_STAGES, colorOf } from '../../game/state.js'
import { Sprite } from '../shell/sprite.js'
import { figure } from '../wording.js'
import type { Session } from './session.js'

/** The leaders that are listed. This seat's player is listed too, wherever they stand. */
const LEADERS = 6

/** The players by score, with how far each camp has come. */
export function Standings({
  session,
  leaders = LEADERS,
}: {
  session: Session
  leaders?: number
}): JSX.Element {
  const { game, me, live } = session
  return (
    <ol class="standings" aria-label="Standings">
      {game.standings().map(({ player: id, score }, place) => {
        if (place >= leaders && id !== me) return null
        const player = game.player(id)
        const { name, bot, stage } = player
        return (
          <li key={id} class={id === me ? 'mine' : undefined}>
            <span class="place">{place + 1}</span>
            <Sprite picture={piecePicture('explorer', colorOf(player))} />
            {live && !bot && (
              <i
                class={live.isOnline(id) ? 'presence on' : 'presence'}
                role="img"
                aria-label={live.isOnline(id) ? 'Online' : 'Offline'}
                title={live.isOnline(id) ? 'Online' : 'Offline'}
              />
            )}
            <span class="name">
              {name} {bot && <span class="fine">{bot} bot</span>}
            </span>
            <span class="pips" role="img" aria-label={`${stage} of ${CAMP_STAGES} stages`}>
              {Array.from({ length: CAMP_STAGES }, (_, built) => (
                <i key={built} class={built < stage ? 'built' : undefined} />
              ))}
            </span>
            <b title="Score: 3 for each unit built, 1 for each unit held">{figure(score)}</b>
          </li>
        )
      })}
    </ol>
  )
}
