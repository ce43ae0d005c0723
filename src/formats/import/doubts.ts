import { isBuiltInTerrain, terrainsOf, type TerrainsSettings } from '../../core/settings/terrains-of.js'
import { listOf, show } from '../../core/settings/wording.js'
import { guessMeaning, isDoubtful } from './name-meaning.js'
import type { TileReport } from './read-terrain.js'

/** What an import writes in a terrain. Any other key there is the user's own work. */
export const IMPORTED_KEYS = ['like', 'tiles', 'letter'] as const

/** Whether a terrain has only the keys that an import writes. */
export function isAsImported(terrain: object): boolean {
  return Object.keys(terrain).every((key) => IMPORTED_KEYS.some((own) => own === key))
}

/** Warnings about the terrains whose meaning was guessed. Each stays until the settings say more than an import writes. */
export function doubtsAbout(tiles: readonly TileReport[], terrains: TerrainsSettings): string[] {
  const table = terrainsOf({ terrains })
  const doubtful = new Set<string>()
  let [hexes, unknown, hasBarrier] = [0, 0, false]
  for (const { terrain, count, source, listed } of tiles) {
    const type = terrain === null || count === 0 ? undefined : table.find(terrain)
    if (!type) continue
    const { name, like, walkable } = type
    hexes += count
    hasBarrier ||= !walkable
    // The terrain of a tile with no name is called after its tileset or, past the ceiling of terrains, is plains.
    const isNamed = source !== 'id'
    if (isBuiltInTerrain(name) ? isNamed || listed : !isAsImported(terrains[name])) continue
    if (like === undefined) unknown += count
    if (isNamed && like === guessMeaning(name) && isDoubtful(name, walkable))
      doubtful.add(`${show(name)} (read as ${walkable ? '' : 'not '}walkable)`)
  }
  const warnings: string[] = []
  if (!hasBarrier && unknown > hexes / 2) {
    warnings.push(
      `No terrain is recognised on ${unknown === hexes ? 'any hex' : `${unknown} of the ${hexes} hexes`}, so the whole ` +
        'map is walkable, even any sea. For each terrain that is water or mountain, set "like" to that, or ' +
        'give its tiles that name in the map.',
    )
  }
  if (doubtful.size > 0) {
    warnings.push(
      `These names leave it in doubt whether a terrain can be walked on: ${listOf([...doubtful])}. ` +
        'Give each another "like", or state its "walkable".',
    )
  }
  return warnings
}
