import type { Orientation } from '../../core/hex/board.js'
import { listOf, show } from '../../core/settings/wording.js'
import { FormatError } from '../format-error.js'
import { checkMapSize, notAMap, type TileGrid } from '../import/tile-grid.js'
import { MOST_TILES, type Kind, type TileKinds } from '../import/tile-kinds.js'
import { broken, type Fields } from './fields.js'
import { eachTile, readPatches, type Patch } from './layer-data.js'
import { layersToRead, searchOtherLayers, tileLayersOf, type TileLayer } from './layers.js'
import { TileLookup } from './tile-lookup.js'
import { textProperty } from './tile-names.js'

/** The cells of a Tiled map that a world takes, in the map's own coordinates. */
interface Frame {
  left: number
  top: number
  width: number
  height: number
}

/** Reads the kind of tile on each hex of a hexagonal Tiled map. */
export function readTiledGrid(
  map: Fields,
  kinds: TileKinds,
  readTileset: (path: string) => Fields,
  chosenLayers?: readonly string[],
): TileGrid {
  const orientation = orientationOf(map)
  const kindOf = kindFinder(new TileLookup(map, readTileset), kinds)
  const infinite = map.flag('infinite', false)
  const drawn = { left: 0, top: 0, width: 0, height: 0 }
  if (!infinite)
    checkMapSize(Object.assign(drawn, { width: map.whole('width'), height: map.whole('height') }))
  const layers = tileLayersOf(map)
  const named = layersToRead(layers, chosenLayers)
  const others = searchOtherLayers(layers, named, infinite, kindOf)
  const mayHaveGaps = chosenLayers !== undefined || textProperty(map, 'empty') === 'no hex'
  const under = mayHaveGaps ? [] : layers.filter((layer) => others.get(layer)?.isGround)
  const patches = readPatches([...under, ...named], infinite)
  if (infinite) checkMapSize(Object.assign(drawn, frameAround(patches)))

  // A map that names a built-in terrain for every hex is an island in the sea, unless it says otherwise.
  const isBuiltIn = hasBuiltInGround(patches, drawn, kindOf)
  const gapsAreWater = isBuiltIn && textProperty(map, 'empty') !== 'no hex'
  const gap = kinds.empty(gapsAreWater ? 'water' : null)
  const warnings: string[] = []
  const namesOf = (some: readonly TileLayer[]): string => listOf(some.map(({ name }) => show(name)))
  if (under.length > 0) {
    warnings.push(
      `The layer ${namesOf(named)} has gaps, so the ground under it is read too: ${namesOf(under)}. ` +
        'To read it alone, choose the layers.',
    )
  }
  const frame = withOddLinesShifted(map, orientation, drawn, gap, warnings)

  const rows = Array.from({ length: frame.height }, () => new Array<Kind>(frame.width).fill(gap))
  // On built-in ground only the settings or a choice of layers make other tiles count, such as a "lake" or a "road".
  const trustsWords = !isBuiltIn || chosenLayers !== undefined
  const ground = new Set<Kind>()
  let painted = 0
  eachTile(patches, (gid, x, y) => {
    if (rows[y - frame.top][x - frame.left] !== gap) return
    ground.add((rows[y - frame.top][x - frame.left] = kindOf(gid)))
    painted++
  })
  // What lies on a layer called terrain is no decoration, even with ground under it.
  const overlay = new Set<Kind>()
  if (under.length > 0) eachTile(readPatches(named, infinite), (gid) => overlay.add(kindOf(gid)))
  const passedOver = new Map<Kind, number>()
  eachTile(patches, (gid, x, y) => {
    const [kind, row, col] = [kindOf(gid), rows[y - frame.top], x - frame.left]
    if (kind.isCertain || overlay.has(kind) || (trustsWords && (kind.isLikely || ground.has(kind))))
      row[col] = kind
    else if (row[col] !== kind) passedOver.set(kind, (passedOver.get(kind) ?? 0) + 1)
  })
  const hexes = drawn.width * drawn.height
  if (gap.terrain === 'water' && painted < hexes) {
    warnings.push(`Hexes with no tile are water: ${hexes - painted} of ${hexes}.`)
  }
  if (passedOver.size > 0) {
    warnings.push(
      `Tiles that lie on another are passed over as decoration: ${listOf([...passedOver.keys()].map(({ key }) => show(key)))}. ` +
        'To make one count, list it in the "tiles" of a terrain.',
    )
  }

  const missed = layers.filter(
    (layer) => layer.visible && others.get(layer)?.holdsTerrain && !under.includes(layer),
  )
  if (missed.length > 0 && !chosenLayers) {
    warnings.push(
      `Only ${under.length > 0 ? 'that ground and the layer "terrain" are' : 'the layer "terrain" is'} read, but there is terrain on ${namesOf(missed)} too. ` +
        'Choose the layers to read.',
    )
  }
  const read = new Set([...under, ...named])
  const reports = layers.map((layer) => ({
    name: layer.name,
    visible: layer.visible,
    read: read.has(layer),
    holdsTerrain: read.has(layer) || others.get(layer)?.holdsTerrain === true,
  }))
  return { orientation, rows, origin: [frame.left, frame.top], passedOver, layers: reports, warnings }
}

