import { createReadStream } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import type { ExportHost } from '../formats/export-world.js'
import { MOST_ART_BYTES } from '../formats/svg/art-files.js'
import type { Drawing } from '../formats/svg/sheet.js'
import { findInside, IMAGE_TYPES } from './folder-routes.js'
import { SHIPPED_SETTINGS } from './package-files.js'
import { readBytes } from './read-bytes.js'
import type { Terminal } from './terminal.js'

let resvg: ReturnType<typeof loadResvg> | undefined

/** Art from beside a settings file or else the shipped art, just as `play` serves it, and a rasteriser. */
export function exportHost(settingsFile: string, terminal: Terminal): ExportHost {
  return {
    async readArt(path) {
      for (const folder of [dirname(settingsFile), dirname(SHIPPED_SETTINGS)]) {
        const file = await findInside(folder, path, IMAGE_TYPES)
        if (file) return readBytes(createReadStream(file), MOST_ART_BYTES)
      }
      return undefined
    },
    rasterise,
    warn: (message) => terminal.tell(`Warning: ${message}`),
  }
}

async function loadResvg(): Promise<typeof import('@resvg/resvg-wasm')> {
  const library = await import('@resvg/resvg-wasm')
  await library.initWasm(readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')))
  return library
}

async function rasterise({ svg }: Drawing): Promise<Uint8Array> {
  const { Resvg } = await (resvg ??= loadResvg())
  const renderer = new Resvg(svg)
  const image = renderer.render()
  const png = image.asPng()
  image.free()
  renderer.free()
  return png
}
