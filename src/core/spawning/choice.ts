import type { Stream } from '../random/stream.js'
import type { OptionsSchema, Registry } from '../settings/registry.js'
import type { Choice } from '../settings/schema/spawner-schema.js'

/** The seeded chance that an extension must use, so that games replay exactly. */
export type Random = Pick<Stream, 'next' | 'below' | 'between'>

/** An extension as a setting chose it. */
export interface Chosen<Entry> {
  name: string
  entry: Entry
  options: unknown
}

/** Looks up a choice. A name that stands alone gets the defaults of its options. */
export function chosen<Entry extends { options: OptionsSchema }>(
  registry: Registry<Entry>,
  choice: Choice,
): Chosen<Entry> {
  if (typeof choice !== 'string') {
    const [[name, options]] = Object.entries(choice)
    return { name, entry: registry.get(name), options }
  }
  const entry = registry.get(choice)
  const defaults = entry.options['~standard'].validate({})
  return { name: choice, entry, options: 'value' in defaults ? defaults.value : {} }
}
