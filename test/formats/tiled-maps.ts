// Writes Tiled layer data as the format's reference describes it, without the product's code.
import { deflateSync, gzipSync } from 'node:zlib'

/** A Zstandard frame of one stored block. */
export function storedZstd(bytes) {
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x58, 0, 0, 0])
  header.writeUIntLE((bytes.length << 3) | 1, 6, 3)
  return Buffer.concat([header, bytes])
}

const PACKERS = { '': (bytes) => bytes, zlib: deflateSync, gzip: gzipSync, zstd: storedZstd }
export const LAYER_FORMATS = ['csv', 'base64', 'zlib', 'gzip', 'zstd']

/** The `data`, `encoding` and `compression` of a layer in JSON. */
export function layerData(gids, format) {
  if (format === 'csv') return { data: gids }
  const compression = format === 'base64' ? '' : format
  const bytes = Buffer.from(Uint32Array.from(gids).buffer)
  return { encoding: 'base64', compression, data: PACKERS[compression](bytes).toString('base64') }
}
