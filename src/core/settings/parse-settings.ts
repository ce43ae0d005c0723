import { Declarations } from './reading/declarations.js'
import { decode } from './text/decode.js'
import { countStarts, tidyRows } from './schema/drawn-rows.js'
import { DEFAULT_SIZE } from './schema/map-schema.js'
import { markChecked } from './fingerprints.js'
import { parseText } from './text/parse-text.js'
import { MOST_FINDINGS, SettingsCursor, type Finding } from './reading/settings-cursor.js'
import { positionFinder } from './text/positions.js'
import { readValue } from './reading/read-value.js'
import {
  BUILT_IN_RESOURCES,
  resourceSchema,
  settingsSchema,
  type CheckedSettings,
  type ResourceSettings,
  type Settings,
} from './schema/settings-schema.js'
import { SettingsError, type SettingsProblem } from './settings-error.js'
import type { SettingsInput } from './settings-input.js'
import { entryOf, SettingsSyntaxError, tagOf, treeOf, type SyntaxNode } from './text/syntax-tree.js'
import { showPath } from './wording.js'

const VERSION = 1

/** Takes all that `unknown` takes. Unlike it, it leaves the rest of a union for an editor to complete from. */
type Anything = NonNullable<unknown> | null | undefined

/** How to read settings. */
export interface ParseOptions {
  /** The file's name, for messages. One that ends in `.hjson` is read as Hjson. */
  file?: string
}

/**
 * Checks settings given as bytes, text or a plain object, and fills in their defaults.
 * @throws SettingsError with every problem found.
 */
export function parseSettings(input: SettingsInput | Anything = {}, { file }: ParseOptions = {}): Settings {
  const findings: Finding[] = []
  const note = ({ offset, message, remedy }: SettingsSyntaxError): void =>
    void findings.push({ path: [], offset, message, remedy })
  const noteOrStop = (error: SettingsSyntaxError): void => {
    if (findings.length + 1 >= MOST_FINDINGS) throw error
    note(error)
  }
  let text = ''
  try {
    const source = typeof input === 'string' ? input : bytesOf(input)
    if (source !== undefined) text = decode(source)
    const settings = read(source === undefined ? treeOf(input) : parseText(text, file, noteOrStop), findings)
    if (settings) return markChecked(settings)
  } catch (error) {
    if (!(error instanceof SettingsSyntaxError)) throw error
    note(error)
  }
  throw new SettingsError(locate(findings, text, file))
}

/** The bytes of a buffer or of any view of one. Undefined for anything else. */
export function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
  return tagOf(input) === 'ArrayBuffer' ? new Uint8Array(input as ArrayBuffer) : undefined
}

function read(tree: SyntaxNode, findings: Finding[]): Settings | undefined {
  const top = new SettingsCursor(tree, findings)
  if (top.at('tilesets').node.items) {
    return top.report('This is a Tiled map, not settings.', 'To use its terrain, name it after --terrain.')
  }
  const version = top.at('version')
  const written = version.node.value
  const number = typeof written === 'string' ? Number(written) : written
  // A later format may have keys that this one lacks, and calling those mistakes would mislead.
  if (typeof number === 'number' && number > VERSION) {
    return version.report(
      `These settings are version ${number}, and this Hexlode reads up to version ${VERSION}.`,
      'Update Hexlode.',
    )
  }
  const names = new Declarations(top)
  const declared = new SettingsCursor(withTerrains(tree, names.terrainsFromRows), findings)
  const checked = readValue(settingsSchema, declared, names) as CheckedSettings
  if (findings.length > 0) return undefined
  const builtIn = BUILT_IN_RESOURCES.filter(() => checked.builtInResources !== false).map((name) => [
    name,
    readValue(resourceSchema, new SettingsCursor({ entries: [] }, findings), names) as ResourceSettings,
  ])
  const resources = { ...Object.fromEntries(builtIn), ...checked.resources }
  return complete({ ...checked, resources })
}

/** The settings as if `terrains` listed these names too, each with no keys. */
function withTerrains(tree: SyntaxNode, names: readonly string[]): SyntaxNode {
  const section = entryOf(tree, 'terrains') ?? { key: 'terrains', node: { entries: [] } }
  if (names.length === 0 || !tree.entries || !section.node.entries) return tree
  const entries = [...section.node.entries, ...names.map((key) => ({ key, node: { entries: [] } }))]
  const others = tree.entries.filter((entry) => entry !== section)
  return { ...tree, entries: [...others, { ...section, node: { ...section.node, entries } }] }
}

/** Fills in the defaults that depend on other keys, and gives each seed its one form, as text. */
function complete({ seed, map, players, ...checked }: CheckedSettings): Settings {
  delete checked.$schema
  for (const table of Object.values(checked.tables))
    if (table.seed !== undefined) table.seed = String(table.seed)
  const rows = typeof map.terrain === 'string' ? undefined : tidyRows(map.terrain, checked.terrains)
  const size = rows ? { width: rows[0].length, height: rows.length } : DEFAULT_SIZE
  return {
    ...checked,
    ...(seed === undefined ? {} : { seed: String(seed) }),
    map: { ...size, ...map, terrain: rows ?? map.terrain },
    players: players ?? Math.max(map.starts?.length ?? countStarts(rows ?? []), map.symmetry ? 2 : 1),
  }
}

function locate(findings: Finding[], text: string, file: string | undefined): SettingsProblem[] {
  const positionAt = positionFinder(text)
  return findings
    .sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0))
    .map(({ path, offset, message, remedy }) => ({
      ...(file === undefined ? {} : { file }),
      ...(offset === undefined ? {} : positionAt(offset)),
      path,
      key: showPath(path),
      message,
      remedy,
    }))
}
