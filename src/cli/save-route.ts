import { createHash } from 'node:crypto'
import { constants, createReadStream } from 'node:fs'
import { access, realpath, stat } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { basename, sep } from 'node:path'
import { CEILINGS } from '../core/settings/ceilings.js'
import { sendText } from './folder-routes.js'
import { readBytes } from './read-bytes.js'
import { fileError } from './usage-error.js'
import { replaceFile } from './write-result.js'

class ChangedOnDisk extends Error {}

/** The entity tag of a file's bytes. A save must quote the one that it started from. */
export function revisionOf(bytes: Uint8Array): string {
  return `"${createHash('sha256').update(bytes).digest('base64url')}"`
}

/** Whether a file is the user's to replace: an ordinary one, not write-protected, and in no installed package. */
export async function isReplaceable(path: string): Promise<boolean> {
  try {
    const file = await realpath(path)
    await access(file, constants.W_OK)
    const stats = await stat(file)
    return stats.isFile() && (stats.mode & 0o222) !== 0 && !file.split(sep).includes('node_modules')
  } catch {
    return false
  }
}

/** Answers requests that replace one file with their body: whole or not at all, and one at a time. */
export function saveRoute(
  path: string,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const name = basename(path)
  let earlierSaves: Promise<unknown> = Promise.resolve()

  async function replace(bytes: Uint8Array, revision: string): Promise<void> {
    const file = await realpath(path)
    await replaceFile(file, bytes, (await stat(file)).mode, async () => {
      if (revisionOf(await readBytes(createReadStream(file))) !== revision) throw new ChangedOnDisk()
    })
  }

  return async (request, response) => {
    const revision = request.headers['if-match']
    if (!isFromOwnPage(request)) return sendText(response, 403, `Only this server's page may save ${name}.`)
    if (!revision) return sendText(response, 428, `Send the ETag of ${name} as If-Match.`)
    try {
      const bytes = await readBytes(request.iterator({ destroyOnReturn: false }))
      if (bytes.length > CEILINGS.fileBytes) {
        request.resume()
        return sendText(response, 413, `The settings are over ${CEILINGS.fileBytes >> 20} MiB. Shorten them.`)
      }
      const saving = earlierSaves.then(() => replace(bytes, revision))
      earlierSaves = saving.catch(() => {})
      await saving
      response.writeHead(204, { ETag: revisionOf(bytes) }).end()
    } catch (error) {
      if (error instanceof ChangedOnDisk) sendText(response, 412, `${name} has changed on disk meanwhile.`)
      else sendText(response, 500, fileError('write', name, error).message)
    }
  }
}

/** A browser names the page in `Origin`, and no script can change that. */
function isFromOwnPage({ headers: { origin, host } }: IncomingMessage): boolean {
  return origin === `http://${host}` || origin === `https://${host}`
}
