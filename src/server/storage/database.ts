import { Kysely, PostgresDialect, SqliteDialect, type SqliteStatement } from 'kysely'
import Libsql from 'libsql'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf, StartError } from '../errors.js'
import { loadPeers } from '../optional-peers.js'
import { migrate } from './migrations.js'
import type { Database, Tables } from './tables.js'

const KEPT_STATEMENTS = 200

/** Opens the embedded database of a data folder, which no other process may be using. */
export async function openFolder(folder: string): Promise<Database> {
  let db: Database | undefined
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    db = connect(folder)
    await migrate(db, 'sqlite')
    // With the folder locked, any lease is that of a process that has died.
    await db.updateTable('worlds').set({ room: null, lease_until: 0 }).execute()
    return db
  } catch (error) {
    await db?.destroy()
    if (error instanceof StartError) throw error
    throw new StartError(
      `Cannot use the data in ${folder}: ${messageOf(error)}. Check --data, or restore a backup.`,
    )
  }
}

function connect(folder: string): Database {
  const lock = lockFolder(folder)
  let file: Libsql.Database
  try {
    file = new Libsql(join(folder, 'hexlode.db'), { timeout: 1000 })
    file.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON')
  } catch (error) {
    lock.close()
    throw error
  }
  // A statement holds native memory that the garbage collector does not see, so each is made once.
  const statements = new Map<string, SqliteStatement>()
  const database = {
    prepare(sql: string): SqliteStatement {
      if (statements.size > KEPT_STATEMENTS) statements.clear()
      const statement = statements.get(sql) ?? (file.prepare(sql) as unknown as SqliteStatement)
      statements.set(sql, statement)
      return statement
    },
    close(): void {
      try {
        // Leaves all of the data in one file, for whoever copies it.
        file.exec('PRAGMA wal_checkpoint(TRUNCATE)')
      } finally {
        file.close()
        lock.close()
      }
    },
  }
  return new Kysely<Tables>({ dialect: new SqliteDialect({ database }) })
}

/** The system lets go of this lock however the process ends. It has a file of its own, so backups can read. */
function lockFolder(folder: string): Libsql.Database {
  const lock = new Libsql(join(folder, 'lock'), { timeout: 500 })
  try {
    lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE')
    return lock
  } catch (error) {
    lock.close()
    if ((error as { code?: string }).code !== 'SQLITE_BUSY') throw error
    throw new StartError(`Another server is using ${folder}. Stop it, or choose another folder with --data.`)
  }
}

/** Opens a PostgreSQL database, which several processes may share. */
export async function openPostgres(url: string, report: (message: string) => void): Promise<Database> {
  const { default: pg } = await loadPeers('--database', 'pg', () => import('pg'))
  // Times and counts are far below 2^53, and pg would give them as text.
  const types = new pg.TypeOverrides()
  types.setTypeParser(pg.types.builtins.INT8, Number)
  const pool = new pg.Pool({
    connectionString: url,
    types,
    connectionTimeoutMillis: 5000,
    query_timeout: 20_000,
    // A process that freezes in the middle of a commit must not keep the world's row from its successor.
    idle_in_transaction_session_timeout: 5000,
  })
  pool.on('error', (error) => report(`A connection to the database was lost: ${messageOf(error)}`))
  // A connection that breaks while in use also fails its query, which is where that is dealt with.
  pool.on('connect', (client) => client.on('error', () => {}))
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) })
  try {
    await migrate(db, 'postgres')
    return db
  } catch (error) {
    await db.destroy()
    if (error instanceof StartError) throw error
    throw new StartError(
      `Cannot use the database: ${messageOf(error)}. Check --database, and that it is running.`,
    )
  }
}
