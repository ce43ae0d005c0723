import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'

interface DialogProps {
  label: string
  class: string
  /** Escape and a click outside ask for this too. */
  onClose: () => void
  children: ComponentChildren
}

/** A modal card, open for as long as it is rendered. The focus then goes back, unless something has taken it. */
export function Dialog({ label, class: kind, onClose, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null
    dialog.current?.showModal()
    // Until the dialog has left the page, nothing outside it can take the focus.
    return () =>
      queueMicrotask(() => document.activeElement === document.body && opener?.focus({ preventScroll: true }))
  }, [])
  return (
    <dialog
      ref={dialog}
      class={`card ${kind}`}
      aria-label={label}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && onClose()}
    >
      <div class="sheet">{children}</div>
    </dialog>
  )
}
