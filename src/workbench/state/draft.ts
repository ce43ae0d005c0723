import { parseSettings } from '../../core/settings/parse-settings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { SettingsError } from '../../core/settings/settings-error.js'
import type { SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { Observable } from '../../page/observable.js'
import { editableTree, type Doc } from '../editing/document.js'
import type { Path } from '../../analysis/setting-paths.js'
import { History } from '../editing/history.js'
import type { Problem } from '../editing/problems.js'

/** The text on the workbench, and what it reads as. */
interface DraftState {
  doc: Doc
  /** Undefined while the text has a syntax error. */
  tree?: SyntaxNode
  /** Undefined while there are problems. */
  settings?: Settings
  problems: readonly Problem[]
  /** The setting that a control has just changed. */
  touched?: Path
  canUndo: boolean
  canRedo: boolean
}

/** How an edit came about. */
interface EditOptions {
  touched?: Path
  /** Edits of one gesture are undone together. */
  gesture?: string
}

/** The settings being edited. Their text is the only truth: controls read it, and change it in place. */
export class Draft extends Observable<DraftState> {
  private readonly history: History

  constructor(doc: Doc) {
    super({ ...read(doc), canUndo: false, canRedo: false })
    this.history = new History(doc)
  }

  /** Puts other text in its place, as a step that can be undone. */
  replace(doc: Doc, { touched, gesture }: EditOptions = {}): void {
    this.history.record(doc, gesture)
    this.catchUp(touched)
  }

  /** Changes the text through its syntax tree, if it has one. */
  edit(change: (doc: Doc) => Doc, options?: EditOptions): void {
    if (this.state.tree) this.replace(change(this.state.doc), options)
  }

  endGesture(): void {
    this.history.endGesture()
  }

  undo(): void {
    this.history.undo()
    this.catchUp()
  }

  redo(): void {
    this.history.redo()
    this.catchUp()
  }

  private catchUp(touched?: Path): void {
    const { present, canUndo, canRedo } = this.history
    if (present !== this.state.doc) this.update({ ...read(present), touched, canUndo, canRedo })
  }
}

function read(doc: Doc): Pick<DraftState, 'doc' | 'tree' | 'settings' | 'problems'> {
  const tree = editableTree(doc)
  try {
    return { doc, tree, settings: parseSettings(doc.text, { file: doc.file }), problems: [] }
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error
    return { doc, tree, settings: undefined, problems: error.problems }
  }
}
