import type { Catalogue } from '../../resources/catalogue.js'
import { CEILINGS } from '../../settings/ceilings.js'
import * as s from '../../settings/schema/schema.js'
import { requireWorld } from '../require-world.js'
import { playStateOf, type PlayState } from '../world-parts.js'
import type { World } from '../world.js'
import { assertSave } from './save-error.js'
import { readSave, writeSave } from './save-text.js'
import { cellSchemas, count, list, storedShape, stream, type StoredWorld } from './stored-schema.js'
import { openWorld, storeWorld } from './stored-world.js'

/** What a world's save holds besides its format, version and settings. */
interface SavedWorld extends StoredWorld {
  play: PlayState
  /** Of the settings and all the rest. Whoever edits a save on purpose takes it out. */
  checksum?: number
}

/** A world as versioned JSON, with its settings and all that `clone` keeps. Equal worlds give equal text. */
export function saveWorld(world: World): string {
  requireWorld(world)
  const { settings, changes } = world.internals
  changes.requireIdle()
  const body = { ...storeWorld(world), play: playStateOf(world.internals) }
  return writeSave('world', settings, { ...body, checksum: checksumOf(settings, body) })
}

/**
 * The world of a save, which has the future that the saved one had. Nothing is generated.
 * @throws SaveError if it is damaged, too large, of a later release, or needs a plugin that is not registered.
 */
export function loadWorld(text: string): World {
  const { catalogue, settings, body: saved } = readSave('world', text, schemaOf)
  const { checksum, ...body } = saved
  assertSave(checksum === undefined || checksum === checksumOf(settings, body), 'its checksum does not match')
  return openWorld(catalogue, body, body.play)
}

function schemaOf(catalogue: Catalogue): s.Schema<SavedWorld> {
  const { index } = cellSchemas(catalogue.settings)
  const text = s.string().max(CEILINGS.textLength)
  const play = s.object({
    clock: s.object({ ticks: count, name: text, seed: s.string() }),
    edits: count,
    occupied: s.array(index),
    reserved: s.array(s.tuple([index, s.object({ rule: text, reason: text })])),
    allocator: stream,
    unlaid: list(count, catalogue.resources.length),
  })
  return s.looseObject({ ...storedShape(catalogue), play, checksum: count.optional() })
}

/** FNV-1a of some JSON with its keys sorted, so that a database or a formatter may write the save in its own way. */
function checksumOf(settings: unknown, body: object): number {
  const text = JSON.stringify([settings, body], (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
  })
  let hash = 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  return hash >>> 0
}
