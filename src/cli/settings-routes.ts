import { createReadStream, statSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { isIP } from 'node:net'
import { basename, dirname, resolve } from 'node:path'
import { folderRoutes, IMAGE_TYPES, requestedPath, sendText, type Middleware } from './folder-routes.js'
import { readBytes } from './read-bytes.js'
import { isReplaceable, revisionOf, saveRoute } from './save-route.js'

const POLL_MILLISECONDS = 60

interface RouteOptions {
  /** Answers to any host name, for a server that is open to the network on purpose. */
  anyHost?: boolean
  /** Settings from standard input, served in place of the file's. They have no edits to follow. */
  piped?: Uint8Array
  /** Refuses saves, for a file that the user did not name. */
  readOnly?: boolean
}

/**
 * Gives the page a settings file: its bytes at `/settings.json`, a message at `/settings-events` after each
 * edit, and the images in its folder. Unless `anyHost` is set, it also refuses every request that comes
 * over loopback under a foreign name, which is how another site would read them by DNS rebinding.
 * A PUT to `/settings.json` saves the file, and is taken from this machine alone, whatever `anyHost` says.
 */
export function settingsRoutes(file: string, { anyHost, piped, readOnly }: RouteOptions = {}): Middleware {
  const path = resolve(file)
  const images = folderRoutes(dirname(path), IMAGE_TYPES)
  let servedStamp: string | undefined

  const save = saveRoute(path)

  async function maySave(request: IncomingMessage): Promise<boolean> {
    const { socket, headers } = request
    // A proxy on this machine may be speaking for anyone.
    const isRelayed = 'forwarded' in headers || 'x-forwarded-for' in headers
    const isLocal = isLoopback(socket.remoteAddress ?? '') && !isRebound(request) && !isRelayed
    return isLocal && !piped && !readOnly && (await isReplaceable(path))
  }

  async function takeSettings(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (await maySave(request)) return save(request, response)
    response.setHeader('Allow', 'GET, HEAD')
    sendText(response, 405, `${basename(path)} is gone, or may not be written from here.`)
  }

  async function sendSettings(request: IncomingMessage, response: ServerResponse): Promise<void> {
    servedStamp = stampOf(path)
    if (!piped) response.setHeader('X-Hexlode-File', encodeURIComponent(basename(path)))
    response.setHeader('Cache-Control', 'no-store')
    try {
      // A broken file is served like any other, so that the page can show what is wrong with it.
      const bytes = piped ?? (await readBytes(createReadStream(path)))
      response.setHeader('ETag', revisionOf(bytes))
      if (await maySave(request)) response.setHeader('Allow', 'GET, HEAD, PUT')
      response.writeHead(200, { 'Content-Type': 'application/json', 'X-Content-Type-Options': 'nosniff' })
      response.end(bytes)
    } catch {
      sendText(response, 404, `${basename(path)} cannot be read. Check that it is still there.`)
    }
  }

  return (request, response, next) => {
    if (!anyHost && isRebound(request)) {
      return sendText(response, 403, 'Open this page as localhost, or start the server with --host.')
    }
    const route = requestedPath(request)
    if (request.method === 'PUT' && request.url === '/settings.json') void takeSettings(request, response)
    else if (route === '/settings.json') void sendSettings(request, response)
    else if (route === '/settings-events') sendEdits(path, servedStamp, response)
    else images(request, response, next)
  }
}

/** Whether an address can be reached from this machine alone. */
export function isLoopback(address: string): boolean {
  return address === '::1' || /^(::ffff:)?127\./.test(address)
}

function isRebound({ socket, headers }: IncomingMessage): boolean {
  const host = (headers.host ?? '').toLowerCase().replace(/:\d+$/, '')
  const isOwnName = /(^|\.)localhost\.?$/.test(host) || isIP(host.replace(/^\[(.*)\]$/, '$1')) !== 0
  return isLoopback(socket.localAddress ?? '') && !isOwnName
}

/**
 * Polls by name, which unlike a watcher survives saves by rename, links and network drives. It starts from
 * the version last served, so an edit made while the page was connecting is not lost.
 */
function sendEdits(path: string, servedStamp: string | undefined, response: ServerResponse): void {
  let previous = stampOf(path)
  let announced = servedStamp
  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' })
  response.write('retry: 1000\n\n')
  const timer = setInterval(() => {
    const stamp = stampOf(path)
    // Waiting until two polls agree skips the half-written file in the middle of a save.
    if (stamp === previous && stamp !== announced) {
      announced = stamp
      response.write('data: changed\n\n')
    }
    previous = stamp
  }, POLL_MILLISECONDS)
  response.on('close', () => clearInterval(timer))
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path)
    return [ino, size, mtimeMs, ctimeMs].join()
  } catch {
    return 'missing'
  }
}
