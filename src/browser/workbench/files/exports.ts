import { EXPORT_FORMATS, type ExportFormat } from '../../../formats/export-formats.js'
import type { Drawing } from '../../../formats/svg/sheet.js'
import type { World } from '../../../world/world.js'
import { download } from '../../download.js'
import type { Doc } from '../editing/document.js'

/** Hands the user the settings, just as they are written. */
export function downloadSettings({ file, text }: Doc): void {
  download(file, text, 'application/octet-stream')
}

/** Hands the user a map in some format, and gives what they should know of it. */
export async function downloadWorld(world: World, format: ExportFormat): Promise<string[]> {
  const { allPieces, exportWorld } = await import('../../../formats/export-world.js')
  const stem = `map-${world.seed.replace(/[^\p{L}\d-]+/gu, '_').slice(0, 40)}`
  const warnings: string[] = []
  const host = { readArt, rasterise, warn: (warning: string) => void warnings.push(warning) }
  const files = await exportWorld(world, format, stem + EXPORT_FORMATS[format].extension, host)
  for (const file of files) download(file.name, new Blob(allPieces(file) as BlobPart[]), file.mediaType)
  return warnings
}

async function readArt(file: string): Promise<Uint8Array | undefined> {
  const url = new URL(file, document.baseURI)
  if (url.origin !== location.origin) return undefined
  const response = await fetch(url).catch(() => undefined)
  return response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined
}

async function rasterise({ svg, width, height }: Drawing): Promise<Uint8Array> {
  const image = new Image()
  image.src = URL.createObjectURL(new Blob([svg], { type: EXPORT_FORMATS.svg.mediaType }))
  try {
    await image.decode()
    const canvas = new OffscreenCanvas(width, height)
    canvas.getContext('2d')?.drawImage(image, 0, 0, width, height)
    return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())
  } catch (cause) {
    const message = `This browser cannot draw a picture of ${width} × ${height}. Export SVG, or use "hexlode generate".`
    throw new Error(message, { cause })
  } finally {
    URL.revokeObjectURL(image.src)
  }
}
