import type { ExportFormat } from '../../formats/export-formats.js'
import { allPieces, exportWorld } from '../../formats/export-world.js'
import type { Drawing } from '../../formats/svg/sheet.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { restoreWorld, type WorldSnapshot } from '../../core/world/snapshot.js'

/** What the page asks of the export's worker. */
export interface ExportJob {
  settings: Settings
  snapshot: WorldSnapshot
  format: ExportFormat
  name: string
  /** The address from which the paths of art start. */
  base: string
}

/** The files of an export, and what their user should know. */
export interface Exported {
  files: File[]
  warnings: string[]
}

/** What that worker tells the page. A `drawing` is answered with its pixels, as only a page can draw SVG. */
export type ExportReply = Exported | { drawing: Drawing } | { failure: string }

/** Characters. */
const PART_LENGTH = 100_000

const reply = (message: ExportReply): void => postMessage(message)

function nextMessage<Data>(): Promise<Data> {
  return new Promise((resolve) => addEventListener('message', ({ data }) => resolve(data), { once: true }))
}

async function readArt(url: URL): Promise<Uint8Array | undefined> {
  if (url.origin !== location.origin) return undefined
  const response = await fetch(url).catch(() => undefined)
  return response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined
}

async function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  const packed = new Blob([bytes as BlobPart]).stream().pipeThrough(new CompressionStream('deflate'))
  return new Uint8Array(await new Response(packed).arrayBuffer())
}

/** A long text goes into a file by its lines, a few at a time: as a whole it is copied several times over. */
function partsOf(piece: string | Uint8Array): Blob[] {
  if (typeof piece !== 'string') return [new Blob([piece as BlobPart])]
  const parts: Blob[] = []
  for (let from = 0, to; from < piece.length; from = to) {
    to = piece.indexOf('\n', from + PART_LENGTH) + 1 || piece.length
    parts.push(new Blob([piece.slice(from, to)]))
  }
  return parts
}

async function run({ settings, snapshot, format, name, base }: ExportJob): Promise<Exported> {
  const warnings: string[] = []
  const files = await exportWorld(restoreWorld(settings, snapshot), format, name, {
    readArt: (file) => readArt(new URL(file, base)),
    rasterise(drawing) {
      reply({ drawing })
      return nextMessage()
    },
    deflate,
    warn: (warning) => void warnings.push(warning),
  })
  return {
    files: files.map(
      (file) => new File(allPieces(file).flatMap(partsOf), file.name, { type: file.mediaType }),
    ),
    warnings,
  }
}

nextMessage<ExportJob>()
  .then(run)
  .then(reply, (error: Error) => reply({ failure: error.message }))
