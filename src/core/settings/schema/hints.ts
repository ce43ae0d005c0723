import type { ExtensionKind } from '../registry.js'
import type { SettingsPath } from '../settings-error.js'

/** What a name may refer to. A resource's name serves as a node too. */
export type NameKind = 'resource' | 'node' | 'property' | 'terrain' | 'terrain or node'

/** Reports a problem at a path below the value being checked. */
export type Report = (path: SettingsPath, message: string, remedy: string) => void

/** What the reader needs to know of a schema beyond its type. `Part` is the type of a schema. */
export interface Hints<Part, Value = object> {
  /** A number that may be written as "70%". */
  percent?: boolean
  /** Text that keeps the spaces around it. */
  verbatim?: boolean
  /** Brings trimmed text to its usual form, before it is checked. */
  tidy?(text: string): string
  /** Text that names something declared, and is read as the declared spelling. */
  refersTo?: NameKind
  /** Text that declares a name of this kind. */
  declares?: NameKind
  /** Its name in the JSON Schema and among the exported input types, where it is written out once. */
  typeName?: string
  /** A list that is one row of a map: terrain names, which declare themselves, and null for no hex. */
  namesRow?: boolean
  /** Replaces the generic remedy for a wrong value. */
  remedy?: string
  /** The ceiling on a record's size. */
  maxEntries?: number
  /** A record of property values: the schema for each type that a property can be declared with. */
  byPropertyType?: Record<string, Part>
  /** An object that also takes the registered names of this kind as keys, or a union that takes them as text. */
  extensions?: ExtensionKind
  /** An object that is a choice between its keys. */
  oneKey?: boolean
  /** Keys that are right in other places, and the reason why not here. */
  misplaced?: Record<string, string>
  /** Keys that people guess, and the remedy for each. */
  guesses?: Record<string, string>
  /** Checks keys against each other. It runs even if some are wrong: those are left undefined. */
  check?(value: Partial<Value>, report: Report): void
}
