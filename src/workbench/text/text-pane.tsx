import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { positionOf } from '../../core/settings/text/positions.js'
import { useObserved } from '../../page/observable.js'
import type { Path } from '../../analysis/setting-paths.js'
import { useWorkbench, useProblems } from '../state/workbench-state.js'
import type { Mark, TextEditor } from './text-editor.js'

/** The settings as text, with each problem marked on its line and listed below. */
export function TextPane(): JSX.Element {
  const workbench = useWorkbench()
  const { sought } = useObserved(workbench)
  const { doc } = useObserved(workbench.draft)
  const problems = useProblems()
  const host = useRef<HTMLDivElement>(null)
  const [editor, setEditor] = useState<TextEditor>()

  const placeOf = (path: Path): { line: number; column: number } =>
    positionOf(doc.text, path, { file: doc.file }) ?? { line: 1, column: 1 }
  const marks = problems.map(({ line, column = 1, path, message, remedy }): Mark => {
    return { ...(line === undefined ? placeOf(path) : { line, column }), message: `${message} ${remedy}` }
  })

  useLayoutEffect(() => {
    let opened: TextEditor | undefined
    void workbench.attempt('The text view could not be loaded', async () => {
      const { TextEditor } = await import('./text-editor.js')
      if (host.current) setEditor((opened = new TextEditor(host.current, workbench.draft)))
      return undefined
    })
    return () => opened?.destroy()
  }, [workbench])
  useLayoutEffect(() => editor?.mark(marks), [editor, doc, JSON.stringify(marks)])
  useLayoutEffect(() => {
    if (!editor || !sought) return
    const own = problems.findIndex(({ path }) => path.join() === sought.join())
    editor.goTo(marks[own] ?? placeOf(sought))
    workbench.set({ sought: undefined })
  }, [editor, sought])

  return (
    <>
      <div ref={host} class="editor" aria-busy={!editor} />
      {marks.length > 0 && (
        <ul class="marks" aria-label="Problems">
          {marks.map((mark, position) => (
            <li key={position}>
              <button type="button" onClick={() => editor?.goTo(mark)}>
                <b>Line {mark.line}</b> <span>{mark.message}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  )
}
