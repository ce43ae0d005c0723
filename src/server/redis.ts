import type { MatchMakerDriver, Presence } from '@colyseus/core'
import type { EventEmitter } from 'node:events'
import type { Socket } from 'node:net'
import { messageOf, Outage, StartError } from './errors.js'

/** An ioredis client. The two packages offer no other way to hear of its errors, or to drop it. */
interface Connection extends EventEmitter {
  status: string
  options: { maxRetriesPerRequest: number | null }
  stream?: Socket
  disconnect(): void
  ping(): Promise<unknown>
}

/** In milliseconds. A connection that misses `MISSED_PINGS` in a row is taken to be dead, and is made anew. */
const TIMES = { connect: 5000, ping: 1000 }
const MISSED_PINGS = 3

/** Colyseus's presence and driver, through which processes find and call each other's rooms. */
export class Redis {
  private readonly connections: Connection[]
  private readonly timers: NodeJS.Timeout[] = []

  private constructor(
    readonly presence: Presence,
    readonly driver: MatchMakerDriver,
  ) {
    const { pub, sub, _client } = { ...presence, ...driver } as unknown as Record<string, Connection>
    this.connections = [pub, sub, _client]
    // Colyseus does not recover from a command that fails, so each waits for as long as Redis is away.
    for (const { options } of this.connections) options.maxRetriesPerRequest = null
  }

  /** Every key begins with `deployment`, so that servers on other databases can use the same Redis. */
  static async connect(
    address: string,
    deployment: string,
    report: (message: string) => void,
  ): Promise<Redis> {
    const [{ RedisPresence }, { RedisDriver }] = await Promise.all([
      import('@colyseus/redis-presence'),
      import('@colyseus/redis-driver'),
    ])
    const url = URL.canParse(address) && new URL(address)
    if (!url) throw new StartError('--redis takes a URL such as redis://host:6379.')
    url.searchParams.set('keyPrefix', `${url.searchParams.get('keyPrefix') ?? ''}hexlode:${deployment}:`)
    const redis = new Redis(new RedisPresence(url.href), new RedisDriver(url.href))
    try {
      await new Promise((resolve, reject) => {
        for (const connection of redis.connections) connection.on('error', reject)
        setTimeout(() => reject(new Error('it does not answer')), TIMES.connect).unref()
        Promise.all(redis.connections.map((connection) => connection.ping())).then(resolve, reject)
      })
    } catch (error) {
      redis.close()
      throw new StartError(`Cannot use Redis: ${messageOf(error)}. Check --redis, and that it is running.`)
    }
    redis.watch(report)
    return redis
  }

  /** @throws Outage while Redis cannot be reached. */
  check(): void {
    if (!this.isUp) throw new Outage('Redis server', 'it cannot be reached')
  }

  close(): void {
    this.timers.forEach(clearInterval)
    for (const connection of this.connections) connection.disconnect()
  }

  private get isUp(): boolean {
    return this.connections.every(({ status }) => status === 'ready')
  }

  private watch(report: (message: string) => void): void {
    let wasUp = true
    const tell = (): void => {
      if (wasUp && !this.isUp) report('Redis cannot be reached, so nobody can join until it is back.')
      wasUp = this.isUp
    }
    this.timers.push(setInterval(tell, TIMES.ping), ...this.connections.map(dropIfSilent))
  }
}

/** Breaks a connection that has gone silent, even in its handshake. ioredis then makes another. */
function dropIfSilent(connection: Connection): NodeJS.Timeout {
  let [missed, heard] = [0, 0]
  return setInterval(() => {
    const { stream, status } = connection
    const isOpen = status === 'ready' || status === 'connect'
    missed = isOpen && stream?.bytesRead === heard ? missed + 1 : 0
    heard = stream?.bytesRead ?? 0
    if (missed >= MISSED_PINGS) stream?.destroy()
    else if (status === 'ready') connection.ping().catch(() => {})
  }, TIMES.ping)
}
