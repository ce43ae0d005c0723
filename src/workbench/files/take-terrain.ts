import { IMPORTED_KEYS, isAsImported } from '../../formats/import/doubts.js'
import { readTerrain, type ImportedTerrain } from '../../formats/import/read-terrain.js'
import { MOST_MAP_BYTES } from '../../formats/tiled/document.js'
import { parseSettings } from '../../core/settings/parse-settings.js'
import { letterRows } from '../../core/settings/schema/drawn-rows.js'
import type { TerrainSettings } from '../../core/settings/schema/terrain-schema.js'
import { isBuiltInTerrain, terrainsOf, type TerrainsSettings } from '../../core/settings/terrains-of.js'
import { fold, type SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { parseTree, type Doc } from '../editing/document.js'
import { withRows } from '../editing/drawn-map.js'
import { removeValue, setValue } from '../editing/edits.js'
import {
  isSameTile,
  withChoice,
  withoutReading,
  type MapReading,
  type TileChoice,
} from '../editing/map-reading.js'
import { dependants } from '../editing/references.js'
import type { WorkbenchState } from '../state/workbench-state.js'
import { mapImportOf } from './imported-map.js'
import { paintingOn, repainted, type Painting } from './painting.js'

/** A change to how the map in the settings is read. */
export interface Rereading {
  layers?: readonly string[]
  choice?: TileChoice
}

const IS_TILESET = /\.(ts[jx]|json|xml)$/i

/**
 * Puts a map's terrain in the settings, as one step that can be undone. With a `rereading` it is the map that they
 * have already, and what has been painted on it stays.
 */
export async function takeTerrain(
  workbench: WorkbenchState,
  file: File,
  rereading?: Rereading,
): Promise<MapReading> {
  const mapImport = mapImportOf(workbench)
  const contents = new Map<File | undefined, Uint8Array>()
  for (const each of [file, ...mapImport.state.companions.filter(({ name }) => IS_TILESET.test(name))]) {
    contents.set(each, new Uint8Array(await each.slice(0, MOST_MAP_BYTES + 1).arrayBuffer()))
  }
  const { doc, tree } = workbench.draft.state
  if (!tree) throw new Error('The text of the settings has a syntax error. Mend that first.')

  const before = terrainsIn(doc)
  const last = doc.reading
  const previous = rereading && last
  const painting = previous && paintingOn(previous, doc, before)
  const spare = spareTerrains(last?.added ?? [], before, tree, painting)
  const given = previous?.given ?? (last ? withoutReading(before, last, spare) : before)
  const earlier = last?.choices.get(file.name) ?? []
  const { choice, layers = previous?.chosenLayers } = rereading ?? {}
  const choices = choice ? [...earlier.filter(({ tile }) => !isSameTile(tile, choice.tile)), choice] : earlier
  const terrains = previous
    ? choice
      ? withChoice(before, choice, spare)
      : before
    : choices.reduce((result, each) => withChoice(result, each, []), given)
  const imported = readTerrain(contents.get(file) as Uint8Array, {
    file: file.name,
    readTileset: (path) => contents.get(mapImport.companion(path)),
    layers,
    terrains,
    noHex: choices.flatMap(({ tile, terrain }) => (terrain === null ? tile : [])),
  })
  const after = withLetters(imported)
  const known = previous ? before : given
  const reading: MapReading = {
    file,
    chosenLayers: layers,
    tiles: imported.tiles,
    layers: imported.layers,
    warnings: imported.warnings,
    tileOf: imported.tileOf,
    terrains: after,
    rows: letterRows(imported) as string[],
    given,
    added: Object.keys(after).filter((name) => !Object.hasOwn(known, name) || previous?.added.includes(name)),
    choices: new Map(last?.choices).set(file.name, choices),
  }
  const result = withTerrains(doc, before, after)
  const rows = painting ? repainted(reading.rows, painting, imported.cellOf) : reading.rows
  workbench.draft.replace({ ...withRows(previous ? result : withMap(result, imported), rows), reading })
  return reading
}

/** The `added` terrains that can go with nothing lost: the user has not tuned them, named them in a rule or painted with them. */
function spareTerrains(
  added: readonly string[],
  terrains: TerrainsSettings,
  tree: SyntaxNode,
  painting?: Painting,
): string[] {
  const painted = new Set(painting?.hexes.map(({ letter }) => letter))
  return added.filter((name) => {
    const keys = terrains[name] ?? {}
    if (!isAsImported(keys)) return false
    return (
      isBuiltInTerrain(name) ||
      (!painted.has(keys.letter ?? '') && dependants(tree, 'terrains', name).length === 0)
    )
  })
}

/** Only `terrains` is read, as the rest may name a terrain that the map is about to add. */
function terrainsIn(doc: Doc): TerrainsSettings {
  const others = (parseTree(doc).entries ?? []).filter(({ key }) => fold(key) !== 'terrains')
  const alone = others.reduce((rest, { key }) => removeValue(rest, [key]), doc)
  return parseSettings(alone.text, { file: doc.file }).terrains ?? {}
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
      for (const key of IMPORTED_KEYS) {
        const [path, value] = [['terrains', name, key], after[name][key]]
        if (JSON.stringify(value) === JSON.stringify(before[name][key])) continue
        result = value === undefined ? removeValue(result, path) : setValue(result, path, value)
      }
    }
  }
  return result
}

/** The starts and the outline of the last map mean nothing on a new one. */
function withMap(doc: Doc, { map: { orientation, starts } }: ImportedTerrain): Doc {
  let result = ['land', 'shape', 'starts'].reduce((rest, key) => removeValue(rest, ['map', key]), doc)
  if (orientation) result = setValue(result, ['map', 'orientation'], orientation)
  if (starts) result = setValue(setValue(result, ['map', 'starts'], starts), ['players'], starts.length)
  return result
}
