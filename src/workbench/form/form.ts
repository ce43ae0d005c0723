import { createContext, type ComponentChildren } from 'preact'
import { useContext } from 'preact/hooks'
import type { Schema } from '../../core/settings/schema/schema.js'
import { fold, treeOf, type SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { showPath } from '../../core/settings/wording.js'
import { capitalised } from '../../page/wording.js'
import type { Doc } from '../editing/document.js'
import { nodeAt, type Path } from '../../analysis/setting-paths.js'
import type { Hint } from '../editing/hints.js'
import type { Problem } from '../editing/problems.js'
import { schemaAt } from '../editing/shapes.js'

/** What every control of the form reads, and the ways in which it may change the settings. */
export interface Form {
  tree?: SyntaxNode
  problems: readonly Problem[]
  hints: readonly Hint[]
  touched?: Path
  sought?: Path
  /** A `live` change joins the next one at that path, as one step to undo. */
  set(path: Path, value: unknown, live?: boolean): void
  /** Writes a new value, and brings its control into view. */
  add(path: Path, value: unknown): void
  remove(path: Path): void
  /** Makes any other change, on behalf of the control at a path. */
  edit(path: Path, change: (doc: Doc) => Doc): void
}

/** One setting, as its control is given it. */
export interface FieldProps {
  schema: Schema
  path: Path
  /** What is written there. */
  node?: SyntaxNode
  label: string
  help?: string
  /** A button beside the label. */
  action?: ComponentChildren
}

export const FormContext = createContext<Form | undefined>(undefined)

export function useForm(): Form {
  return useContext(FormContext) as Form
}

/** The props of the setting at a path. While it is left out, it shows the value that it then has. */
export function useSetting(): (path: Path, implied?: unknown) => FieldProps {
  const { tree } = useForm()
  return (path, implied) => {
    const schema = schemaAt(...path)
    const node = nodeAt(tree, ...path) ?? (implied === undefined ? undefined : treeOf(implied))
    return { schema, path, node, label: labelOf(String(path.at(-1))), help: schema.description }
  }
}

/** What marks the control of a setting in the page, however the file spells its keys. */
export function settingMark(path: Path): string {
  return showPath(path.map((step) => (typeof step === 'string' ? fold(step) : step)))
}

const LABELS = new Map([
  ['allocateChance', 'Chance'],
  ['builtInResources', 'Built-in resources'],
  ['color', 'Colour'],
  ['server', 'Shared world'],
  ['motd', 'Message of the day'],
  ['min', 'Minimum'],
  ['max', 'Maximum'],
  ['perTick', 'Hexes a tick'],
])

/** A key of the schema in words: `preferredDistance` is "Preferred distance". */
export function labelOf(key: string): string {
  return LABELS.get(key) ?? capitalised(key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`))
}
