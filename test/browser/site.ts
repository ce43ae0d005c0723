import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { folderRoutes, IMAGE_TYPES, sendText } from '../../src/cli/folder-routes.js'
import { SITE_FOLDER } from '../../src/cli/package-files.js'
import { settingsRoutes } from '../../src/cli/settings-routes.js'

const TYPES = {
  ...IMAGE_TYPES,
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
}

/**
 * Serves the built site on a copy of the shipped settings, in a folder of its own. It follows edits as
 * `hexlode play` does; with `staticPath` it is a plain file host, under that path.
 */
export async function serveSite(staticPath?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'hexlode-site-'))
  const file = join(folder, 'settings.json')
  copyFileSync(new URL('../shipped-settings.json', import.meta.url), file)
  const own = staticPath ? folderRoutes(folder, TYPES) : settingsRoutes(file)
  const built = folderRoutes(SITE_FOLDER, TYPES)
  const base = staticPath ?? '/'
  const server = createServer((request, response) => {
    const notFound = () => sendText(response, 404, 'Not found.')
    if (!request.url?.startsWith(base)) return notFound()
    request.url = request.url.slice(base.length - 1)
    own(request, response, () => built(request, response, notFound))
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    folder,
    /** Saves the settings file: text as it is, anything else as JSON. */
    write(settings: unknown) {
      writeFileSync(file, typeof settings === 'string' ? settings : JSON.stringify(settings, null, 2))
    },
    close() {
      server.closeAllConnections()
      server.close()
      rmSync(folder, { recursive: true })
    },
  }
}

export type Site = Awaited<ReturnType<typeof serveSite>>
