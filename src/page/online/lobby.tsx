import type { JSX } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import { piecePicture } from '../../art/pictures.js'
import { NO_SEAT, secondsIn, type SharedPlayer, type SharedState } from '../../protocol/shared-world.js'
import { Inspector } from '../panel/inspector.js'
import { FreeArea } from '../play/free-area.js'
import { useShortcuts } from '../shell/shortcuts.js'
import { Sprite } from '../shell/sprite.js'
import { counted } from '../wording.js'
import type { ReconnectingClient } from './reconnecting-client.js'
import { useRefusal } from './use-refusal.js'

/** The explorers that fit on the lobby's card. */
const MOST_SHOWN = 8
/** Milliseconds for which "Go!" is shown. */
const GO_TIME = 900

/** Those with a camp in this round: people, then bots. */
function seatedIn(shared: SharedState): SharedPlayer[] {
  const seated: SharedPlayer[] = []
  shared.players.forEach((player) => player.seat !== NO_SEAT && seated.push(player))
  return seated.sort((a, b) => Number(Boolean(a.bot)) - Number(Boolean(b.bot)) || a.seat - b.seat)
}

function markOf({ bot, ready, online }: SharedPlayer): string {
  if (bot) return 'Bot'
  if (ready) return 'Ready'
  return online ? 'Not ready' : 'Away'
}

function statusOf(shared: SharedState, me: SharedPlayer): [title: string, detail: string] {
  const plan = me.order ? 'Your first trip is planned.' : 'Pick a hex to plan your first trip.'
  const inTime = `${secondsIn(shared.startsIn)}\u00a0s`
  if (shared.lobby === 'countdown') return ['Get set!', plan]
  if (!me.ready && shared.startsIn > 0) return ['Others are ready', `Starts within ${inTime}. ${plan}`]
  if (!me.ready) return [`Ready for round ${shared.round}?`, plan]
  const awaited = seatedIn(shared).filter(({ bot, ready, online }) => !bot && !ready && online)
  const who =
    awaited.length === 1 ? awaited[0].name : awaited.length ? counted(awaited.length, 'player') : 'others'
  return [`Waiting for ${who}`, `Starts within ${inTime}. ${plan}`]
}

/**
 * Under the map before a round: who is in it, and the button that says "ready". It is framed as the game's HUD
 * is, so that the map holds still at the start.
 */
export function LobbyCard({
  client,
  refusal,
}: {
  client: ReconnectingClient
  refusal?: string
}): JSX.Element | null {
  const { shared, player, session } = client.state
  const [fault, setFault] = useRefusal(client)
  const toggle = (): void => void client.setReady(!player?.ready).then(setFault)
  useShortcuts([{ keys: ['r'], shown: ['R'], does: 'Say that you are ready', once: true, run: toggle }])
  if (!shared || !player) return null
  const [title, detail] = statusOf(shared, player)
  const seated = seatedIn(shared)
  const problem = fault ?? refusal
  return (
    <div class="hud laid-out framed">
      <div class="hud-top">{session && <Inspector world={session.game.world} session={session} />}</div>
      <FreeArea />
      <div class="hud-bottom">
        <section class="card lobby" aria-label="Lobby">
          <div class="line-up" aria-hidden="true">
            {seated.slice(0, MOST_SHOWN).map(({ seat, color, ready, bot }) => (
              <span key={seat} class={bot ? 'bot' : ready ? 'ready' : undefined}>
                <Sprite picture={piecePicture('explorer', color)} />
              </span>
            ))}
            {seated.length > MOST_SHOWN && <small>+{seated.length - MOST_SHOWN}</small>}
          </div>
          <p>
            <b role="status">{title}</b>
            {problem ? (
              <span class="refusal" role="alert">
                {problem}
              </span>
            ) : (
              detail
            )}
          </p>
          <button
            type="button"
            class={player.ready ? undefined : 'primary'}
            aria-keyshortcuts="R"
            // The second half of a double click would undo the first.
            onClick={({ detail }) => detail < 2 && toggle()}
          >
            {player.ready ? 'Not yet' : 'I’m ready'}
          </button>
        </section>
      </div>
    </div>
  )
}

/** In the panel before a round: everyone with a camp, and whether they are ready. */
export function ReadyList({ shared, me }: { shared: SharedState; me?: SharedPlayer }): JSX.Element {
  return (
    <ul class="standings" aria-label="Who is ready">
      {seatedIn(shared).map((player) => (
        <li key={player.seat} class={player === me ? 'mine' : undefined}>
          <Sprite picture={piecePicture('explorer', player.color)} />
          <span class="name">
            <bdi>{player.name}</bdi>{' '}
            {player.wins > 0 && <span class="fine">{counted(player.wins, 'win')}</span>}
          </span>
          <span class={player.ready ? 'readiness ready' : 'readiness'}>{markOf(player)}</span>
        </li>
      ))}
    </ul>
  )
}

/** The last seconds before a round, and then "Go!", over the map. */
export function Countdown({ shared: { lobby, startsIn } }: { shared: SharedState }): JSX.Element | null {
  const wasCounting = useRef(false)
  const [isOff, setOff] = useState(false)
  useEffect(() => {
    setOff(wasCounting.current && !lobby)
    wasCounting.current = lobby === 'countdown'
    const timer = setTimeout(() => setOff(false), GO_TIME)
    return () => clearTimeout(timer)
  }, [lobby])
  const shown = lobby === 'countdown' ? String(secondsIn(startsIn)) : isOff && 'Go!'
  if (!shown) return null
  return (
    <div class="hud countdown" role="timer" aria-live="assertive" aria-label="Countdown">
      <b key={shown}>{shown}</b>
    </div>
  )
}
