import { createPortal, type JSX } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import { secondsIn } from '../../protocol/shared-world.js'
import { Inspector } from '../panel/inspector.js'
import { CampSection } from '../play/camp-section.js'
import { EndScreen } from '../play/end-screen.js'
import { GameHud } from '../play/game-hud.js'
import { GameStage } from '../play/game-stage.js'
import { useSeat } from '../play/seat.js'
import { usePage } from '../shell/page.js'
import { counted } from '../wording.js'
import { LobbyCard } from './lobby.js'
import type { OnlineSession } from './online-session.js'
import type { ReconnectingClient } from './reconnecting-client.js'

/** In CSS pixels: the smallest hex that a finger can pick. */
const SMALLEST_RADIUS = 16

interface RoundProps {
  client: ReconnectingClient
  session: OnlineSession
}

function nextMapText({ state }: ReconnectingClient): string {
  return `A new map in ${counted(secondsIn(state.shared?.nextRoundIn ?? 0), 'second')}.`
}

/** A round as one of its players sees it. The camp goes into `slot`, in the panel. */
export function PlayedRound({
  client,
  session,
  slot,
}: RoundProps & { slot: HTMLElement | null }): JSX.Element {
  const seat = useSeat(session)
  const { view } = usePage()
  const { outcome } = session.game
  // A shared map is large for a phone. A link that comes back to the same map leaves the view as it was.
  useLayoutEffect(() => {
    if (view.viewport.hexRadius < SMALLEST_RADIUS) view.input.centerOn(view.input.home)
  }, [view, session.game.world.seed, session.me])
  return (
    <>
      {client.state.shared?.lobby ? (
        <LobbyCard client={client} refusal={seat.runner.state.refusal} />
      ) : (
        <GameHud {...seat} />
      )}
      {slot && createPortal(<CampSection {...seat} />, slot)}
      {outcome && (
        <EndScreen session={session} outcome={outcome}>
          <span class="next-map" role="timer">
            {nextMapText(client)}
          </span>
        </EndScreen>
      )}
    </>
  )
}

/** A round as an onlooker sees it. With `onJoin`, it offers a way in. */
export function WatchedRound({ client, session, onJoin }: RoundProps & { onJoin?: () => void }): JSX.Element {
  const { view } = usePage()
  const { game } = session
  useLayoutEffect(() => {
    const stage = new GameStage(view, session)
    return session.listen((events) => stage.show(events))
  }, [view, session])
  const waiting = game.outcome
    ? nextMapText(client)
    : 'There is no camp for you just now. You get the next one that is free.'
  return (
    <div class="hud laid-out">
      <div class="hud-top">
        <Inspector world={game.world} />
      </div>
      <div class="hud-bottom">
        {(onJoin || client.state.player) && (
          <div class="card advice">
            <p>
              <b>You are watching.</b>
              {client.state.player && waiting}
            </p>
            {onJoin && (
              <button type="button" class="primary" onClick={onJoin}>
                Join
              </button>
            )}
          </div>
        )}
      </div>
    </div>
  )
}
