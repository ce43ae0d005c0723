import { defaultKeymap } from '@codemirror/commands'
import { bracketMatching } from '@codemirror/language'
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint'
import { Annotation, type ChangeSpec } from '@codemirror/state'
import { EditorView, highlightActiveLine, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view'
import type { Position } from '../../core/settings/text/positions.js'
import { lineEndOf } from '../editing/layout.js'
import type { Draft } from '../state/draft.js'
import { settingsLanguage } from './language.js'

/** Milliseconds without a key after which typing starts a new step to undo. */
const TYPING_PAUSE = 700
const TOKEN = /^("(?:[^"\\]|\\.)*"?|[^\s,:\]}]+|.)/

/** Marks a change that came from the draft, and so need not go back to it. */
const fromDraft = Annotation.define<boolean>()

/** A problem at its place in the text. */
export interface Mark extends Position {
  message: string
}

/** CodeMirror on the draft's text. It has no history of its own: the draft's serves text and controls alike. */
export class TextEditor {
  private readonly view: EditorView
  private readonly unsubscribe: () => void
  private typedAt = 0

  constructor(
    parent: HTMLElement,
    private readonly draft: Draft,
  ) {
    this.view = new EditorView({
      parent,
      doc: draft.state.doc.text,
      extensions: [
        lintGutter(),
        lineNumbers(),
        highlightActiveLine(),
        bracketMatching(),
        settingsLanguage,
        keymap.of(defaultKeymap),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Settings text', tabindex: '0' }),
        EditorView.updateListener.of((update) => this.report(update)),
      ],
    })
    this.unsubscribe = draft.subscribe(({ doc }) => this.show(doc.text))
  }

  mark(marks: readonly Mark[]): void {
    const { state } = this.view
    const diagnostics = marks.map((mark): Diagnostic => {
      const from = this.offsetOf(mark)
      const token = TOKEN.exec(state.sliceDoc(from, state.doc.lineAt(from).to))?.[0] ?? ''
      return { from, to: from + token.length, severity: 'error', message: mark.message }
    })
    this.view.dispatch(setDiagnostics(state, diagnostics))
  }

  goTo(position: Position): void {
    const anchor = this.offsetOf(position)
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) })
    this.view.focus()
  }

  destroy(): void {
    this.unsubscribe()
    this.view.destroy()
  }

  private offsetOf({ line, column }: Position): number {
    const { doc } = this.view.state
    const { from, to } = doc.line(Math.min(line, doc.lines))
    return Math.min(from + column - 1, to)
  }

  private report({ docChanged, transactions, state }: ViewUpdate): void {
    if (!docChanged || transactions.some((transaction) => transaction.annotation(fromDraft))) return
    const { draft } = this
    const { doc } = draft.state
    if (performance.now() - this.typedAt > TYPING_PAUSE) draft.endGesture()
    this.typedAt = performance.now()
    // The editor knows one kind of line end, and the file keeps its own.
    draft.replace(
      { ...doc, text: state.doc.sliceString(0, undefined, lineEndOf(doc.text)) },
      { gesture: 'typing' },
    )
  }

  private show(text: string): void {
    const [shown, wanted] = [this.view.state.doc.toString(), text.replace(/\r\n?/g, '\n')]
    if (shown === wanted) return
    const changes = difference(shown, wanted)
    const selection = { anchor: changes.from }
    this.view.dispatch({ changes, selection, scrollIntoView: true, annotations: fromDraft.of(true) })
  }
}

/** The one stretch that differs between two texts. */
function difference(before: string, after: string): ChangeSpec & { from: number } {
  const shorter = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shorter && before[head] === after[head]) head++
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) }
}
