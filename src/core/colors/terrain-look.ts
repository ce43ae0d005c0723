import type { BuiltInTerrain, TerrainType } from '../settings/terrains.js'
import { familiarWords, hashName } from './names.js'
import { mix } from './tones.js'

/** The average colour of each built-in terrain's tiles, for views too far out to draw them. */
export const TERRAIN_COLORS: Record<BuiltInTerrain, string> = {
  water: '#3a88a8',
  mountain: '#8e8890',
  plains: '#b9cc73',
  forest: '#659b5c',
  hills: '#cda76c',
  desert: '#edd59a',
  // The colour of its roofs: on average the town would be lost among the hills.
  town: '#d0663f',
}

/** The patterns that a generated tile can have. */
export type MotifName =
  | 'waves'
  | 'grass'
  | 'undergrowth'
  | 'hills'
  | 'dunes'
  | 'peaks'
  | 'houses'
  | 'reeds'
  | 'furrows'
  | 'pebbles'
  | 'cracks'
  | 'stars'
  | 'clouds'
  | 'asteroids'
  | 'planet'
  | 'station'

/** How a terrain is drawn when it has no sprites. */
export interface TerrainLook {
  motif: MotifName
  color: string
  /** The built-in terrain whose files it uses, if it is one or has the name of one, and has not been recoloured. */
  shipped?: BuiltInTerrain
}

const MOTIF_OF_BASE: Record<BuiltInTerrain, MotifName> = {
  water: 'waves',
  mountain: 'peaks',
  plains: 'grass',
  forest: 'undergrowth',
  hills: 'hills',
  desert: 'dunes',
  town: 'houses',
}

const FAMILIAR: readonly (readonly [words: string, motif: MotifName, color: string])[] = [
  ['water sea', 'waves', TERRAIN_COLORS.water],
  ['ocean deep', 'waves', '#2d7096'],
  ['coast shallow lagoon reef', 'waves', '#52aabb'],
  ['lake river pond', 'waves', '#4a9cc4'],
  ['mountain peak cliff', 'peaks', TERRAIN_COLORS.mountain],
  ['volcano', 'peaks', '#6e5350'],
  ['plain field', 'grass', TERRAIN_COLORS.plains],
  ['grass grassland meadow pasture', 'grass', '#96c468'],
  ['savanna savannah steppe prairie', 'grass', '#d3c36c'],
  ['farm farmland crop', 'furrows', '#d9bd5e'],
  ['forest wood woodland tree', 'undergrowth', TERRAIN_COLORS.forest],
  ['jungle rainforest', 'undergrowth', '#3f8f5c'],
  ['taiga pine boreal', 'undergrowth', '#5c8a78'],
  ['hill highland', 'hills', TERRAIN_COLORS.hills],
  ['desert dune', 'dunes', TERRAIN_COLORS.desert],
  ['sand beach', 'dunes', '#f0dfb0'],
  ['swamp marsh bog wetland fen', 'reeds', '#77906a'],
  ['tundra', 'pebbles', '#b9c4b0'],
  ['snow arctic frozen', 'dunes', '#e9f0f4'],
  ['ice glacier', 'cracks', '#c4e2ec'],
  ['lava magma', 'cracks', '#c8482a'],
  ['dirt mud earth road', 'pebbles', '#b08c62'],
  ['rock rocky stone gravel', 'pebbles', '#a5a09c'],
  ['badland wasteland canyon mesa', 'cracks', '#c58a5e'],
  ['town city village castle', 'houses', '#c9a070'],
  ['void abyss', 'stars', '#0d0f22'],
  ['space vacuum', 'stars', '#1b2044'],
  ['nebula', 'clouds', '#59388a'],
  ['cloud fog dust gas', 'clouds', '#6d6f94'],
  ['asteroid belt debris', 'asteroids', '#2e2f4a'],
  ['planet moon', 'planet', '#3f8fb0'],
  ['star sun', 'planet', '#f0a93c'],
  ['station starport spaceport outpost', 'station', '#4c6a94'],
]

const LOOK_OF_WORD = new Map(
  FAMILIAR.flatMap(([words, motif, color]) =>
    words.split(' ').map((word) => [word, { motif, color }] as const),
  ),
)

/** Motifs of level ground. They would disguise a terrain that is like a sea, a mountain or a town. */
const LEVEL: ReadonlySet<MotifName> = new Set(['grass', 'dunes', 'pebbles', 'furrows', 'reeds'])

/** Mixed into the colour of a terrain with an unfamiliar name, so that it differs from the one that it is like. */
const TINTS = [
  '#3f8f7a',
  '#c9793c',
  '#8a6fc0',
  '#e8dfa0',
  '#4f7fc4',
  '#b85468',
  '#5d6b3a',
  '#d8e6e8',
  '#7a5a48',
]
const TINT_SHARES = [0.3, 0.45, 0.6, 0.75]

/** The colour of a terrain, as `#rrggbb`: the one in its settings, or else one that suits its name and its `like`. */
export function terrainColor(type: TerrainType): string {
  return terrainLook(type).color
}

/** The look of a terrain. In a name such as `snowy forest`, the first familiar word gives the colour, and the last the motif. */
export function terrainLook({ name, base, color }: TerrainType): TerrainLook {
  const words = familiarWords(name, LOOK_OF_WORD)
  const named = words.at(-1)?.motif
  const isDisguise = named !== undefined && LEVEL.has(named) && base !== 'plains' && base !== 'desert'
  const motif = named === undefined || isDisguise ? MOTIF_OF_BASE[base] : named
  if (color) return { motif, color }
  if (name.toLowerCase().replace(/s$/, '') === base.replace(/s$/, '')) {
    return { motif, color: TERRAIN_COLORS[base], shipped: base }
  }
  const hash = hashName(name)
  const [tint, share] = [TINTS[hash % TINTS.length], TINT_SHARES[hash % TINT_SHARES.length]]
  if (words.length === 0) {
    return { motif, color: mix(TERRAIN_COLORS[base], tint, base === 'plains' ? share : share / 2) }
  }
  // `grass 1` and `grass 2` must differ too, if only a little.
  return { motif, color: /\d/.test(name) ? mix(words[0].color, tint, 0.15) : words[0].color }
}
