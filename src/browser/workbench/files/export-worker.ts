import type { ExportFormat } from '../../../formats/export-formats.js'
import { allPieces, exportWorld } from '../../../formats/export-world.js'
import type { Drawing } from '../../../formats/svg/sheet.js'
import type { Settings } from '../../../settings/schema.js'
import { restoreWorld, type WorldSnapshot } from '../../../world/snapshot.js'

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

/** What that worker tells the page. A `drawing` is answered with its PNG, as only a page can draw SVG. */
export type ExportReply = Exported | { drawing: Drawing } | { failure: string }

const reply = (message: ExportReply): void => postMessage(message)

function nextMessage<Data>(): Promise<Data> {
  return new Promise((resolve) => addEventListener('message', ({ data }) => resolve(data), { once: true }))
}

async function readArt(url: URL): Promise<Uint8Array | undefined> {
  if (url.origin !== location.origin) return undefined
  const response = await fetch(url).catch(() => undefined)
  return response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined
}

async function run({ settings, snapshot, format, name, base }: ExportJob): Promise<Exported> {
  const warnings: string[] = []
  const files = await exportWorld(restoreWorld(settings, snapshot), format, name, {
    readArt: (file) => readArt(new URL(file, base)),
    rasterise(drawing) {
      reply({ drawing })
      return nextMessage()
    },
    warn: (warning) => void warnings.push(warning),
  })
  return {
    files: files.map((file) => new File(allPieces(file) as BlobPart[], file.name, { type: file.mediaType })),
    warnings,
  }
}

nextMessage<ExportJob>()
  .then(run)
  .then(reply, (error: Error) => reply({ failure: error.message }))
