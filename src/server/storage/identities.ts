import { randomBytes } from 'node:crypto'
import { LIMITS } from '../limits.js'
import { hashOf, newToken } from '../tokens.js'
import type { Database } from './tables.js'

const TRIM_EVERY = 100
/** `played_at` only orders identities by age, so it is rewritten once a day at most. */
const DAY = 86_400_000

/** Who is who. A token is given out once, and only its hash is kept. */
export class Identities {
  private made = 0

  constructor(
    private readonly db: Database,
    private readonly most: number = LIMITS.identities,
  ) {}

  async create(): Promise<{ identity: string; token: string }> {
    if (this.made++ % TRIM_EVERY === 0) await this.trim()
    const [identity, token] = [randomBytes(12).toString('hex'), newToken()]
    await this.db
      .insertInto('identities')
      .values({ identity, token_hash: hashOf(token), created_at: Date.now(), played_at: 0 })
      .execute()
    return { identity, token }
  }

  async has(identity: string): Promise<boolean> {
    const found = this.db.selectFrom('identities').select('identity').where('identity', '=', identity)
    return (await found.executeTakeFirst()) !== undefined
  }

  /** The identity of a token, which is noted as being in use. */
  async recognise(token: string): Promise<string | undefined> {
    const { db } = this
    const found = await db
      .selectFrom('identities')
      .select(['identity', 'played_at'])
      .where('token_hash', '=', hashOf(token))
      .executeTakeFirst()
    if (found && Date.now() - found.played_at > DAY) {
      await db
        .updateTable('identities')
        .set({ played_at: Date.now() })
        .where('identity', '=', found.identity)
        .execute()
    }
    return found?.identity
  }

  /** Makes room for the next ones. Those that were never used go first, then those unused for longest. */
  private async trim(): Promise<void> {
    const { db } = this
    const { count } = await db
      .selectFrom('identities')
      .select(db.fn.countAll<number>().as('count'))
      .executeTakeFirstOrThrow()
    const excess = count + TRIM_EVERY - this.most
    if (excess <= 0) return
    const oldest = db.selectFrom('identities').select('identity').orderBy('played_at').orderBy('created_at')
    await db.deleteFrom('identities').where('identity', 'in', oldest.limit(excess)).execute()
  }
}
