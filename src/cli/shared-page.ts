import { readFile } from 'node:fs/promises'
import type { ServerResponse } from 'node:http'
import { join, posix } from 'node:path'
import type { Directory } from '../server/directory.js'
import type { ServerOptions } from '../server/start-server.js'
import {
  findInside,
  folderRoutes,
  IMAGE_TYPES,
  requestedPath,
  sendText,
  SITE_TYPES,
} from './folder-routes.js'
import { SITE_FOLDER } from './package-files.js'

/** Tells the page to join a shared world, so that a solo page never has to ask whether there is one. */
const MARK = '<meta name="hexlode-server" content="./" />'
const ART_FOLDER = /^\/(prefabs|terrain|pieces|nodes)\//

/**
 * Serves the page of a shared world. Strangers come here, so of the images in the settings' folder it gives
 * only those that a world names and the art that replaces shipped art. Settings that come from no file have the
 * current folder, of which it gives only the images that a world names.
 */
export function sharedPage(settingsFolder: string | undefined): ServerOptions['page'] {
  const folder = settingsFolder ?? '.'
  const own = folderRoutes(folder, IMAGE_TYPES)
  const site = folderRoutes(SITE_FOLDER, SITE_TYPES)
  const isOwnArt = async (path: string, directory: Directory): Promise<boolean> => {
    // Only a request for an image that is there costs a query.
    if (path.includes('\\') || !(await findInside(folder, path, IMAGE_TYPES))) return false
    if (settingsFolder !== undefined && ART_FOLDER.test(path)) return true
    // While the database is down, the page itself is still served.
    const named = await directory.namedArt().catch(() => [])
    return named.some((sprite) => posix.join('/', sprite) === path)
  }
  return async (request, response, directory) => {
    const path = posix.normalize(requestedPath(request) ?? '')
    const shipped = (): void => site(request, response, () => sendText(response, 404, 'Not found.'))
    if (path === '/' || path === '/index.html') await sendPage(response)
    else if (await isOwnArt(path, directory)) own(request, response, shipped)
    else shipped()
  }
}

async function sendPage(response: ServerResponse): Promise<void> {
  try {
    const page = await readFile(join(SITE_FOLDER, 'index.html'), 'utf8')
    response.writeHead(200, { 'Content-Type': SITE_TYPES['.html'], 'Cache-Control': 'no-cache' })
    response.end(page.replace('</head>', `${MARK}</head>`))
  } catch {
    sendText(response, 503, 'The page has not been built. Run "npm run build" in the Hexlode folder.')
  }
}
