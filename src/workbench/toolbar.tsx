import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { useObserved } from '../page/observable.js'
import { Icon } from '../page/shell/icon.js'
import { capitalised } from '../page/wording.js'
import { useCommandKeys } from './command-keys.js'
import { Confirm } from './confirm.js'
import { isHjson, type Doc } from './editing/document.js'
import { dataOf } from '../analysis/setting-paths.js'
import { layoutAt, written } from './editing/layout.js'
import type { Problem } from './editing/problems.js'
import { downloadSettings } from './files/exports.js'
import { ProblemLine } from './problem-line.js'
import { useWorkbench, type WorkbenchState, type Message } from './state/workbench-state.js'
import type { Source } from './state/source.js'

/** Undo and redo, whether the edits are saved, and the way to keep them: Save, or else Download. */
export function Toolbar(): JSX.Element {
  const workbench = useWorkbench()
  const { draft, source } = workbench
  const { doc, tree, settings, canUndo, canRedo } = useObserved(draft)
  const { base, conflict, saving } = useObserved(source)
  const [isAsking, setAsking] = useState(false)
  const [problem, setProblem] = useState<Problem>()
  const isWritable = base.revision !== undefined
  const verb = isWritable ? 'Save' : 'Download'
  const needsConverting = isHjson(doc.file) && !isHjson(source.name)
  const maySave = source.isEdited && !conflict && !saving && (settings !== undefined || !needsConverting)

  const write = (): void => {
    if (!isWritable) downloadSettings(draft.state.doc)
    else if (needsConverting) setAsking(true)
    else save(workbench, draft.state.doc)
  }
  const keep = async (): Promise<void> => {
    if (isWritable && !maySave) return
    // Only making the map shows whether the settings can be met.
    if (settings) await workbench.preview.settled()
    if (workbench.problem) setProblem(workbench.problem)
    else write()
  }
  const convert = (): void => {
    if (!tree) return
    draft.replace({ ...doc, file: source.name, text: `${written(dataOf(tree), layoutAt('', 0))}\n` })
    save(workbench, draft.state.doc)
  }
  useCommandKeys({ undo: () => draft.undo(), redo: () => draft.redo(), keep })

  return (
    <footer class="toolbar">
      <HistoryButton way="undo" keys="Ctrl+Z" isPossible={canUndo} />
      <HistoryButton way="redo" keys="Ctrl+Shift+Z" isPossible={canRedo} />
      <p class={source.isEdited ? 'edited' : undefined}>
        <b>{source.name}</b>
        <span role="status">{statusOf(source)}</span>
      </p>
      <button
        type="button"
        class={isWritable && maySave ? 'primary' : undefined}
        title={`${isWritable ? `Write ${source.name}` : 'This page cannot write the file'} (Ctrl+S)`}
        aria-disabled={isWritable && !maySave}
        onClick={keep}
      >
        {verb}
      </button>
      {problem && (
        <Confirm
          title="These settings give no map"
          action={`${verb} anyway`}
          onConfirm={write}
          onClose={() => setProblem(undefined)}
        >
          <ProblemLine problem={problem} />
          {isWritable && <p>Saving puts them in place of what {source.name} holds now.</p>}
        </Confirm>
      )}
      {isAsking && (
        <Confirm
          title="Save it as JSON?"
          action="Convert and save"
          onConfirm={convert}
          onClose={() => setAsking(false)}
        >
          <p>
            {doc.file} is Hjson, and {source.name} is JSON. Converting keeps every setting and drops the
            comments. To keep those too, download it under Files instead.
          </p>
        </Confirm>
      )}
    </footer>
  )
}

/** It is never `disabled`, which would drop the focus at the last step. */
function HistoryButton(props: { way: 'undo' | 'redo'; keys: string; isPossible: boolean }): JSX.Element {
  const { way, keys, isPossible } = props
  const { draft } = useWorkbench()
  const label = capitalised(way)
  return (
    <button
      type="button"
      class="round"
      aria-label={label}
      title={`${label} (${keys})`}
      aria-disabled={!isPossible}
      onClick={() => draft[way]()}
    >
      <Icon name={way} />
    </button>
  )
}

function statusOf({ state: { base, conflict, saving }, isEdited }: Source): string {
  if (saving) return 'Saving…'
  if (conflict) return 'Changed on disk'
  if (isEdited) return base.revision ? 'Not saved' : 'Edited'
  return base.isSaved ? 'Saved' : 'No changes'
}

function save(workbench: WorkbenchState, doc: Doc): void {
  const { source } = workbench
  if (source.state.saving) return
  const { isRecoded } = source.state.base
  void workbench.attempt(`${source.name} was not saved`, async (): Promise<Message | undefined> => {
    if (!(await source.save(doc))) {
      // A conflict has a notice of its own.
      if (source.state.conflict) return undefined
      throw new Error(
        'It has changed on disk meanwhile. Look at the file, then save again or download yours.',
      )
    }
    const lines = ['It is now in plain UTF-8. Every character is as it was.']
    return isRecoded ? { kind: 'news', title: `${source.name} is saved`, lines } : undefined
  })
}
