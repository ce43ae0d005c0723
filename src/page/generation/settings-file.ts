import { parseSettings } from '../../core/settings/parse-settings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { addressParam } from '../address.js'
import { PRESETS } from './presets.js'

const USUAL_NAME = 'settings.json'

type PresetName = keyof typeof PRESETS

/** The settings file as it was read: its settings, or why there are none. */
export interface SettingsFile {
  name: string
  /** Whether its server reports edits. A static host does not. */
  live: boolean
  /** Set if it came in a share link, and so is none of this site's. */
  shared?: boolean
  /** Set if it is one of the shipped presets, opened in place of the site's own file. */
  preset?: PresetName
  bytes?: Uint8Array
  /** What a save must quote. Set only if its server takes saves. */
  revision?: string
  settings?: Settings
  error?: Error
}

/** The preset that the page's address names, if it names one. */
function presetInAddress(): PresetName | undefined {
  const name = addressParam('preset')
  return name !== undefined && Object.hasOwn(PRESETS, name) ? (name as PresetName) : undefined
}

/** Reads the settings file that lies beside the page, or the preset that the address names. */
export async function fetchSettings(): Promise<SettingsFile> {
  const preset = presetInAddress()
  const path = preset ? `presets/${preset}.json` : USUAL_NAME
  const response = await fetch(`./${path}`, { cache: 'no-store' }).catch(() => undefined)
  const served = response?.headers.get('X-Hexlode-File')
  const name = served ? decodeURIComponent(served) : preset ? `${preset}.json` : USUAL_NAME
  const file: SettingsFile = { name, live: Boolean(served), preset }
  try {
    if (!response?.ok) {
      throw new Error(
        `${file.name} could not be loaded. Check that it is there and that the server is running.`,
      )
    }
    file.bytes = new Uint8Array(await response.arrayBuffer())
    if (served && response.headers.get('Allow')?.includes('PUT'))
      file.revision = response.headers.get('ETag') ?? undefined
    return { ...file, settings: parseSettings(file.bytes, { file: file.name }) }
  } catch (error) {
    return { ...file, error: error as Error }
  }
}

/** Reads the file again after each edit, for as long as the page lives. */
export function followEdits(onEdit: (file: SettingsFile) => void): void {
  let events: EventSource | undefined
  let reads = 0
  const read = async (): Promise<void> => {
    const mine = ++reads
    const file = await fetchSettings()
    if (mine === reads) onEdit(file)
  }
  // A browser allows six connections to a host, so hidden tabs must not each hold one.
  const connect = (): void => {
    events?.close()
    if (document.hidden) return
    events = new EventSource('./settings-events')
    // Reading on `open` catches what was edited while there was no connection.
    events.onopen = events.onmessage = read
  }
  document.addEventListener('visibilitychange', connect)
  connect()
}

/** Whether two settings give the same maps and games, whatever the order of their keys. */
export function sameSettings(a: Settings, b: Settings): boolean {
  return a === b || canonicalText(a) === canonicalText(b)
}

/** `sameSettings`, but for their `seed`. */
export function sameRules(a: Settings, b: Settings): boolean {
  return a === b || sameSettings({ ...a, seed: undefined }, { ...b, seed: undefined })
}

/** Settings as JSON, in which the order that their keys were written in does not show. */
export function canonicalText(settings: Settings): string {
  return JSON.stringify(settings, withSortedKeys)
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (!value || typeof value !== 'object' || Array.isArray(value)) return value
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
}
