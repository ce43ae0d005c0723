import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { PLAYER_COLORS } from '../../art/palette.js'
import { LONGEST, type ChatLine, type SharedState } from '../../protocol/shared-world.js'
import { usePage } from '../shell/page.js'
import { useShortcuts } from '../shell/shortcuts.js'
import type { ReconnectingClient } from './reconnecting-client.js'
import { useRefusal } from './use-refusal.js'

/** CSS pixels from the end within which the list still follows new messages. */
const NEAR_END = 40

/** A world's messages, oldest first. */
export function linesOf(shared?: SharedState): ChatLine[] {
  const lines: ChatLine[] = []
  shared?.chat.forEach((line) => lines.push(line))
  return lines.sort((a, b) => a.id - b.id)
}

/** The message of the day, the recent messages, and a field to add one. */
export function Chat({
  client,
  shown,
  onOpen,
}: {
  client: ReconnectingClient
  shown: boolean
  onOpen: () => void
}): JSX.Element {
  const { view } = usePage()
  const { shared, player } = client.state
  const lines = linesOf(shared)
  const list = useRef<HTMLDivElement>(null)
  const field = useRef<HTMLInputElement>(null)
  const isFollowing = useRef(true)
  const [draft, setDraft] = useState('')
  const [refusal, setRefusal] = useRefusal(client)

  const follow = (): void =>
    void (isFollowing.current && list.current?.scrollTo(0, list.current.scrollHeight))
  useLayoutEffect(follow, [lines.at(-1)?.id, shown])
  useLayoutEffect(() => {
    const observer = new ResizeObserver(follow)
    observer.observe(list.current as HTMLElement)
    return () => observer.disconnect()
  }, [])
  const noteScroll = (): void => {
    const { scrollHeight, scrollTop, clientHeight } = list.current as HTMLElement
    isFollowing.current = scrollHeight - scrollTop - clientHeight < NEAR_END
  }
  const open = (): void => {
    onOpen()
    // On a small screen the field is hidden until the panel has been drawn again.
    queueMicrotask(() => field.current?.focus())
  }
  useShortcuts([{ keys: ['/'], shown: ['/'], does: 'Type a message', run: open }])

  const send = async (event: Event): Promise<void> => {
    event.preventDefault()
    if (!draft.trim()) return view.element.focus()
    setDraft('')
    isFollowing.current = true
    const reason = await client.say(draft)
    setRefusal(reason)
    if (reason) setDraft((typed) => typed || draft)
  }
  return (
    <section class="chat" aria-label="Chat">
      <h2>Chat</h2>
      {shared?.motd && <p class="motd">{shared.motd}</p>}
      <div ref={list} class="messages" role="log" aria-label="Messages" tabindex={0} onScroll={noteScroll}>
        {lines.length === 0 && <p class="fine">Nobody has spoken yet.</p>}
        {lines.map(({ id, identity, name, text, sentAt }) => (
          <Message key={id} color={shared?.players.get(identity)?.color} {...{ name, text, sentAt }} />
        ))}
      </div>
      {refusal && (
        <p class="refusal" role="alert">
          {refusal}
        </p>
      )}
      <form class="row" onSubmit={send}>
        <input
          ref={field}
          type="text"
          aria-label="Message"
          placeholder={player ? 'Say something' : 'Join to chat'}
          disabled={!player}
          maxLength={LONGEST.chat}
          autocomplete="off"
          enterkeyhint="send"
          value={draft}
          onInput={({ currentTarget }) => setDraft(currentTarget.value)}
          onKeyDown={({ key }) => key === 'Escape' && view.element.focus()}
        />
        <button type="submit" disabled={!player}>
          Send
        </button>
      </form>
    </section>
  )
}

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

function Message({
  color,
  name,
  text,
  sentAt,
}: Omit<ChatLine, 'id' | 'identity'> & { color?: number }): JSX.Element {
  const background = color === undefined ? undefined : PLAYER_COLORS[color % PLAYER_COLORS.length]
  return (
    <p onPointerEnter={({ currentTarget }) => (currentTarget.title = TIME.format(sentAt))}>
      <i class="counter" style={{ background }} />
      <b>
        <bdi>{name}</bdi>
      </b>{' '}
      <bdi>{text}</bdi>
    </p>
  )
}
