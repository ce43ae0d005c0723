import { Gunzip, Unzlib } from 'fflate/browser'
import { show } from '../../core/settings/wording.js'
import { fromBase64, unpackWithin } from '../bytes.js'
import { FormatError } from '../format-error.js'
import { WITHOUT_FLIPS } from '../import/tile-kinds.js'
import { broken, type Fields } from './fields.js'
import { unpackZstd } from './unpack-zstd.js'

/** The most cells in all layers together: sixteen layers of the largest map. */
const MOST_CELLS = 16 * 1024 * 1024
const CHOOSE_ANOTHER = 'In Map Properties, set Tile Layer Format to CSV.'

type Unpack = (packed: Uint8Array, size: number) => Uint8Array | undefined

const COMPRESSIONS = new Map<string, Unpack>([
  ['', (packed) => packed],
  ['zlib', (packed, size) => unpackWithin(new Unzlib(), packed, size)],
  ['gzip', (packed, size) => unpackWithin(new Gunzip(), packed, size)],
  ['zstd', unpackZstd],
])

/** A rectangle of tiles: a whole layer, or one chunk of a layer in an infinite map. */
export interface Patch {
  left: number
  top: number
  width: number
  /** The number of each tile, row by row; 0 where there is none. */
  gids: Uint32Array
}

/** The tiles of some layers, in the order in which they are drawn. */
export function readPatches(layers: readonly { fields: Fields }[], infinite: boolean): Patch[] {
  let cells = 0
  return layers.flatMap(({ fields: layer }) =>
    (infinite ? layer.list('chunks', 'a chunk') : [layer]).map((part) => {
      const [width, height] = [part.whole('width'), part.whole('height')]
      if (width < 1 || height < 1) throw broken(`${nameOf(layer)} has no size.`)
      if ((cells += width * height) > MOST_CELLS) {
        throw new FormatError('Its layers hold too many tiles. Save a copy with only the terrain layer.')
      }
      const gids = gidsOf(layer, part.raw('data'), width * height).map((gid) => gid & WITHOUT_FLIPS)
      return { left: part.whole('x', 0), top: part.whole('y', 0), width, gids }
    }),
  )
}

/** Visits each place that has a tile. */
export function eachTile(
  patches: readonly Patch[],
  visit: (gid: number, x: number, y: number) => void,
): void {
  for (const { left, top, width, gids } of patches) {
    for (let at = 0; at < gids.length; at++) {
      if (gids[at] !== 0) visit(gids[at], left + (at % width), top + Math.floor(at / width))
    }
  }
}

function nameOf(layer: Fields): string {
  return `The layer ${show(layer.text('name'))}`
}

function gidsOf(layer: Fields, data: unknown, count: number): Uint32Array {
  const encoding = layer.text('encoding')
  if (!['', 'csv', 'base64'].includes(encoding)) {
    throw new FormatError(
      `${nameOf(layer)} has the encoding ${show(encoding)}, which is not read. ${CHOOSE_ANOTHER}`,
    )
  }
  let gids: Uint32Array | undefined
  if (Array.isArray(data))
    gids = data.length === count && data.every(isGid) ? Uint32Array.from(data) : undefined
  else if (typeof data === 'string')
    gids = encoding === 'base64' ? unpacked(layer, data, count) : listed(data, count)
  if (gids) return gids
  throw broken(`${nameOf(layer)} does not hold the ${count} tile numbers that its size calls for.`)
}

function isGid(value: unknown): boolean {
  return typeof value === 'number' && value === value >>> 0
}

/** One number at a time, as splitting a long text would take many times its memory. */
function listed(text: string, count: number): Uint32Array | undefined {
  const gids = new Uint32Array(count)
  const next = /\s*(\d+)\s*(?:,|$)/y
  for (let at = 0; at < count; at++) {
    const gid = Number(next.exec(text)?.[1])
    if (!isGid(gid)) return undefined
    gids[at] = gid
  }
  return text.slice(next.lastIndex).trim() === '' ? gids : undefined
}

function unpacked(layer: Fields, base64: string, count: number): Uint32Array | undefined {
  const compression = layer.text('compression')
  const unpack = COMPRESSIONS.get(compression)
  if (!unpack) {
    throw new FormatError(
      `${nameOf(layer)} has the compression ${show(compression)}, which is not read. ${CHOOSE_ANOTHER}`,
    )
  }
  let bytes: Uint8Array | undefined
  try {
    bytes = unpack(fromBase64(base64), 4 * count)
  } catch {
    throw broken(`${nameOf(layer)} has damaged ${compression || 'base64'} data.`)
  }
  if (bytes?.length !== 4 * count) return undefined
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  return new Uint32Array(count).map((_, at) => view.getUint32(4 * at, true))
}
