import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { NO_SEAT } from '../../protocol/shared-world.js'
import { MAIN_WORLD } from '../../core/spawning/world-filters.js'
import { addressParam } from '../address.js'
import { useObserved } from '../observable.js'
import { usePage } from '../shell/page.js'
import { Chat, linesOf } from './chat.js'
import { Countdown } from './lobby.js'
import { NameCard } from './name-card.js'
import './online.css'
import { People } from './people.js'
import { PlayedRound, WatchedRound } from './round.js'
import { TroubleNotice } from './trouble-notice.js'
import { ReconnectingClient } from './reconnecting-client.js'

const PARTS = ['Camp', 'Players', 'Chat'] as const

/** Connects to the world that the address names, and gives the tab that shows it. */
export function visitWorld(server: URL): () => JSX.Element {
  const client = new ReconnectingClient(server, addressParam('world') || MAIN_WORLD)
  return () => <OnlineTab client={client} />
}

function OnlineTab({ client }: { client: ReconnectingClient }): JSX.Element {
  const { store } = usePage()
  const { session, player, shared, trouble, wasRemoved } = useObserved(client)
  const [slot, setSlot] = useState<HTMLElement | null>(null)
  const [naming, setNaming] = useState<boolean>()
  const [chosen, choose] = useState<(typeof PARTS)[number]>('Camp')
  useLayoutEffect(() => session && store.showRemoteGame(session.game), [store, session])

  // Should the world be cleared, a name is asked for again.
  useLayoutEffect(() => setNaming(undefined), [player === undefined])

  // Before a round it is the players that matter, and then the camp.
  const isInLobby = Boolean(shared?.lobby)
  useLayoutEffect(
    () => choose((part) => (part === 'Chat' ? part : isInLobby ? 'Players' : 'Camp')),
    [isInLobby],
  )

  const isSeated = session !== undefined && session.me !== NO_SEAT
  // A name that is being typed outlasts a dropped link. One who was removed is asked once the link is back.
  const canJoin = trouble !== 'missing' && trouble !== 'banned' && !(trouble && wasRemoved)
  const isNaming = shared !== undefined && canJoin && (naming ?? !player)
  const askName = canJoin && !isNaming ? (): void => setNaming(true) : undefined
  const join = player ? (player.idle ? (): void => client.askForSeat() : undefined) : askName
  // A small screen shows one part of the panel at a time.
  const part = chosen === 'Camp' && !isSeated ? 'Players' : chosen
  const lines = linesOf(shared)
  const lastId = shared && (lines.at(-1)?.id ?? 0)
  const lastRead = useRef(lastId)
  if (part === 'Chat' || lastRead.current === undefined || (lastId ?? 0) < lastRead.current)
    lastRead.current = lastId
  const unread = lines.filter(({ id }) => id > (lastRead.current ?? 0)).length
  return (
    <>
      {isSeated && <PlayedRound client={client} session={session} slot={slot} />}
      {session && !isSeated && <WatchedRound client={client} session={session} onJoin={join} />}
      {shared && !trouble && <Countdown shared={shared} />}
      <aside class="panel online" data-part={part}>
        <nav class="parts" aria-label="Panel">
          {PARTS.filter((name) => name !== 'Camp' || isSeated).map((name) => (
            <button key={name} type="button" aria-current={name === part} onClick={() => choose(name)}>
              {name}
              {name === 'Chat' && unread > 0 && <span class="unread">{Math.min(99, unread)}</span>}
            </button>
          ))}
        </nav>
        <div class="camp-slot" ref={setSlot} />
        <People client={client} onRename={() => setNaming(true)} />
        <Chat client={client} shown={part === 'Chat'} onOpen={() => choose('Chat')} />
      </aside>
      <TroubleNotice client={client} />
      {isNaming && <NameCard client={client} onClose={() => setNaming(false)} />}
    </>
  )
}
