import type { Command } from 'commander'
import { dirname, join } from 'node:path'
import { isAboutClearing, messageOf, Outage, RequestError, StartError } from '../../server/errors.js'
import { openMainWorld } from '../../server/main-world.js'
import type { RunningServer } from '../../server/start-server.js'
import { keptToken } from '../../server/tokens.js'
import { listen, takeAddress } from '../listen.js'
import { SHIPPED_SHARED_WORLD } from '../package-files.js'
import { loadSettings, takeSettings, type SettingsOptions } from '../settings-input.js'
import { sharedPage } from '../shared-page.js'
import { EXIT, type Terminal } from '../terminal.js'
import { threadedRounds } from '../threaded-rounds.js'
import { UsageError } from '../usage-error.js'

const USUAL_PORT = 4391
const SHORTEST_SAFE_TOKEN = 16
/** Milliseconds that stopping may take. All that was acknowledged is stored already. */
const STOPPING_TIME = 10_000

interface Options extends SettingsOptions {
  port?: number
  host: string
  data: string
  clear?: boolean
  database?: string
  redis?: string
  publicAddress?: string
  trustProxy?: boolean
}

export function define(command: Command, terminal: Terminal): void {
  takeAddress(takeSettings(command), USUAL_PORT)
    .option('--data <folder>', "where the worlds and the owner's token are kept", 'hexlode-data')
    .option('--clear', 'start the world "main" afresh, without its players and chat')
    .option('--database <url>', 'keep the worlds in PostgreSQL: postgres://…')
    .option('--redis <url>', 'share the worlds with other processes on the same database: redis://…')
    .option('--public-address <host:port>', 'with --redis: where players reach this very process')
    .option('--trust-proxy', "take players' addresses from the X-Forwarded-For that your proxy adds")
    .action(async (file: string | undefined, options: Options) => {
      try {
        await serve(file, options, terminal)
      } catch (error) {
        if (isAboutClearing(error)) {
          throw new UsageError(`${error.message} Add --clear to start it afresh, or use another --data.`)
        }
        if (error instanceof Outage) throw new UsageError(`${error.publicMessage} (${error.message})`)
        throw error instanceof StartError || error instanceof RequestError
          ? new UsageError(error.message)
          : error
      }
    })
}

function checkOptions({ host, data, database, redis, publicAddress }: Options): void {
  const assertUsage = (holds: unknown, message: string): void => {
    if (!holds) throw new UsageError(message)
  }
  assertUsage(data, '--data is empty. Give a folder, or leave the option out.')
  assertUsage(
    database === undefined || /^postgres(ql)?:\/\//.test(database),
    '--database takes a URL such as postgres://user@host/name.',
  )
  assertUsage(
    redis === undefined || /^rediss?:\/\//.test(redis),
    '--redis takes a URL such as redis://host:6379.',
  )
  assertUsage(!redis || database, 'Processes that share worlds must share a database. Add --database.')
  assertUsage(
    publicAddress === undefined || redis,
    '--public-address is for several processes. Add --redis, or leave it out.',
  )
  assertUsage(
    !publicAddress?.includes('://'),
    '--public-address takes a host and port, such as a.example.com:4391, with no scheme.',
  )
  assertUsage(
    !redis || publicAddress || !['0.0.0.0', '::'].includes(host),
    'With --redis, players are sent to the process that holds their world. Give its address with --public-address.',
  )
}

async function serve(file: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  checkOptions(options)
  const settings = await loadSettings(file ?? SHIPPED_SHARED_WORLD, options, terminal)
  const givenToken = process.env.HEXLODE_OWNER_TOKEN?.trim()
  const tokenFile = join(options.data, 'owner-token')
  const chosen = file !== undefined || options.seed !== undefined
  const { startServer } = await import('../../server/start-server.js')
  const server = await startServer({
    ...options,
    ownerToken: () => givenToken || keptToken(tokenFile),
    listen: (http) => listen(http, options, USUAL_PORT),
    makeRound: threadedRounds(options.plugin ?? []),
    page: sharedPage(file === undefined || file === '-' ? undefined : dirname(file)),
    report: (message) => terminal.tell(message),
    prepare: (directory) => openMainWorld(directory, settings, { chosen, clear: options.clear ?? false }),
  })
  runUntilSignalled(server, terminal)

  terminal.print(`Play together at ${server.url.href}\n`)
  if (!givenToken) terminal.tell(`The owner's token is in ${tokenFile}.`)
  else if (givenToken.length < SHORTEST_SAFE_TOKEN) {
    terminal.tell(`HEXLODE_OWNER_TOKEN can be guessed. Use ${SHORTEST_SAFE_TOKEN} or more random characters.`)
  }
  terminal.tell('Press Ctrl+C to stop.')
}

function runUntilSignalled(server: RunningServer, terminal: Terminal): void {
  // Colyseus does not await its writes to Redis, and one that fails must not end the games.
  process.on('unhandledRejection', (error) => terminal.tell(`A background task failed: ${messageOf(error)}`))
  const fail = (reason: string): never => {
    terminal.tell(`The server did not stop cleanly: ${reason}`)
    process.exit(EXIT.badInput)
  }
  let isStopping = false
  const stop = (): void => {
    // npm passes on a Ctrl+C that the terminal has sent already.
    if (isStopping) return
    isStopping = true
    setTimeout(() => fail('it took too long.'), STOPPING_TIME)
    server.stop().then(
      () => process.exit(EXIT.success),
      (error) => fail(messageOf(error)),
    )
  }
  process.on('SIGINT', stop).on('SIGTERM', stop)
}
