import type { ComponentChildren, JSX } from 'preact'
import { STAGE_TITLES } from '../generation/stage-titles.js'
import { overMap } from './notice.js'
import { useShortcuts } from './shortcuts.js'

interface WorkingProps {
  title: string
  note?: string
  /** From 0 to 1, if it is known. */
  share?: number
  onCancel: () => void
}

/** A card in the middle of the map, for as long as the page waits for something. */
export function Waiting({ children }: { children: ComponentChildren }): JSX.Element {
  return overMap(
    <div class="card notice central waiting" role="status">
      {children}
    </div>,
  )
}

/** The progress of work that a worker is doing, and a way out. */
export function Working({ title, note, share, onCancel }: WorkingProps): JSX.Element {
  useShortcuts([{ keys: ['Escape'], shown: ['Esc'], does: `Stop ${title.toLowerCase()}`, run: onCancel }])
  return (
    <Waiting>
      <h2>
        {title} <small>{note}</small>
      </h2>
      <progress aria-label={title} value={share} />
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </Waiting>
  )
}

/** The progress of a map, of which `done` stages are made. */
export function MakingMap({ done, onCancel }: { done: number; onCancel: () => void }): JSX.Element {
  const stages = Object.values(STAGE_TITLES)
  const share = (done + 0.5) / (stages.length + 1)
  return (
    <Working title="Making the map" note={stages[done] ?? 'Finishing'} share={share} onCancel={onCancel} />
  )
}
