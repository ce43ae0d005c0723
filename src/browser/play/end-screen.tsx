import type { ComponentChildren, JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { Outcome } from '../../game/state.js'
import { motion } from '../map/motion.js'
import { Dialog } from '../shell/dialog.js'
import { IconButton } from '../shell/icon.js'
import { Sprite } from '../shell/sprite.js'
import { figure } from '../wording.js'
import { campPicture } from './pieces.js'
import type { Session } from './session.js'
import { Standings } from './standings.js'

/** Milliseconds for which the last move is left in view. */
const LAST_LOOK = 900

interface EndScreenProps {
  session: Session
  outcome: Outcome
  /** The buttons that lead on from here. */
  children?: ComponentChildren
}

/** Who won and why. Closed, it leaves its buttons under the finished map. */
export function EndScreen({
  session,
  outcome: { winner, reason },
  children,
}: EndScreenProps): JSX.Element | null {
  const { game, me, live } = session
  const [phase, setPhase] = useState<'waiting' | 'open' | 'closed'>('waiting')
  useEffect(() => {
    const timer = setTimeout(() => setPhase('open'), motion(LAST_LOOK))
    return () => clearTimeout(timer)
  }, [])
  const victor = game.players.find(({ id }) => id === winner)
  const title = !victor ? 'Nobody wins' : victor.id === me ? 'You win!' : `${victor.name} wins`
  const when = live ? '' : ` on turn ${figure(game.state.tick)}`
  const onTime = victor ? 'so the best score wins' : 'with no score ahead of the rest'
  const why = reason === 'camp' ? `The camp was finished${when}.` : `Time ran out${when}, ${onTime}.`
  const close = (): void => setPhase('closed')

  if (phase === 'waiting') return null
  if (phase === 'closed') {
    return (
      <div class="hud laid-out">
        <div class="hud-bottom">
          <div class="card advice">
            <p>
              <b>{title}</b>
            </p>
            {children}
          </div>
        </div>
      </div>
    )
  }
  return (
    <Dialog label="The game is over" class="ending" onClose={close}>
      <div class={winner === me ? 'laurel won' : 'laurel'}>
        <Sprite picture={campPicture(victor ?? game.player(me))} />
      </div>
      <h2>{title}</h2>
      <p class="verdict">{why}</p>
      <Standings session={session} />
      <div class="row">{children}</div>
      <IconButton icon="close" label="Look at the map" shortcut="Esc" onClick={close} />
    </Dialog>
  )
}
