import { SettingsCursor } from './settings-cursor.js'
import { unquote } from './read-scalar.js'
import { registeredOptions, type ExtensionKind, type OptionsSchema } from '../registry.js'
import type { SettingsPath } from '../settings-error.js'
import { fold, type SyntaxNode } from '../text/syntax-tree.js'
import { show, suggest } from '../wording.js'

/** The registered spelling of a namespaced name. Reports one that no program has registered. */
export function resolveExtension(
  kind: ExtensionKind,
  name: string,
  place: SettingsCursor,
): string | undefined {
  const known = [...registeredOptions(kind).keys()]
  const howToRegister =
    `Register the ${kind} before the settings are read. ` +
    'On the command line, load the module that does so with --plugin.'
  return (
    known.find((other) => fold(other) === fold(name)) ??
    place.report(`No ${kind} ${show(name)} is registered.`, suggest(name, known, howToRegister))
  )
}

/** Reads the options of a registered extension through the schema that it came with. */
export function readOptions(kind: ExtensionKind, name: string, place: SettingsCursor): unknown {
  const schema = registeredOptions(kind).get(name) as OptionsSchema
  const remedy = `Give the options that the ${kind} "${name}" takes.`
  const before = place.findings.length
  const written = plainData(place, new Set())
  if (place.findings.length > before) return undefined
  try {
    let result = validate(schema, written)
    if (result.issues) {
      // Its schema may come from any library, so only its complaints tell which texts are quoted numbers.
      const refused = new Set(result.issues.map(({ path }) => place.at(...path).node))
      const second = validate(schema, plainData(place, refused))
      if (!second.issues || second.issues.length < result.issues.length) result = second
    }
    for (const { path, message } of result.issues ?? []) place.at(...path).report(sentence(message), remedy)
    return result.value
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error)
    return place.report(`The options schema of "${name}" failed: ${sentence(reason)}`, 'Mend that schema.')
  }
}

/** Reads a registered name that stands alone as `{ name: {} }`, so that its options get their defaults. */
export function readBareExtension(
  kind: ExtensionKind,
  written: string,
  place: SettingsCursor,
): object | undefined {
  const name = resolveExtension(kind, written, place)
  const noOptions = new SettingsCursor({ offset: place.node.offset, entries: [] }, place.findings, place.path)
  return name === undefined ? undefined : { [name]: readOptions(kind, name, noOptions) }
}

const MOST_ISSUES = 50
const LONGEST_MESSAGE = 300

function validate(
  schema: OptionsSchema,
  options: unknown,
): { value?: unknown; issues?: { path: SettingsPath; message: string }[] } {
  const result = schema['~standard'].validate(options)
  if ('then' in result) {
    result.catch(() => {})
    throw new Error('It threw or is asynchronous, and settings are read synchronously.')
  }
  if (!result.issues) return { value: result.value }
  const issues = result.issues.slice(0, MOST_ISSUES).map(({ message, path = [] }) => {
    const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step))
    return { message, path: keys.map((key) => (typeof key === 'number' ? key : String(key))) }
  })
  return { issues }
}

function sentence(message: string): string {
  return message.slice(0, LONGEST_MESSAGE).replace(/\.?$/, '.')
}

/** Keys come out sorted, so that their order in the file cannot reach a world. */
function plainData(place: SettingsCursor, quoted: ReadonlySet<SyntaxNode>): unknown {
  const { items, entries, value } = place.node
  if (items) return items.map((_, index) => plainData(place.at(index), quoted))
  if (!entries) return typeof value === 'string' && quoted.has(place.node) ? unquote(value) : value
  const pairs: [string, unknown][] = []
  for (const { text, key, value } of place.entries((key) => key)) {
    if (text === '__proto__') key.report('"__proto__" cannot be a key.', 'Choose another.')
    else pairs.push([text, plainData(value, quoted)])
  }
  return Object.fromEntries(pairs.sort(([a], [b]) => (a < b ? -1 : 1)))
}
