import { createReadStream } from 'node:fs'
import { dirname } from 'node:path'
import { deflateSync } from 'node:zlib'
import type { ExportHost } from '../formats/export-world.js'
import { MOST_ART_BYTES } from '../formats/svg/art-files.js'
import { imageType, inlineShapes, SVG_TYPE } from '../formats/svg/embed.js'
import { findInside, IMAGE_TYPES } from './folder-routes.js'
import { SHIPPED_SETTINGS } from './package-files.js'
import { readBytes } from './read-bytes.js'
import type { Terminal } from './terminal.js'

/** Pixels: twice the size of a hex. */
const IMAGE_SIDE = 256

/** What to make a host for. */
interface Job {
  settingsFile: string
  /** Whether the art ends up as pixels, and not inside an SVG. */
  inPixels: boolean
}

/** Art from beside a settings file or else the shipped art, just as `play` serves it, and a rasteriser. */
export function exportHost({ settingsFile, inPixels }: Job, terminal: Terminal): ExportHost {
  const warn = (message: string): void => terminal.tell(`Warning: ${message}`)

  /** Renders an image by itself first, as within a drawing the rasteriser would leave a damaged one out in silence. */
  async function simplified(path: string, bytes: Buffer): Promise<Uint8Array> {
    const type = imageType(bytes)
    const svg = type === SVG_TYPE ? bytes.toString() : ''
    // A piece must stay SVG to take its player's colour.
    if (!type || (svg && (path.startsWith('pieces/') || inlineShapes(svg, '')))) return bytes
    if (/<text[\s>]/.test(svg)) warn(`The text in ${JSON.stringify(path)} is not drawn. Convert it to paths.`)
    const { toSmallPng } = await import('./rasteriser.js')
    return toSmallPng(bytes, type, IMAGE_SIDE)
  }

  return {
    async readArt(path) {
      const file =
        (await findInside(dirname(settingsFile), path, IMAGE_TYPES)) ??
        (await findInside(dirname(SHIPPED_SETTINGS), path, IMAGE_TYPES))
      if (!file) return undefined
      const bytes = await readBytes(createReadStream(file), MOST_ART_BYTES)
      // One that was cut short at the limit is passed on as it is, to be refused for its size.
      return inPixels && bytes.length <= MOST_ART_BYTES ? simplified(path, bytes) : bytes
    },
    rasterise: async ({ svg }) => (await import('./rasteriser.js')).rasterise(svg),
    deflate: (bytes) => deflateSync(bytes, { level: 4, chunkSize: 1 << 20 }),
    warn,
  }
}
