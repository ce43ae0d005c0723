/** The built-in terrains. They always have the first ids, in this order. */
export const TERRAINS = ['water', 'mountain', 'plains', 'forest', 'hills', 'desert', 'town'] as const

/** The name of a built-in terrain. */
export type BuiltInTerrain = (typeof TERRAINS)[number]

/** The name of a terrain: a built-in one, or one that the settings add. */
export type Terrain = BuiltInTerrain | (string & {})

/** The letter of each built-in terrain in drawn rows, in the order of `TERRAINS`. */
export const TERRAIN_LETTERS = '~^.fhdT'

/** The marks of starts in drawn rows. They stand on plains. */
export const START_MARKS = '123456789'

export const [WATER, MOUNTAIN, PLAINS, FOREST, HILLS, DESERT, TOWN] = TERRAINS.keys()

/** The terrain id of a cell where the map has no hex. */
export const NO_HEX = -1

/** The letter of such a cell in drawn rows. */
export const NO_HEX_LETTER = '_'

/** A terrain id, or `NO_HEX`, for each cell. */
export type TerrainMap = Int8Array | Int16Array

/** One terrain, with every default filled in. */
export interface TerrainType {
  /** Its position in `TerrainTable.types`, which is what a map stores for each cell. */
  readonly id: number
  readonly name: string
  /** The built-in terrain at the end of its chain of `like`. It decides what is sea and what is a town. */
  readonly base: BuiltInTerrain
  /** The terrain that it starts from, if its `like` or its name says so. Without one it has plains' values. */
  readonly like?: string
  readonly walkable: boolean
  /** The turns that entering it takes. */
  readonly cost: number
  /** Whether it can hold deposits. */
  readonly deposits: boolean
  /** Its mark in drawn rows. */
  readonly letter: string
  /** As `#rrggbb`. Only if the settings give one, to it or to the terrain that it is like. */
  readonly color?: string
  /** Only if the settings give them, to it or to the terrain that it is like. */
  readonly sprites?: readonly string[]
  /** On a generated map, the share of each named terrain that this one takes over. */
  readonly covers?: Readonly<Record<string, number>>
  /** The names and tile ids that mean this terrain in an imported map. */
  readonly tiles?: readonly (string | number)[]
  /** The user's own JSON. Only if the settings give some, to it or to the terrain that it is like. */
  readonly data?: unknown
}

/** The built-in terrains as they are when no setting changes them. */
export const BUILT_IN_TYPES = TERRAINS.map((name, id): TerrainType => ({
  id,
  name,
  base: name,
  walkable: id >= PLAINS,
  cost: 1,
  deposits: id >= PLAINS && id !== TOWN,
  letter: TERRAIN_LETTERS[id],
}))

/** Numbers the terrains of some settings: the built-in ones, then the added ones by name. */
export class TerrainTable {
  constructor(readonly types: readonly TerrainType[] = BUILT_IN_TYPES) {}

  /** The terrain of this name, if there is one. */
  find(name: string): TerrainType | undefined {
    return this.types.find((type) => type.name === name)
  }

  /** A map of this many cells, all of one terrain. It takes a byte a cell unless the ids need two. */
  newMap(size: number, fill: number): TerrainMap {
    return (this.types.length <= 128 ? new Int8Array(size) : new Int16Array(size)).fill(fill)
  }
}
