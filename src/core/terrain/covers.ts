import { createNoise2D } from 'simplex-noise'
import { OPEN, Walker } from '../hex/walker.js'
import { Stream } from '../random/stream.js'
import { NO_HEX, TOWN, type TerrainMap, type TerrainTable, type TerrainType } from '../settings/terrains.js'
import { cellsOf, paint } from './cells.js'
import { splitHighest, type Field, type Fields } from './fields.js'

/** Where a terrain's patches gather. */
type Habitat = 'poles' | 'equator' | 'shore' | 'offshore'

/** Words in a terrain's name that give it a habitat. The first line that matches counts. */
const HABITATS: readonly (readonly [Habitat, RegExp])[] = [
  ['poles', /\b(tundra|snow|ice|glacier|taiga|arctic|polar)s?\b/],
  ['equator', /\b(jungle|rainforest|savannah?|tropical)s?\b/],
  ['offshore', /\b(deep|ocean)s?\b/],
  ['shore', /\b(coast|coastal|shallow|shore|beach|beaches|reef|marsh|swamp)s?\b/],
]

/**
 * Lets each terrain take over its share of those that it `covers`, in patches. A terrain is covered only once it
 * has gained all that it covers itself, so a share of 1 leaves none of it.
 */
export function paintCovers(
  terrain: TerrainMap,
  terrains: TerrainTable,
  fields: Fields,
  stream: Stream,
): void {
  const { board } = fields
  const covering = terrains.types.filter(({ covers }) => covers)
  if (covering.length === 0) return
  // Each terrain has noise of its own name, so that adding one leaves the patches of the others where they were.
  const seed = String(stream.next())
  const patchWidth = Math.max(4, 1.5 * Math.sqrt(Math.sqrt(board.size)))
  const pullOf = habitatPull(terrain, terrains, fields)
  const done = new Set<TerrainType>()
  const values = new Float32Array(board.size)

  function cover(type: TerrainType): void {
    if (done.has(type)) return
    done.add(type)
    for (const source of terrains.types) if (shareOf(type, source) > 0) cover(source)

    const takers = covering.filter((taker) => shareOf(taker, type) > 0)
    if (takers.length === 0) return
    // Those with a habitat choose first, or the others would take it from them.
    takers.sort((a, b) => Number(!habitatOf(a)) - Number(!habitatOf(b)))
    let left = cellsOf(terrain, type.id)
    const total = left.length
    let sharesTaken = 0
    for (const taker of takers) {
      sharesTaken += shareOf(taker, type)
      const count = Math.round(total * sharesTaken) - (total - left.length)
      if (count <= 0) continue
      if (count >= left.length) return paint(terrain, left, taker.id)
      const noise = createNoise2D(new Stream(seed, taker.name).next)
      const patches = fields.layered(noise, patchWidth, 0)
      const pull = pullOf(habitatOf(taker))
      const [taken, rest] = splitHighest(
        left,
        fields.sample(left, (index) => 0.3 * patches(index) + pull(index), values),
        count,
      )
      paint(terrain, taken, taker.id)
      left = rest
    }
  }
  terrains.types.forEach(cover)
}

/** The terrain that a founded town is made of: the town, or whatever covers half of it or more. */
export function townTerrain({ types }: TerrainTable): TerrainType {
  const chain = [types[TOWN]]
  for (const type of chain) {
    const taker = types.find((other) => shareOf(other, type) >= 0.5 && !chain.includes(other))
    if (taker) chain.push(taker)
  }
  return chain[chain.length - 1]
}

function shareOf({ covers }: TerrainType, { name }: TerrainType): number {
  return covers && Object.hasOwn(covers, name) ? covers[name] : 0
}

function habitatOf({ name }: TerrainType): Habitat | undefined {
  const words = name.replace(/([a-z])([A-Z])|[_\d]/g, '$1 $2').toLowerCase()
  return HABITATS.find(([, pattern]) => pattern.test(words))?.[0]
}

/** For a habitat, how strongly each cell draws its patches. */
function habitatPull(
  terrain: TerrainMap,
  { types }: TerrainTable,
  { board }: Fields,
): (habitat?: Habitat) => Field {
  const latitude = (index: number): number => Math.abs((2 * board.row(index) + 1) / board.height - 1)
  let toShore: Int32Array | undefined
  const measureShore = (): Int32Array => {
    const shore: number[] = []
    for (let index = 0; index < board.size; index++) {
      if (types[terrain[index]]?.base !== 'water') continue
      for (const next of board.neighbours(index))
        if (terrain[next] !== NO_HEX && types[terrain[next]].base !== 'water') shore.push(index, next)
    }
    return new Walker(board, new Uint8Array(board.size).fill(OPEN)).walkFrom([...new Set(shore)]).steps
  }
  return (habitat) => {
    if (!habitat) return () => 0
    if (habitat === 'poles') return (index) => 1.5 * latitude(index)
    if (habitat === 'equator') return (index) => -1.2 * latitude(index)
    const steps = (toShore ??= measureShore())
    return (index) => (habitat === 'shore' ? -0.7 : 0.7) * Math.sqrt(Math.max(0, steps[index]))
  }
}
