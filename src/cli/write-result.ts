import { randomUUID } from 'node:crypto'
import type { BigIntStats } from 'node:fs'
import { chmod, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { fileError, UsageError } from './usage-error.js'

/** Writes a result to a file, whole or not at all, and never over one of the `inputs` that it came from. */
export async function writeResult(
  out: string,
  result: string | Uint8Array | Iterable<string | Uint8Array>,
  inputs: Readonly<Record<string, string>>,
): Promise<void> {
  const identify = (file: string): Promise<BigIntStats | undefined> =>
    stat(file, { bigint: true }).catch(() => undefined)
  const existing = await identify(out)
  for (const [role, file] of Object.entries(inputs)) {
    const input = await identify(file)
    if (existing?.isFile() && existing.ino === input?.ino && existing.dev === input.dev) {
      throw new UsageError(`${out} is the ${role} file. Choose another name for --out.`)
    }
  }
  try {
    if (!existing) await replaceFile(out, result)
    else if (existing.isFile()) await replaceFile(await realpath(out), result, Number(existing.mode))
    // A device or a pipe must be written to, and not replaced.
    else await writeFile(out, result)
  } catch (error) {
    throw fileError('write', out, error)
  }
}

/** Puts a finished draft in a file's place. `lastCheck` runs just before that, and stops it by throwing. */
export async function replaceFile(
  file: string,
  data: string | Uint8Array | Iterable<string | Uint8Array>,
  mode?: number,
  lastCheck?: () => Promise<void>,
): Promise<void> {
  const draft = `${file}.${randomUUID().slice(0, 8)}.tmp`
  try {
    await writeFile(draft, data, { flag: 'wx', mode, flush: true })
    // A new file's mode is cut down by the umask.
    if (mode !== undefined) await chmod(draft, mode)
    await lastCheck?.()
    await rename(draft, file)
  } finally {
    await rm(draft, { force: true })
  }
}
