import type { JSX } from 'preact'
import { Standings } from '../play/standings.js'
import { ReadyList } from './lobby.js'
import type { ReconnectingClient } from './reconnecting-client.js'

/** Who is in this round, how they stand and whether they are connected. */
export function People({
  client,
  onRename,
}: {
  client: ReconnectingClient
  onRename: () => void
}): JSX.Element {
  const { shared, session, player } = client.state
  let online = 0
  shared?.players.forEach((each) => (online += Number(each.online)))
  return (
    <section class="people" aria-label="Players">
      <h2>
        Round {shared?.round ?? 1} <small>{online} online</small>
      </h2>
      {session && session.game.players.length > 0 ? (
        <div class="roll" tabindex={0} role="group" aria-label="Everyone in this round">
          {shared?.lobby ? (
            <ReadyList shared={shared} me={player} />
          ) : (
            <Standings session={session} leaders={Infinity} />
          )}
        </div>
      ) : (
        <p class="fine">Nobody is playing yet.</p>
      )}
      {player && (
        <p class="fine own">
          <span>
            {session?.game.players.filter(({ bot }) => !bot).length === 1
              ? 'Share this page’s address to race others.'
              : `Rounds won: ${player.wins}`}
          </span>
          <button type="button" class="quiet" onClick={onRename}>
            Rename
          </button>
        </p>
      )}
    </section>
  )
}
