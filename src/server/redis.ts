import type { MatchMakerDriver, Presence } from '@colyseus/core'
import type { EventEmitter } from 'node:events'
import { messageOf, StartError } from './errors.js'
import { loadPeers } from './optional-peers.js'

/** A connection as the two packages keep it. They offer no other way to hear of its errors, or to drop it. */
type Connection = EventEmitter & { disconnect(): void; ping(): Promise<unknown> }

export interface Redis {
  presence: Presence
  driver: MatchMakerDriver
  close(): void
}

const CONNECT_TIME = 5000

/** Connects Colyseus's presence and driver, through which processes find and call each other's rooms. */
export async function connectRedis(url: string, report: (message: string) => void): Promise<Redis> {
  const [{ RedisPresence }, { RedisDriver }] = await loadPeers(
    '--redis',
    '@colyseus/redis-presence@0.16 @colyseus/redis-driver@0.16',
    () => Promise.all([import('@colyseus/redis-presence'), import('@colyseus/redis-driver')]),
  )
  const [presence, driver] = [new RedisPresence(url), new RedisDriver(url)]
  const { pub, sub, _client } = { ...presence, ...driver } as unknown as Record<string, Connection>
  const connections = [pub, sub, _client]
  const close = (): void => connections.forEach((connection) => connection.disconnect())
  try {
    await new Promise((resolve, reject) => {
      for (const connection of connections) connection.on('error', reject)
      setTimeout(() => reject(new Error('it does not answer')), CONNECT_TIME).unref()
      pub.ping().then(resolve, reject)
    })
  } catch (error) {
    close()
    throw new StartError(`Cannot use Redis: ${messageOf(error)}. Check --redis, and that it is running.`)
  }
  const watch = (): void => {
    pub.once('error', (error) => {
      report(`Redis cannot be reached, so nobody can join until it is back: ${messageOf(error)}`)
      pub.once('ready', watch)
    })
  }
  watch()
  return { presence, driver, close }
}
