import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, onTestFinished, vi } from 'vitest'
import { TICK_TIME } from '../../src/protocol/shared-world.js'
import { openFolder } from '../../src/server/storage/folder.js'
import { Lease } from '../../src/server/storage/lease.js'
import { Worlds } from '../../src/server/storage/worlds.js'
import { Host } from '../../src/server/world/host.js'
import { makeRound, sharedWorldOf } from './shared-worlds.js'

export let db
let folder

/** Gives each test of a file a database of its own. That is real; only the clock is not. */
export function useHosts() {
  beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), 'hexlode-host-'))
    db = await openFolder(folder)
    vi.useFakeTimers()
  })

  afterEach(async () => {
    vi.useRealTimers()
    await db.destroy()
    rmSync(folder, { recursive: true })
  })
}

export async function publish(settings) {
  const { checkpoint } = sharedWorldOf(settings)
  await new Worlds(db).create({ name: 'main', summary: '{}', checkpoint })
}

export async function open(room = 'room', maker = makeRound) {
  const { lease, checkpoint, journal } = await Lease.claim(db, 'main', room)
  const host = new Host(lease, checkpoint, journal, maker)
  const ended = host.run(() => {}).catch((error) => error)
  onTestFinished(() => host.stop())
  async function call(identity, action, args = {}, address = undefined) {
    const reply = host.call({ identity, address }, action, args)
    await vi.advanceTimersByTimeAsync(TICK_TIME)
    return reply
  }
  return { host, sharedWorld: host.sharedWorld, call, ended }
}

/** Lets time pass at once, as for a process that was asleep. */
export const skip = (time) => vi.setSystemTime(Date.now() + time)

/** Lets some seconds pass, with the world running. */
export const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000)
