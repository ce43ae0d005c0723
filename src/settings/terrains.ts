/** Every terrain. A world stores a cell's terrain as its position in this list. */
export const TERRAINS = ['water', 'mountain', 'plains', 'forest', 'hills', 'desert', 'town'] as const

/** The name of a terrain. */
export type Terrain = (typeof TERRAINS)[number]

/** The letter of each terrain in drawn rows, in the order of `TERRAINS`. */
export const TERRAIN_LETTERS = '~^.fhdT'

/** The marks of starts in drawn rows. They stand on plains. */
export const START_MARKS = '123456'

/** The terrains that can hold a deposit. */
export const DEPOSIT_TERRAINS = ['plains', 'forest', 'hills', 'desert'] as const

export const [WATER, MOUNTAIN, PLAINS, FOREST, HILLS, DESERT, TOWN] = TERRAINS.keys()

/** Whether an explorer can stand on a terrain, given by its position in `TERRAINS`. */
export function isWalkable(terrain: number): boolean {
  return terrain >= PLAINS
}
