import { EXPORT_FORMATS, type ExportFormat } from '../../formats/export-formats.js'
import type { Drawing } from '../../formats/svg/sheet.js'
import { buffersOf, snapshotWorld } from '../../core/world/snapshot.js'
import type { World } from '../../core/world/world.js'
import { download } from '../../page/download.js'
import type { Doc } from '../editing/document.js'
import type { Exported, ExportJob, ExportReply } from './export-worker.js'

/** Hands the user the settings, just as they are written. */
export function downloadSettings({ file, text }: Doc): void {
  download(file, text, 'application/octet-stream')
}

/** Hands the user a map in some format, and gives what they should know of it. Aborting rejects at once. */
export async function downloadWorld(
  world: World,
  format: ExportFormat,
  signal: AbortSignal,
): Promise<string[]> {
  const stem = `map-${world.seed.replace(/[^\p{L}\d-]+/gu, '_').slice(0, 40)}`
  const name = stem + EXPORT_FORMATS[format].extension
  const job = {
    settings: world.settings,
    snapshot: snapshotWorld(world),
    format,
    name,
    base: document.baseURI,
  }
  const { files, warnings } = await exportInWorker(job, signal)
  for (const file of files) download(file.name, file, file.type)
  return warnings
}

/** A large map takes seconds to write, and ending the worker gives its memory back at once. */
function exportInWorker(job: ExportJob, signal: AbortSignal): Promise<Exported> {
  const worker = new Worker(new URL('./export-worker.ts', import.meta.url), { type: 'module' })
  const answer = async (drawing: Drawing): Promise<void> => {
    const { rasterise } = await import('./rasterise.js')
    const pixels = await rasterise(drawing)
    worker.postMessage(pixels, [pixels.buffer])
  }
  return new Promise<Exported>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason))
    worker.onerror = () =>
      reject(new Error('The export could not run. Reload the page, or use "hexlode generate".'))
    worker.onmessage = ({ data }: MessageEvent<ExportReply>) => {
      if ('drawing' in data) answer(data.drawing).catch(reject)
      else if ('failure' in data) reject(new Error(data.failure))
      else resolve(data)
    }
    worker.postMessage(job, buffersOf(job.snapshot))
  }).finally(() => worker.terminate())
}
