import { randomUUID } from 'node:crypto'
import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { fileError, UsageError } from './usage-error.js'

/** Writes a result to a file, whole or not at all, and never over the settings that it came from. */
export async function writeResult(
  out: string,
  result: string | Uint8Array,
  settingsFile: string,
): Promise<void> {
  const [existing, source] = await Promise.all(
    [out, settingsFile].map((file) => stat(file, { bigint: true }).catch(() => {})),
  )
  if (existing?.isFile() && existing.ino === source?.ino && existing.dev === source.dev) {
    throw new UsageError(`${out} is the settings file. Choose another name for --out.`)
  }
  try {
    if (!existing) await replace(out, result)
    else if (existing.isFile()) await replace(await realpath(out), result, Number(existing.mode))
    // A device or a pipe must be written to, and not replaced.
    else await writeFile(out, result)
  } catch (error) {
    throw fileError('write', out, error)
  }
}

async function replace(file: string, data: string | Uint8Array, mode?: number): Promise<void> {
  const draft = `${file}.${randomUUID().slice(0, 8)}.tmp`
  try {
    await writeFile(draft, data, { flag: 'wx', mode })
    await rename(draft, file)
  } finally {
    await rm(draft, { force: true })
  }
}
