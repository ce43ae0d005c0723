import type { ComponentChildren, JSX } from 'preact'
import { Dialog } from '../page/shell/dialog.js'

interface ConfirmProps {
  title: string
  /** What the button that goes ahead says. */
  action: string
  onConfirm: () => void
  onClose: () => void
  children: ComponentChildren
}

/** Asks before something is given up. The focus starts on Cancel. */
export function Confirm({ title, action, onConfirm, onClose, children }: ConfirmProps): JSX.Element {
  const confirm = (): void => {
    onClose()
    onConfirm()
  }
  return (
    <Dialog label={title} class="confirm" onClose={onClose}>
      <h2>{title}</h2>
      {children}
      <div class="row">
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button type="button" class="primary" onClick={confirm}>
          {action}
        </button>
      </div>
    </Dialog>
  )
}
