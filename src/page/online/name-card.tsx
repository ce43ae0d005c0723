import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { piecePicture } from '../../art/pictures.js'
import { LONGEST } from '../../protocol/shared-world.js'
import { IconButton } from '../shell/icon.js'
import { overMap } from '../shell/notice.js'
import { usePage } from '../shell/page.js'
import { Sprite } from '../shell/sprite.js'
import type { ReconnectingClient } from './reconnecting-client.js'
import { useRefusal } from './use-refusal.js'

/** Asks a newcomer for a name, or a player for another. */
export function NameCard({
  client,
  onClose,
}: {
  client: ReconnectingClient
  onClose: () => void
}): JSX.Element {
  const { view } = usePage()
  const { player, shared, wasRemoved } = client.state
  const field = useRef<HTMLInputElement>(null)
  const [name, setName] = useState(player?.name ?? client.lastName)
  const [refusal, setRefusal] = useRefusal(client)
  const [sending, setSending] = useState(false)
  useLayoutEffect(() => {
    field.current?.focus()
    field.current?.select()
  }, [])
  const close = (): void => {
    onClose()
    view.element.focus()
  }
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault()
    if (sending) return
    setSending(true)
    const reason = name.trim() ? await client.playAs(name.trim()) : 'Type a name first.'
    setSending(false)
    setRefusal(reason)
    if (!reason) close()
  }
  return overMap(
    <form
      class="card notice central name-card"
      onSubmit={submit}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <div class="row">
        <Sprite picture={piecePicture('explorer', player?.color ?? 0)} />
        <h2>{player ? 'Change your name' : 'Join the game'}</h2>
        <IconButton icon="close" label={player ? 'Cancel' : 'Just watch'} shortcut="Esc" onClick={close} />
      </div>
      {wasRemoved && <p role="alert">The owner has removed your player from this world.</p>}
      {!player && !wasRemoved && shared?.motd && <p class="verdict">{shared.motd}</p>}
      <div class="row">
        <input
          ref={field}
          type="text"
          aria-label="Your name"
          placeholder="Your name"
          maxLength={LONGEST.name}
          autocomplete="nickname"
          enterkeyhint="go"
          spellcheck={false}
          value={name}
          onInput={({ currentTarget }) => setName(currentTarget.value)}
        />
        <button type="submit" class="primary">
          {player ? 'Rename' : 'Play'}
        </button>
      </div>
      {refusal && (
        <p class="refusal" role="alert">
          {refusal}
        </p>
      )}
    </form>,
  )
}
