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

function NextMap({ client }: { client: ReconnectingClient }): JSX.Element {
  const ticks = client.state.shared?.nextRoundIn
  return (
    <span class="next-map" role="timer">
      {ticks ? `A new map in ${counted(secondsIn(ticks), 'second')}.` : 'Making a new map…'}
    </span>
  )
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
    view.input.fit()
    if (view.viewport.hexRadius < SMALLEST_RADIUS) view.input.centerOn(view.input.home)
  }, [view, client.state.shared?.round, session.game.world.seed, session.me])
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
          <NextMap client={client} />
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
  const { player } = client.state
  const standing = player?.idle
    ? 'You were idle for a while, and gave up your seat.'
    : 'There is no camp for you just now. You get the next one that is free.'
  const join = ({ currentTarget }: { currentTarget: Element }): void => {
    // The result's dialog would keep the keys from the name card.
    currentTarget.closest('dialog')?.close()
    onJoin?.()
  }
  const joinButton = onJoin && (
    <button type="button" class="primary" onClick={join}>
      Join
    </button>
  )
  return (
    <>
      <div class="hud laid-out">
        <div class="hud-top">
          <Inspector world={game.world} />
        </div>
        <div class="hud-bottom">
          {!game.outcome && (onJoin || player) && (
            <div class="card advice">
              <p>
                <b>You are watching. </b>
                {player && standing}
              </p>
              {joinButton}
            </div>
          )}
        </div>
      </div>
      {game.outcome && (
        <EndScreen session={session} outcome={game.outcome}>
          <NextMap client={client} />
          {joinButton}
        </EndScreen>
      )}
    </>
  )
}
