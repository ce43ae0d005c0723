import { readTerrain, type ImportedTerrain } from '../../formats/import/read-terrain.js'
import { MOST_MAP_BYTES } from '../../formats/tiled/document.js'
import { parseSettings } from '../../core/settings/parse-settings.js'
import { letterRows } from '../../core/settings/schema/drawn-rows.js'
import type { TerrainSettings } from '../../core/settings/schema/terrain-schema.js'
import { tileName } from '../../core/settings/terrain-words.js'
import { isBuiltInTerrain, terrainsOf, type TerrainsSettings } from '../../core/settings/terrains-of.js'
import { fold } from '../../core/settings/text/syntax-tree.js'
import { parseTree, type Doc } from '../editing/document.js'
import { withRows } from '../editing/drawn-map.js'
import { removeValue, setValue } from '../editing/edits.js'
import type { WorkbenchState } from '../state/workbench-state.js'
import { mapImportOf, type MapReading } from './imported-map.js'

/** What the user says of a kind of tile. With no `terrain`, the importer decides again. */
export interface TileChoice {
  tile: string | number
  terrain?: string
  /** Makes that terrain the tile's own, and like this one; with an empty text, like none. */
  like?: string
}

/** How to read a map again. */
export interface Rereading {
  previous?: MapReading
  layers?: readonly string[]
  choice?: TileChoice
}

const IS_TILESET = /\.(ts[jx]|json|xml)$/i

/** Puts a map's terrain in the settings, as one step that can be undone. */
export async function takeTerrain(
  workbench: WorkbenchState,
  file: File,
  { previous, layers = previous?.layers, choice }: Rereading = {},
): Promise<MapReading> {
  const mapImport = mapImportOf(workbench)
  const contents = new Map<File | undefined, Uint8Array>()
  for (const each of [file, ...mapImport.state.companions.filter(({ name }) => IS_TILESET.test(name))]) {
    contents.set(each, new Uint8Array(await each.slice(0, MOST_MAP_BYTES + 1).arrayBuffer()))
  }
  const { draft } = workbench
  if (!draft.state.tree) throw new Error('The text of the settings has a syntax error. Mend that first.')

  const before = terrainsIn(draft.state.doc)
  const ours = previous?.added ?? []
  const terrains = choice ? withChoice(before, choice, ours) : before
  const imported = readTerrain(contents.get(file) as Uint8Array, {
    file: file.name,
    readTileset: (path) => contents.get(mapImport.companion(path)),
    layers,
    terrains,
  })
  const rows = letterRows(imported) as string[]
  const after = withLetters(imported)
  // The starts of the last map mean nothing on a new one.
  const cleared = (doc: Doc): Doc => (previous ? doc : removeValue(doc, ['map', 'starts']))
  draft.edit((doc) => withMap(withTerrains(cleared(doc), before, after), imported, rows))
  const added = [...ours, ...Object.keys(after).filter((name) => !Object.hasOwn(before, name))]
  const reading = { file, layers, imported: { ...imported, terrains: after }, added, rows }
  mapImport.record(reading)
  return reading
}

/** Only `terrains` is read, as the rest may name a terrain that the map is about to add. */
function terrainsIn(doc: Doc): TerrainsSettings {
  const others = (parseTree(doc).entries ?? []).filter(({ key }) => fold(key) !== 'terrains')
  const alone = others.reduce((rest, { key }) => removeValue(rest, [key]), doc)
  return parseSettings(alone.text, { file: doc.file }).terrains ?? {}
}

/** Moves a tile to the `tiles` of the chosen terrain. One of `ours` that is left with no tile, and no use, goes. */
function withChoice(
  terrains: TerrainsSettings,
  { tile, terrain, like }: TileChoice,
  ours: readonly string[],
): TerrainsSettings {
  const isOther = (other: string | number): boolean => fold(tileName(other)) !== fold(tileName(tile))
  const parents = Object.values(terrains).map((each) => each.like)
  const result = new Map<string, TerrainSettings>()
  for (const [name, { tiles = [], ...keys }] of Object.entries(terrains)) {
    const left = tiles.filter(isOther)
    const isSpare = left.length === 0 && ours.includes(name) && !parents.includes(name) && name !== terrain
    if (!isSpare) result.set(name, { ...keys, ...(left.length > 0 && { tiles: left }) })
  }
  if (terrain !== undefined) {
    const { like: formerLike, ...keys } = result.get(terrain) ?? {}
    const parent = like ?? formerLike
    result.set(terrain, { ...(parent && { like: parent }), ...keys, tiles: [...(keys.tiles ?? []), tile] })
  }
  return Object.fromEntries(result)
}

/** A letter that is derived changes as terrains come and go, so those in the rows are written down. */
function withLetters({ terrains, tiles }: ImportedTerrain): Record<string, TerrainSettings> {
  const table = terrainsOf({ terrains })
  const inRows = new Set(tiles.flatMap(({ terrain, count }) => (count > 0 ? terrain : [])))
  return Object.fromEntries(
    Object.entries(terrains).map(([name, keys]) => [
      name,
      inRows.has(name) && !isBuiltInTerrain(name) ? { ...keys, letter: table.find(name)?.letter } : keys,
    ]),
  )
}

/** Writes only what differs, so that the user's comments and spelling stay. */
function withTerrains(doc: Doc, before: TerrainsSettings, after: TerrainsSettings): Doc {
  let result = doc
  for (const name of new Set([...Object.keys(before), ...Object.keys(after)])) {
    if (!Object.hasOwn(after, name)) result = removeValue(result, ['terrains', name])
    else if (!Object.hasOwn(before, name)) result = setValue(result, ['terrains', name], after[name])
    else {
      for (const key of ['like', 'tiles', 'letter'] as const) {
        const [path, value] = [['terrains', name, key], after[name][key]]
        if (JSON.stringify(value) === JSON.stringify(before[name][key])) continue
        result = value === undefined ? removeValue(result, path) : setValue(result, path, value)
      }
    }
  }
  return result
}

function withMap(doc: Doc, { map: { orientation, starts } }: ImportedTerrain, rows: readonly string[]): Doc {
  let result = removeValue(removeValue(doc, ['map', 'land']), ['map', 'shape'])
  if (orientation) result = setValue(result, ['map', 'orientation'], orientation)
  if (starts) result = setValue(setValue(result, ['map', 'starts'], starts), ['players'], starts.length)
  return withRows(result, rows)
}