function orientationOf(map: Fields): Orientation {
  const kind = map.text('orientation')
  if (kind === '') throw notAMap('It is not a Tiled map.')
  if (kind !== 'hexagonal') {
    throw new FormatError(
      `Its orientation is ${show(kind)}, which is not read. In Map Properties, choose Hexagonal (Staggered).`,
    )
  }
  return choice(map, 'staggeraxis', ['y', 'x']) === 'y' ? 'pointy' : 'flat'
}

/** One of two words. Left out, it is the first, as in Tiled. */
function choice(map: Fields, key: string, words: [string, string]): string {
  const word = map.text(key) || words[0]
  if (words.includes(word)) return word
  throw broken(`Its ${key} is ${show(word)}, and not ${words.join(' or ')}.`)
}

function kindFinder(tiles: TileLookup, kinds: TileKinds): (gid: number) => Kind {
  const known = new Map<number, Kind>()
  return (gid) => {
    let kind = known.get(gid)
    if (!kind) known.set(gid, (kind = kinds.of(tiles.find(gid))))
    if (known.size > MOST_TILES) throw broken(`It uses over ${MOST_TILES} different tiles.`)
    return kind
  }
}

/** A world shifts its odd lines. Where a map shifts its first, one more line before it keeps every neighbour. */
function withOddLinesShifted(
  map: Fields,
  orientation: Orientation,
  drawn: Frame,
  gap: Kind,
  warnings: string[],
): Frame {
  const [start, length, line] =
    orientation === 'pointy' ? (['top', 'height', 'row'] as const) : (['left', 'width', 'column'] as const)
  const shiftsEven = choice(map, 'staggerindex', ['odd', 'even']) === 'even'
  const frame = { ...drawn }
  if ((frame[start] % 2 === 0) === shiftsEven) {
    frame[start]--
    frame[length]++
    const added = gap.terrain === null ? `an empty ${line}` : `a ${line} of ${gap.terrain}`
    warnings.push(`The map's first ${line} is a shifted one, so ${added} is added before it.`)
    checkMapSize(frame, `, with the ${line} that its stagger index calls for`)
  }
  if (frame.left !== 0 || frame.top !== 0) {
    warnings.push(
      `The map's tile [${drawn.left}, ${drawn.top}] is the cell [${drawn.left - frame.left}, ${drawn.top - frame.top}].`,
    )
  }
  return frame
}

function noTiles(): FormatError {
  return new FormatError('It has no tiles. Paint the terrain on a tile layer called "terrain".')
}

function frameAround(patches: readonly Patch[]): Frame {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  eachTile(patches, (_, x, y) => {
    left = Math.min(left, x)
    top = Math.min(top, y)
    right = Math.max(right, x)
    bottom = Math.max(bottom, y)
  })
  if (left > right) throw noTiles()
  return { left, top, width: right - left + 1, height: bottom - top + 1 }
}

/** Whether each hex that has tiles has one whose class or `terrain` property is a built-in terrain. */
function hasBuiltInGround(patches: readonly Patch[], frame: Frame, kindOf: (gid: number) => Kind): boolean {
  const [HAS_TILE, HAS_BUILT_IN] = [1, 2]
  const found = new Uint8Array(frame.width * frame.height)
  eachTile(patches, (gid, x, y) => {
    const [col, row] = [x - frame.left, y - frame.top]
    if (col < 0 || row < 0 || col >= frame.width || row >= frame.height) {
      throw broken(`It has a tile at [${x}, ${y}], outside its own size.`)
    }
    found[row * frame.width + col] |= kindOf(gid).statesBuiltIn ? HAS_BUILT_IN : HAS_TILE
  })
  if (found.every((flags) => flags === 0)) throw noTiles()
  return !found.includes(HAS_TILE)
}
