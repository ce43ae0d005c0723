import { appendLogs, type LogLine } from './logs.js'
import type { Database } from './tables.js'

/** Milliseconds without a commit after which another process may take a world over. */
export const LEASE_TIME = 4000
/** The same, while a map is being loaded or generated. */
const PATIENT_LEASE_TIME = 30_000

/** The whole of a world at one moment, as text. */
export interface Checkpoint {
  /** The `Records` of a shared world. The name is that of its column in stored databases. */
  realm: string
  game: string
}

/** What is stored together or not at all. */
export interface Commit {
  summary: string
  /** Added to the journal. */
  steps?: string
  /** Replaces the last checkpoint and the whole journal. */
  checkpoint?: Checkpoint
  logs: readonly LogLine[]
}

/** The world has been taken over, cleared or deleted. Nothing was written. */
export class LeaseLost extends Error {}

/**
 * The right of one room to write to one world. Every commit checks it within its own transaction, so clocks
 * decide only how soon a world is taken over, never whether two rooms can both write.
 */
export class Lease {
  private constructor(
    private readonly db: Database,
    readonly world: string,
    private readonly room: string,
    private position: number,
  ) {}

  /** Takes a world whose lease has run out, and reads it. Undefined if it is held, or gone. */
  static claim(
    db: Database,
    world: string,
    room: string,
  ): Promise<{ lease: Lease; checkpoint: Checkpoint; journal: string[] } | undefined> {
    return db.transaction().execute(async (tx) => {
      const { numUpdatedRows } = await tx
        .updateTable('worlds')
        .set({ room, lease_until: Date.now() + PATIENT_LEASE_TIME })
        .where('name', '=', world)
        .where('lease_until', '<', Date.now())
        .executeTakeFirst()
      if (!numUpdatedRows) return undefined
      const checkpoint = await tx
        .selectFrom('checkpoints')
        .select(['realm', 'game'])
        .where('world', '=', world)
        .executeTakeFirstOrThrow()
      const rows = await tx
        .selectFrom('journal')
        .select('steps')
        .where('world', '=', world)
        .orderBy('position')
        .execute()
      return {
        lease: new Lease(db, world, room, rows.length),
        checkpoint,
        journal: rows.map(({ steps }) => steps),
      }
    })
  }

  /** Resolves once all of it is durable. It also renews the lease. */
  async commit({ summary, steps, checkpoint, logs }: Commit): Promise<void> {
    const { world, position } = this
    await this.db.transaction().execute(async (tx) => {
      await this.update(tx, { summary, lease_until: Date.now() + LEASE_TIME })
      if (checkpoint) {
        await tx.updateTable('checkpoints').set(checkpoint).where('world', '=', world).execute()
        await tx.deleteFrom('journal').where('world', '=', world).execute()
      } else if (steps) await tx.insertInto('journal').values({ world, position, steps }).execute()
      await appendLogs(tx, world, logs)
    })
    this.position = checkpoint ? 0 : position + (steps ? 1 : 0)
  }

  /** Asks for time, before work that may keep the process busy for longer than a lease. */
  async prolong(): Promise<void> {
    await this.update(this.db, { lease_until: Date.now() + PATIENT_LEASE_TIME })
  }

  /** Lets any process open the world, after a pause in milliseconds. */
  async release(pause: number, logs: readonly LogLine[]): Promise<void> {
    await this.update(this.db, { room: null, lease_until: pause && Date.now() + pause })
    await appendLogs(this.db, this.world, logs)
  }

  private async update(
    db: Database,
    change: { lease_until: number; summary?: string; room?: null },
  ): Promise<void> {
    const { numUpdatedRows } = await db
      .updateTable('worlds')
      .set(change)
      .where('name', '=', this.world)
      .where('room', '=', this.room)
      .executeTakeFirst()
    if (!numUpdatedRows) throw new LeaseLost(`${this.world} is no longer held by this process.`)
  }
}
