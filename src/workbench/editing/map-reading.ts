import type { ImportedTerrain, TileCoordinates } from '../../formats/import/read-terrain.js'
import { comparableTile } from '../../formats/import/tile-kinds.js'
import type { TerrainSettings } from '../../core/settings/schema/terrain-schema.js'
import type { TerrainsSettings } from '../../core/settings/terrains-of.js'

type Tile = string | number

/** What the user says of a kind of tile. */
export interface TileChoice {
  tile: Tile
  /** Null for no hex. Left out, the importer decides again. */
  terrain?: string | null
  /** Makes that terrain the tile's own, and like this one; with an empty text, like none. */
  like?: string
}

/** One reading of a map that the user opened. */
export interface MapReading extends Omit<ImportedTerrain, 'map'>, Pick<TileCoordinates, 'tileOf'> {
  /** The map's own file. */
  file: File
  /** The layers that the user chose, if any. */
  chosenLayers?: readonly string[]
  /** The rows of letters that it gave, before any painting. */
  rows: readonly string[]
  /** The `terrains` of the settings before this map came. */
  given: TerrainsSettings
  /** The terrains that this map and its choices have added. */
  added: readonly string[]
  /** The choices made for this map and for those before it, by the name of each map's file. */
  choices: ReadonlyMap<string, readonly TileChoice[]>
}

export function isSameTile(one: Tile, other: Tile): boolean {
  return comparableTile(one) === comparableTile(other)
}

/** Moves a tile to the `tiles` of the chosen terrain. One of the `spare` terrains that is left with no tile goes. */
export function withChoice(
  terrains: TerrainsSettings,
  { tile, terrain, like }: TileChoice,
  spare: readonly string[],
): TerrainsSettings {
  const result = new Map<string, TerrainSettings>()
  for (const [name, { tiles = [], ...keys }] of Object.entries(terrains)) {
    const left = tiles.filter((other) => !isSameTile(other, tile))
    if (left.length > 0) result.set(name, { ...keys, tiles: left })
    else if (name === terrain || !spare.includes(name)) result.set(name, keys)
  }
  if (terrain) {
    const { like: formerLike, ...keys } = result.get(terrain) ?? {}
    const parent = like ?? formerLike
    result.set(terrain, { ...(parent && { like: parent }), ...keys, tiles: [...(keys.tiles ?? []), tile] })
  }
  return Object.fromEntries(result)
}

/** Takes back what a map and its choices wrote: each tile and each `like` is as it was given, and the `spare` terrains go. */
export function withoutReading(
  terrains: TerrainsSettings,
  { file, given, added, choices }: MapReading,
  spare: readonly string[],
): TerrainsSettings {
  const chosen = choices.get(file.name) ?? []
  const kept = new Map(Object.entries(terrains).filter(([name]) => !spare.includes(name)))
  for (const { terrain, like } of chosen) {
    const keys = terrain && like !== undefined && kept.get(terrain)
    if (keys) kept.set(terrain, { ...keys, like: given[terrain]?.like })
  }
  const ownerOf = (tile: Tile): string | undefined =>
    Object.keys(given).find(
      (name) => kept.has(name) && given[name].tiles?.some((own) => isSameTile(own, tile)),
    )
  return [...chosen.map(({ tile }) => tile), ...added.flatMap((name) => kept.get(name)?.tiles ?? [])].reduce(
    (result: TerrainsSettings, tile) => withChoice(result, { tile, terrain: ownerOf(tile) }, []),
    Object.fromEntries(kept),
  )
}
