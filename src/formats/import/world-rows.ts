import { show } from '../../core/settings/wording.js'
import { NO_HEX_LETTER, TERRAIN_LETTERS, TERRAINS } from '../../core/settings/terrains.js'
import { FormatError } from '../format-error.js'
import { isRecord, type Fields } from '../tiled/fields.js'
import { checkMapSize, type TileGrid } from './tile-grid.js'
import type { Kind, TileKinds } from './tile-kinds.js'

const VERSION = 1

/** Reads the terrain of a world that Hexlode wrote as JSON. */
export function readWorldRows(world: Fields, kinds: TileKinds): TileGrid {
  const [version, orientation, terrain, legend = {}] = ['version', 'orientation', 'terrain', 'legend'].map(
    (key) => world.raw(key),
  )
  if (typeof version === 'number' && version > VERSION) {
    throw new FormatError(
      `It is a world of version ${version}, and this Hexlode reads up to version ${VERSION}. Update Hexlode.`,
    )
  }
  if (orientation !== 'pointy' && orientation !== 'flat')
    throw damaged('Its "orientation" is not pointy or flat.')
  if (!Array.isArray(terrain) || !terrain.every((row) => typeof row === 'string')) {
    throw damaged('Its "terrain" is not a list of rows.')
  }
  if (!isRecord(legend)) throw damaged('Its "legend" is not an object.')
  checkMapSize({ width: [...(terrain[0] ?? '').slice(0, 4096)].length, height: terrain.length })

  // The letters are the world's own, whatever they mean in the settings that take it.
  const known = new Map<string, Kind>([[NO_HEX_LETTER, kinds.empty(null)]])
  const kindOf = (letter: string): Kind => {
    const name = legend[letter] ?? TERRAINS[TERRAIN_LETTERS.indexOf(letter)]
    if (!known.has(letter) && typeof name === 'string' && name.trim() !== '') {
      known.set(letter, kinds.of({ names: [{ text: name, source: 'name' }] }))
    }
    const kind = known.get(letter)
    if (kind) return kind
    throw damaged(`Its "legend" does not say what ${show(letter)} is.`)
  }
  const rows = terrain.map((row) => Array.from(row.slice(0, 4096), kindOf))
  if (rows.some((row) => row.length !== rows[0].length))
    throw damaged('Its rows are not all the same length.')
  return { orientation, rows, warnings: [] }
}

function damaged(problem: string): FormatError {
  return new FormatError(`${problem} Export the world again.`)
}
