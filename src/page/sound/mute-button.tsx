import type { JSX } from 'preact'
import { useObserved } from '../observable.js'
import { IconButton } from '../shell/icon.js'
import { useShortcuts } from '../shell/shortcuts.js'
import { speaker } from './speaker.js'

/** Turns the sounds off and on. The browser remembers the choice. */
export function MuteButton(): JSX.Element {
  const { muted } = useObserved(speaker)
  const toggle = (): void => speaker.toggleMute()
  useShortcuts([{ keys: ['m'], shown: ['M'], does: 'Mute or unmute', run: toggle }])
  return (
    <IconButton
      icon={muted ? 'muted' : 'sound'}
      label={muted ? 'Unmute' : 'Mute'}
      shortcut="M"
      onClick={toggle}
    />
  )
}
