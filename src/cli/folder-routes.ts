import { createReadStream } from 'node:fs'
import { realpath, stat } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { extname, isAbsolute, join, relative, sep } from 'node:path'
import { pipeline } from 'node:stream'

/** A connect-style handler: it answers a request, or calls `next` to pass it on. */
export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void

/** Content types by file extension. */
export type ContentTypes = Readonly<Record<string, string>>

export const IMAGE_TYPES: ContentTypes = {
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.ico': 'image/x-icon',
}

/** What the built site is made of. */
export const SITE_TYPES: ContentTypes = {
  ...IMAGE_TYPES,
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.woff2': 'font/woff2',
}

/** The decoded path of a GET or HEAD request. Other requests, and garbled paths, have none. */
export function requestedPath({ method, url = '/' }: IncomingMessage): string | undefined {
  if (method !== 'GET' && method !== 'HEAD') return undefined
  try {
    return decodeURIComponent(url.split('?')[0])
  } catch {
    return undefined
  }
}

/** Answers with a line of plain text. */
export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, {
    'Content-Type': 'text/plain; charset=utf-8',
    'X-Content-Type-Options': 'nosniff',
  })
  response.end(`${text}\n`)
}

/** Serves the files of the given types in a folder: none that is hidden, and none outside it, even by a link. */
export function folderRoutes(folder: string, types: ContentTypes): Middleware {
  return async (request, response, next) => {
    const path = requestedPath(request)?.replace(/\/$/, '/index.html')
    const type = path && types[extname(path).toLowerCase()]
    const found = type && (await findInside(folder, path, types))
    if (!found) return next()
    response.writeHead(200, {
      'Content-Type': type,
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
      // An SVG opened by itself is a document, whose scripts would run with the page's rights.
      ...(type === IMAGE_TYPES['.svg'] && { 'Content-Security-Policy': 'sandbox' }),
    })
    // A failure closes both streams, and the browser reports the broken download.
    pipeline(createReadStream(found), response, () => {})
  }
}

/** The real path of a file that `folderRoutes` would serve. */
export async function findInside(
  folder: string,
  path: string,
  types: ContentTypes,
): Promise<string | undefined> {
  try {
    const root = await realpath(folder)
    const file = await realpath(join(root, path))
    const inside = relative(root, file)
    if (isAbsolute(inside) || inside.split(sep).some((part) => part.startsWith('.'))) return undefined
    return types[extname(file).toLowerCase()] && (await stat(file)).isFile() ? file : undefined
  } catch {
    return undefined
  }
}
