import { readFile } from 'node:fs/promises'
import type { RequestListener, ServerResponse } from 'node:http'
import { join, posix } from 'node:path'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { folderRoutes, IMAGE_TYPES, requestedPath, sendText, SITE_TYPES } from './folder-routes.js'
import { SITE_FOLDER } from './package-files.js'

/** Tells the page to join a shared world, so that a solo page never has to ask whether there is one. */
const MARK = '<meta name="hexlode-server" content="./" />'
const ART_FOLDER = /^\/(prefabs|terrain|pieces|nodes)\//

/**
 * Serves the page of a shared world. Strangers come here, so of the images in the settings' folder it gives
 * only the sprites that they name and the art that replaces shipped art.
 */
export function sharedPage({ resources, nodes }: Settings, folder: string | undefined): RequestListener {
  const sprites = [
    ...Object.values(resources).flatMap(({ sprites }) => sprites ?? []),
    ...Object.values(nodes).flatMap(({ sprite }) => sprite ?? []),
  ].map((sprite) => posix.join('/', sprite))
  const own = folder === undefined ? undefined : folderRoutes(folder, IMAGE_TYPES)
  const site = folderRoutes(SITE_FOLDER, SITE_TYPES)
  return (request, response) => {
    const path = posix.normalize(requestedPath(request) ?? '')
    const shipped = (): void => site(request, response, () => sendText(response, 404, 'Not found.'))
    if (path === '/' || path === '/index.html') void sendPage(response)
    else if (own && (sprites.includes(path) || ART_FOLDER.test(path)) && !path.includes('\\'))
      own(request, response, shipped)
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
