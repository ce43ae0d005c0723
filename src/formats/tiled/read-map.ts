import type { Orientation } from '../../core/hex/board.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import { NO_HEX_LETTER, TERRAIN_LETTERS, TERRAINS } from '../../core/settings/terrains.js'
import { show } from '../../core/settings/wording.js'
import type { MapInput } from '../import/map-input.js'
import { readTerrain, type TerrainOptions } from '../import/read-terrain.js'

/** How to read a Tiled map. */
export type TiledOptions = Pick<TerrainOptions, 'file' | 'readTileset' | 'layers'>

/** The terrain of a Tiled map. */
export interface TiledTerrain {
  /** To serve as the `map` of some settings. */
  map: { orientation: Orientation; terrain: string[] }
  /** What was added, moved, passed over or guessed. */
  warnings: string[]
}

/**
 * Reads a hexagonal Tiled map as letters of the built-in terrains alone: each tile becomes the one that it is like.
 * `readTerrain` keeps the map's own names.
 * @throws FormatError, which names what cannot be read.
 */
export function readTiledTerrain(input: MapInput, options: TiledOptions = {}): TiledTerrain {
  const { map, terrains, tiles, warnings } = readTerrain(input, {
    ...options,
    file: options.file ?? 'Tiled map',
  })
  const bases = new Map<string | null, number>(
    terrainsOf({ terrains }).types.map(({ name, base }) => [name, TERRAINS.indexOf(base)]),
  )
  const baseOf = (name: string | null): number => bases.get(name) ?? -1
  const terrain = map.terrain.map((row) =>
    typeof row === 'string'
      ? row
      : row.map((name) => TERRAIN_LETTERS[baseOf(name)] ?? NO_HEX_LETTER).join(''),
  )
  const guesses = tiles
    .filter(({ terrain, count }) => count > 0 && terrain !== null && Object.hasOwn(terrains, terrain))
    .map(
      ({ terrain, count }) =>
        `${show(terrain)} is read as ${TERRAINS[baseOf(terrain)]}: ${count} of the hexes.`,
    )
  return { map: { orientation: map.orientation ?? 'pointy', terrain }, warnings: [...warnings, ...guesses] }
}
