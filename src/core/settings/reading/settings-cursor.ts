import type { SettingsPath } from '../settings-error.js'
import { entryOf, fold, type SyntaxEntry, type SyntaxNode } from '../text/syntax-tree.js'
import { show } from '../wording.js'

/** A problem whose line and column have yet to be worked out. */
export interface Finding {
  path: SettingsPath
  offset?: number
  message: string
  remedy: string
}

/** Reading stops here, so that a file of nothing but errors is refused as quickly as any other. */
export const MOST_FINDINGS = 200

/** A value in the settings, with the means to report what is wrong with it. */
export class SettingsCursor {
  readonly node: SyntaxNode
  readonly findings: Finding[]
  readonly path: SettingsPath

  constructor(node: SyntaxNode, findings: Finding[], path: SettingsPath = []) {
    this.node = node
    this.findings = findings
    this.path = path
  }

  get isFull(): boolean {
    return this.findings.length >= MOST_FINDINGS
  }

  /** Returns undefined, which is what a wrong value is read as. */
  report(message: string, remedy: string): undefined {
    if (!this.isFull) this.findings.push({ path: this.path, offset: this.node.offset, message, remedy })
  }

  /** The value at a path below this one. If it is left out, its position is that of the nearest around it. */
  at(...path: SettingsPath): SettingsCursor {
    return path.reduce((place: SettingsCursor, step) => {
      const entry = entryOf(place.node, String(step))
      const node = place.node.items?.[Number(step)] ?? entry?.node ?? { offset: place.node.offset }
      return place.#child(entry?.key ?? step, node)
    }, this)
  }

  /** The keys and values of an object, each key once. Repeats are reported. */
  *entries(compareAs = fold): Generator<{ text: string; key: SettingsCursor; value: SettingsCursor }> {
    const seen = new Map<string, string>()
    for (const entry of this.node.entries ?? []) {
      if (this.isFull) return
      const key = this.keyOf(entry)
      const first = seen.get(compareAs(entry.key))
      if (first === undefined) {
        seen.set(compareAs(entry.key), entry.key)
        yield { text: entry.key, key, value: this.#child(entry.key, entry.node) }
      } else {
        const spelling = first === entry.key ? '' : `, first as ${show(first)}`
        key.report(`Duplicate key: ${show(entry.key)} is given twice${spelling}.`, 'Keep one of them.')
      }
    }
  }

  /** The key of one of this object's entries, as a text value. */
  keyOf({ key, offset }: SyntaxEntry): SettingsCursor {
    return this.#child(key, { offset, value: key })
  }

  #child(step: string | number, node: SyntaxNode): SettingsCursor {
    return new SettingsCursor(node, this.findings, [...this.path, step])
  }
}
