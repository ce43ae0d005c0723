import type { World } from '../core/world/world.js'
import { csvPieces } from './csv.js'
import { MOST_CHARACTERS } from './deposit-fields.js'
import { EXPORT_FORMATS, type ExportFormat } from './export-formats.js'
import { FormatError } from './format-error.js'
import { jsonPieces } from './json.js'
import type { Deflate } from './png.js'
import { gatherArt, type ReadArt } from './svg/art-files.js'
import { drawWorld } from './svg/draw-world.js'
import { stampedPng, transparentPng, type Rasterise } from './svg/stamped-png.js'
import { formatText } from './text.js'
import { TMJ, TMX } from './tiled/map-syntax.js'
import { formatTiled } from './tiled/write-map.js'

/** What an export needs from its host, which is a page or the command line. */
export interface ExportHost {
  readArt: ReadArt
  /** The drawings that it is given refer to no other file. */
  rasterise: Rasterise
  deflate: Deflate
  /** Hears of an image that a stand-in replaces, and of a map too large for the art or for all its fields. */
  warn(message: string): void
}

/** One file of an export. */
export interface ExportedFile {
  name: string
  mediaType: string
  /** Its content, to be read once. JSON is made as it is read, and has no limit. */
  pieces: Iterable<string | Uint8Array>
}

/**
 * A world as files: first the one called `name`, then any that belongs beside it, as a Tiled map's image does.
 * @throws FormatError if the world or its art is too large for the format.
 */
export async function exportWorld(
  world: World,
  format: ExportFormat,
  name: string,
  host: ExportHost,
): Promise<ExportedFile[]> {
  const file = (pieces: ExportedFile['pieces']): ExportedFile => ({
    name,
    mediaType: EXPORT_FORMATS[format].mediaType,
    pieces,
  })
  if (format === 'text') return [file([formatText(world)])]
  if (format === 'json') return [file(jsonPieces(world))]
  if (format === 'csv') return [file(csvPieces(world))]

  const art = await gatherArt(world.view, host.readArt, host.warn)
  if (format === 'tiled' || format === 'tmx') {
    // Not plain map.png, which may be the picture of the same map. A colon would make the name a URL.
    const image = `${name.replace(/\.[^.]*$/, '').replaceAll(':', '-')}.tileset.png`
    const { map, tileset } = formatTiled(world.view, art, image, format === 'tmx' ? TMX : TMJ, host.warn)
    const pieces = [await transparentPng(tileset, host.rasterise, host.deflate)]
    return [file([map]), { name: image, mediaType: EXPORT_FORMATS.png.mediaType, pieces }]
  }
  const picture = drawWorld(world.view, art, host.warn)
  if (format === 'svg') return [file([picture.svg])]
  return [
    file(['png' in picture ? picture.png : await stampedPng(picture.stamped, host.rasterise, host.deflate)]),
  ]
}

/**
 * All the pieces of a file at once, for a host that cannot write them as they come.
 * @throws FormatError once they are too much to hold.
 */
export function allPieces({ pieces }: ExportedFile): (string | Uint8Array)[] {
  const held: (string | Uint8Array)[] = []
  let length = 0
  for (const piece of pieces) {
    if (length > MOST_CHARACTERS) {
      throw new FormatError(
        `This file would be over ${MOST_CHARACTERS / 1e6} MB, which is too much to hold. ` +
          'Lower the limits, or run hexlode generate --format json, which writes any world.',
      )
    }
    held.push(piece)
    length += piece.length
  }
  return held
}
