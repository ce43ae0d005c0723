import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { usePage } from '../shell/page.js'
import { useShortcuts } from '../shell/shortcuts.js'

/** The seed on show. Another that is typed is handed on when the field is left. */
export function SeedField({ seed, onSeed }: { seed: string; onSeed: (seed: string) => void }): JSX.Element {
  const { view } = usePage()
  const field = useRef<HTMLInputElement>(null)
  const reset = (): void => void (field.current && (field.current.value = seed))
  // Set by hand, so that a turn rendered in the meantime does not wipe what is being typed.
  useLayoutEffect(reset, [seed])
  useShortcuts([{ keys: ['/'], shown: ['/'], does: 'Type a seed', run: () => field.current?.select() }])
  const commit = (): void => {
    const typed = field.current?.value.trim()
    if (typed && typed !== seed) onSeed(typed)
    else reset()
  }
  const leaveOn = ({ key }: KeyboardEvent): void => {
    if (key === 'Escape') reset()
    if (key === 'Escape' || key === 'Enter') view.element.focus()
  }
  return (
    <div class="row seed">
      <label for="seed">Seed</label>
      <input
        ref={field}
        id="seed"
        type="text"
        maxLength={CEILINGS.textLength}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="go"
        onChange={commit}
        onKeyDown={leaveOn}
      />
    </div>
  )
}
