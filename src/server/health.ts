import { setTimeout as sleep } from 'node:timers/promises'
import { MAIN_WORLD } from '../core/spawning/world-filters.js'
import type { Directory } from './directory.js'
import { Outage } from './errors.js'
import type { Redis } from './redis.js'
import type { Database } from './storage/tables.js'
import { isOpen } from './storage/worlds.js'

/** In milliseconds: how long the database has to answer, and for how long one finding serves all who ask. */
const TIMES = { answer: 2000, kept: 250 }

/** Whether a server can be played on, and if not, why. */
export type Finding =
  { ok: true; status: 'ready' } | { ok: false; status: 'starting' | 'stuck'; error: string }

const stuck = (error: string): Finding => ({ ok: false, status: 'stuck', error })

/** Answers health checks by trying what a player needs: a write to the database, Redis, and the world `main`. */
export class Health {
  private latest?: Promise<Finding>

  constructor(
    private readonly db: Database,
    private readonly directory: Directory,
    private readonly redis?: Redis,
  ) {}

  async check(): Promise<Finding> {
    if (this.directory.isStarting) return { ok: false, status: 'starting', error: 'The server is starting.' }
    this.latest ??= this.examine().finally(() =>
      setTimeout(() => (this.latest = undefined), TIMES.kept).unref(),
    )
    return Promise.race([
      this.latest,
      sleep(TIMES.answer, stuck('The database does not answer.'), { ref: false }),
    ])
  }

  private async examine(): Promise<Finding> {
    try {
      this.redis?.check()
      // This changes no row, but needs the right to write.
      await this.db.deleteFrom('deployment').where('id', '=', '').execute()
      const main = await this.directory.worlds.find(MAIN_WORLD)
      if (main && !isOpen(main)) return stuck(`The world ${MAIN_WORLD} is not open. Its log may tell why.`)
      return { ok: true, status: 'ready' }
    } catch (error) {
      return stuck(error instanceof Outage ? error.publicMessage : 'The database refuses to be written to.')
    }
  }
}
