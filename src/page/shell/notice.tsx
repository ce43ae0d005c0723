import { createPortal, type ComponentChildren, type JSX } from 'preact'
import { useState } from 'preact/hooks'
import { Icon, IconButton } from './icon.js'

interface NoticeProps {
  /** Once dismissed, the notice stays away until this changes. */
  about: unknown
  kind: 'error' | 'warning' | 'news'
  title: string
  children?: ComponentChildren
}

/** A card over the map. It joins the others there, wherever in the page it is rendered. */
export function Notice({ about, kind, title, children }: NoticeProps): JSX.Element | null {
  const [dismissed, setDismissed] = useState<unknown>()
  if (dismissed === about) return null
  return overMap(
    <div class={`card notice ${kind}`} role="alert">
      <div class="row">
        <h2>
          {kind !== 'news' && <Icon name="warning" />}
          {title}
        </h2>
        <IconButton icon="close" label="Dismiss" onClick={() => setDismissed(about)} />
      </div>
      {children}
    </div>,
  )
}

/** Puts a card in the stack of notices. */
export function overMap(card: JSX.Element): JSX.Element {
  return createPortal(card, document.getElementById('notices') as HTMLElement)
}
