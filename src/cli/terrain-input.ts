import { createReadStream, readFileSync, statSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { readTerrain } from '../formats/import/read-terrain.js'
import { formatImport } from '../formats/import/report.js'
import { MOST_MAP_BYTES } from '../formats/tiled/document.js'
import { parseSettings } from '../core/settings/parse-settings.js'
import { letterRows } from '../core/settings/schema/drawn-rows.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { readBytes } from './read-bytes.js'
import type { Terminal } from './terminal.js'
import { fileError, UsageError } from './usage-error.js'

/** Some settings, with the terrain and size of a map in place of their own. Tells how its tiles were read. */
export async function withImportedTerrain(
  settings: Settings,
  file: string,
  layers: string[] | undefined,
  terminal: Terminal,
): Promise<Settings> {
  // A pipe must be read in pieces, which takes twice the memory.
  const bytes =
    readWhole(file) ??
    (await readBytes(createReadStream(file), MOST_MAP_BYTES).catch((error: unknown) => {
      throw fileError('read', file, error)
    }))
  // A map that came from another machine may name its tileset by a path that exists only there.
  const readTileset = (path: string): Uint8Array | undefined => {
    const portable = path.replaceAll('\\', '/')
    return [path, portable, basename(portable)].reduce<Uint8Array | undefined>(
      (found, each) => found ?? readWhole(resolve(dirname(file), each)),
      undefined,
    )
  }
  const imported = readTerrain(bytes, { file, readTileset, layers, terrains: settings.terrains })
  terminal.tell(`${file} has ${formatImport(imported, settings.terrains)}`)
  for (const warning of imported.warnings) terminal.tell(`Warning: ${warning}`)
  if (!layers && imported.layers.some(({ read }) => !read))
    terminal.tell('To choose layers, name each with --layer.')

  const terrains = Object.keys(imported.terrains).length > 0 ? imported.terrains : undefined
  const { orientation, connected, starts, symmetry } = settings.map
  if (starts && imported.map.starts)
    terminal.tell(`Warning: ${file} marks starts of its own, which take the place of map.starts.`)
  const map = { orientation, connected, starts, symmetry, ...imported.map, terrain: letterRows(imported) }
  const players = settings.players && Math.max(settings.players, imported.map.starts?.length ?? 0)
  return parseSettings({ ...settings, terrains, map, players })
}

/** A map may name any path, and reading a device or a pipe would never end. */
function readWhole(file: string): Uint8Array | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false })
    if (!stats?.isFile()) return undefined
    if (stats.size > MOST_MAP_BYTES)
      throw new UsageError(
        `it is over ${MOST_MAP_BYTES >> 20} MiB. Check the path, or save a copy with only the terrain layer.`,
      )
    return readFileSync(file)
  } catch (error) {
    throw fileError('read', file, error)
  }
}
