import type { ComponentChildren, JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { Outcome } from '../../game/state.js'
import { motion } from '../map/motion.js'
import { RaceChart } from '../results/race-chart.js'
import { ScoreNotes } from '../results/score-notes.js'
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
  /** More about this game, after the score. */
  details?: ComponentChildren
  /** Controls that go before the buttons, while the screen is open. */
  options?: ComponentChildren
}

/** Who won and why. Closed, it leaves its buttons under the finished map. */
export function EndScreen({
  session,
  outcome: { winner, reason },
  children,
  details,
  options,
}: EndScreenProps): JSX.Element | null {
  const { game, me, live } = session
  const [phase, setPhase] = useState<'waiting' | 'open' | 'closed'>('waiting')
  useEffect(() => {
    // The dialog would take the keys from someone who is typing, so they get the result under the map.
    const show = (): void => setPhase(document.activeElement?.matches('input[type=text]') ? 'closed' : 'open')
    const timer = setTimeout(show, motion(LAST_LOOK))
    return () => clearTimeout(timer)
  }, [])
  const victor = game.players.find(({ id }) => id === winner)
  // An onlooker has no player.
  const mine = game.players.find(({ id }) => id === me)
  const pictured = victor ?? mine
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
          <div class="card advice over" role="status">
            <button
              type="button"
              class="quiet"
              title="Show the result again"
              onClick={() => setPhase('open')}
            >
              {title}
            </button>
            {children}
          </div>
        </div>
      </div>
    )
  }
  return (
    <Dialog label="The game is over" class="ending" onClose={close}>
      <header class={winner === me ? 'laurel won' : 'laurel'}>
        {pictured && <Sprite picture={campPicture(pictured)} />}
        <div>
          {/* The focus starts here, so that a key pressed for one more move starts no new game. */}
          <h2 tabIndex={-1} autofocus>
            {title}
          </h2>
          <p>{why}</p>
        </div>
      </header>
      <div class="summary" tabIndex={0} role="group" aria-label="How it went">
        <div>
          <RaceChart session={session} />
          <Standings session={session} />
        </div>
        {mine && (
          <div>
            <ScoreNotes session={session} />
            {details}
          </div>
        )}
      </div>
      <footer>
        {options}
        <div class="row">{children}</div>
      </footer>
      <IconButton icon="close" label="Look at the map" shortcut="Esc" onClick={close} />
    </Dialog>
  )
}
