import type { JSX } from 'preact'
import { useObserved } from '../page/observable.js'
import { Notice, overMap } from '../page/shell/notice.js'
import { Icon } from '../page/shell/icon.js'
import { usePage } from '../page/shell/page.js'
import { MakingMap, Working } from '../page/shell/working.js'
import { useWorkbench } from './state/workbench-state.js'

/** What the workbench must tell over the map: a conflict, restored edits, an action's end, and slow work. */
export function WorkbenchNotices(): JSX.Element {
  const workbench = useWorkbench()
  const { source, preview } = workbench
  const { message, exporting } = useObserved(workbench)
  const { conflict, isRestored } = useObserved(source)
  const { stagesDone } = useObserved(preview)
  // Play's own map may still be on its way, with a card like this one.
  const { progress } = useObserved(usePage().store)
  return (
    <>
      {conflict &&
        // It cannot be dismissed, since Save waits for the answer.
        overMap(
          <div class="card notice warning" role="alert">
            <h2>
              <Icon name="warning" />
              {source.name} has changed on disk
            </h2>
            <p>
              You have unsaved edits too. If you keep them, the next save replaces what is on disk. If you
              take the file, Undo brings them back.
            </p>
            <div class="row">
              <button type="button" onClick={() => source.keepDraft()}>
                Keep my edits
              </button>
              <button type="button" onClick={() => source.revert()}>
                Take the file
              </button>
            </div>
          </div>,
        )}
      {isRestored && !conflict && (
        <Notice about={source} kind="news" title="Your unsaved edits are back">
          <div class="row">
            <button type="button" onClick={() => source.keepDraft()}>
              Carry on with them
            </button>
            <button type="button" onClick={() => source.revert()}>
              Discard them
            </button>
          </div>
        </Notice>
      )}
      {message && (
        <Notice about={message} kind={message.kind} title={message.title}>
          {message.lines?.map((line, position) => (
            <p key={position} class="message">
              {line}
            </p>
          ))}
        </Notice>
      )}
      {stagesDone !== undefined && !progress && (
        <MakingMap done={stagesDone} onCancel={() => preview.cancel()} />
      )}
      {exporting && <Working title="Exporting the map" onCancel={() => exporting.abort()} />}
    </>
  )
}
