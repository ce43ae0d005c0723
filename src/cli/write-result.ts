import { randomUUID } from 'node:crypto'
import { fsyncSync, type BigIntStats } from 'node:fs'
import { chmod, open, realpath, rename, rm, stat } from 'node:fs/promises'
import { fileError, UsageError } from './usage-error.js'

type Content = string | Uint8Array | Iterable<string | Uint8Array>

/** Writes a result to a file, whole or not at all, and never over one of the `inputs` that it came from. */
export async function writeResult(
  out: string,
  result: Content,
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
    else await writePieces(out, result, 'w')
  } catch (error) {
    throw fileError('write', out, error)
  }
}

/** Puts a finished draft in a file's place. `lastCheck` runs just before that, and stops it by throwing. */
export async function replaceFile(
  file: string,
  data: Content,
  mode?: number,
  lastCheck?: () => Promise<void>,
): Promise<void> {
  const draft = `${file}.${randomUUID().slice(0, 8)}.tmp`
  try {
    await writePieces(draft, data, 'wx', mode)
    // A new file's mode is cut down by the umask.
    if (mode !== undefined) await chmod(draft, mode)
    await lastCheck?.()
    await rename(draft, file)
  } finally {
    await rm(draft, { force: true })
  }
}

/**
 * Does what `writeFile` does, which under Yarn's Plug'n'Play takes no iterable.
 * With the flag `wx` the file must be new, and is on the disk when this returns.
 */
async function writePieces(file: string, data: Content, flag: 'w' | 'wx', mode?: number): Promise<void> {
  const handle = await open(file, flag, mode)
  try {
    for (const piece of typeof data === 'string' || data instanceof Uint8Array ? [data] : data)
      await handle.writeFile(piece)
    if (flag === 'wx') fsyncSync(handle.fd)
  } finally {
    await handle.close()
  }
}
