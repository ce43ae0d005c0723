import { matchMaker, Server as Colyseus } from '@colyseus/core'
import { WebSocketTransport } from '@colyseus/ws-transport'
import { getRequestListener } from '@hono/node-server'
import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
} from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { Directory } from './directory.js'
import { Health } from './health.js'
import { routes } from './http/routes.js'
import { LIMITS, RATES } from './limits.js'
import { RateLimit } from './rate-limit.js'
import { Redis } from './redis.js'
import { openFolder } from './storage/folder.js'
import { deploymentName, openPostgres } from './storage/postgres.js'
import type { RoundMaker } from './world/rounds.js'

export interface ServerOptions {
  /** The folder of the embedded database. */
  data: string
  /** A PostgreSQL URL, used in its place. */
  database?: string
  redis?: string
  /** With `redis`: the host, and any port and path, at which clients reach this very process. */
  publicAddress?: string
  /** Whether a proxy in front adds the client's address to X-Forwarded-For. */
  trustProxy?: boolean
  /** Called once the data is known to be this process's to use. */
  ownerToken(): string
  /** Binds the server, and gives its address. */
  listen(server: Server): Promise<URL>
  makeRound: RoundMaker
  /** Publishes the worlds that the server must have. Until it is done, health checks say that the server is starting. */
  prepare?(directory: Directory): Promise<void>
  /** Answers whatever is not for the API. */
  page(request: IncomingMessage, response: ServerResponse, directory: Directory): void
  /** Tells whoever runs the server of a fault. */
  report(message: string): void
}

export interface RunningServer {
  url: URL
  directory: Directory
  /** Stores every world, and lets go of all that the server holds. */
  stop(): Promise<void>
}

const API_PATH = /^\/(v1|matchmake)(\/|\?|$)/
const HEALTH_PATH = /^\/v1\/(ping|live)(\?|$)/
/** In milliseconds. */
const TIMES = { headers: 10_000, request: 30_000, farewell: 1000 }
/** A socket is dropped after about 12 seconds without a pong. */
const PINGS = { pingInterval: 3000, pingMaxRetries: 4 }
const NO_UPGRADE =
  'A player could not join, as the proxy in front does not pass WebSockets. docs/hosting.md has the lines for nginx.'

/** Starts a server. Colyseus's matchmaker is a singleton, so a process runs one at a time. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { trustProxy = false } = options
  const reports = new RateLimit(RATES.reports)
  const report = (message: string): void => void (reports.take() && options.report(message))
  const undo: (() => unknown)[] = []
  const stop = async (): Promise<void> => {
    for (const step of undo.splice(0).reverse()) await step()
  }
  try {
    const db = await (options.database ? openPostgres(options.database, report) : openFolder(options.data))
    undo.push(() => db.destroy())
    const { id: deployment } = await db.selectFrom('deployment').select('id').executeTakeFirstOrThrow()
    const redis = options.redis
      ? await Redis.connect(options.redis, await deploymentName(db), report)
      : undefined
    undo.push(() => redis?.close())
    const directory = new Directory(db, options.makeRound, report, redis)
    const health = new Health(db, directory, redis)
    const app = routes({
      db,
      directory,
      health,
      ownerToken: options.ownerToken(),
      trustProxy,
      deployment,
      report,
    })
    const api = getRequestListener(app.fetch, { overrideGlobalObjects: false })

    let onReady = (): void => {}
    const ready = new Promise<void>((resolve) => (onReady = resolve))
    const route: RequestListener = (request, response) => {
      const path = request.url ?? ''
      if (HEALTH_PATH.test(path)) return void api(request, response)
      if (API_PATH.test(path)) return void ready.then(() => api(request, response))
      if (hasSeat(request)) report(NO_UPGRADE)
      options.page(request, response, directory)
    }
    const { server, transport } = httpServer(route)
    const url = await options.listen(server)
    undo.push(() => shutDown(server, transport))

    new Colyseus({
      transport,
      ...(redis && {
        presence: redis.presence,
        driver: redis.driver,
        publicAddress: options.publicAddress ?? url.host,
      }),
      logger: loggerFor(report),
      greet: false,
      gracefullyShutdown: false,
    })
    // Colyseus's own routes take bodies of any size, from any origin, to make any room.
    server.removeAllListeners('request').on('request', route)
    await matchMaker.accept()
    // With Redis down, its commands wait for it to come back.
    undo.push(() => Promise.race([matchMaker.gracefullyShutdown(), sleep(TIMES.farewell, 0, { ref: false })]))
    directory.start()
    undo.push(() => directory.stop())
    onReady()
    await options.prepare?.(directory)
    directory.isStarting = false
    return { url, directory, stop }
  } catch (error) {
    await stop()
    throw error
  }
}

/** Passes on the first line of Colyseus's faults, and none of its chatter. */
function loggerFor(report: (message: string) => void): object {
  const tell = (message: unknown): void => report(`Colyseus: ${String(message).split('\n')[0]}`)
  const ignore = (): void => {}
  return { error: tell, warn: tell, info: ignore, debug: ignore, trace: ignore }
}

function httpServer(listener: RequestListener): { server: Server; transport: QuietTransport } {
  const timeouts = {
    headersTimeout: TIMES.headers,
    requestTimeout: TIMES.request,
    connectionsCheckingInterval: 5000,
  }
  const server = createServer(timeouts, listener)
  server.maxConnections = LIMITS.connections
  const verifyClient = ({ req }: { req: IncomingMessage }): boolean => hasSeat(req)
  return {
    server,
    transport: new QuietTransport({ server, maxPayload: LIMITS.callBytes, verifyClient, ...PINGS }),
  }
}

/** Colyseus prints a stack trace for each broken frame, with which a stranger could fill the disk. */
class QuietTransport extends WebSocketTransport {
  constructor(options: ConstructorParameters<typeof WebSocketTransport>[0]) {
    super(options)
    this.wss.removeAllListeners('error').on('error', () => {})
    this.wss.on('connection', (socket) => socket.removeAllListeners('error').on('error', () => {}))
  }

  /** Drops the sockets that have not closed by themselves. */
  dropAll(): void {
    for (const socket of this.wss.clients) socket.terminate()
  }
}

/** A socket is opened only for a seat, which only a token can reserve. */
function hasSeat({ url = '' }: IncomingMessage): boolean {
  if (!url.includes('sessionId=')) return false
  const { pathname, searchParams } = new URL(`ws://server/${url}`)
  const [, roomId] = /\/[\w-]+\/([\w-]+)$/.exec(pathname) ?? []
  return matchMaker.getLocalRoomById(roomId)?.hasReservedSeat?.(searchParams.get('sessionId') ?? '') === true
}

async function shutDown(server: Server, transport: QuietTransport): Promise<void> {
  const closed = new Promise((resolve) => server.once('close', resolve))
  transport.shutdown()
  await Promise.race([closed, sleep(TIMES.farewell, 0, { ref: false })])
  server.closeAllConnections()
  transport.dropAll()
}
