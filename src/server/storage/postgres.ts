import { Kysely, PostgresAdapter, PostgresDialect, sql } from 'kysely'
import { messageOf, StartError } from '../errors.js'
import { hashOf } from '../tokens.js'
import { migrate } from './migrations.js'
import { WatchedPool } from './postgres-pool.js'
import type { Database, Tables } from './tables.js'

const CONNECT_TIME = 5000
/** Node's codes for a certificate that no known authority has signed. */
const UNTRUSTED_CERTIFICATE = /SELF_SIGNED_CERT|UNABLE_TO_(GET_ISSUER_CERT|VERIFY_LEAF_SIGNATURE)/

/** Migrates under a lock that ends with its transaction. Kysely's own lasts for a session, which PgBouncer shares out. */
class PoolerSafeAdapter extends PostgresAdapter {
  override async acquireMigrationLock(db: Kysely<unknown>): Promise<void> {
    await sql`begin`.execute(db)
    await sql`select pg_advisory_xact_lock(hashtext('hexlode ' || current_schema()))`.execute(db)
  }

  override async releaseMigrationLock(db: Kysely<unknown>): Promise<void> {
    await sql`commit`.execute(db)
  }
}

/** Opens a PostgreSQL database, which several processes may share. */
export async function openPostgres(url: string, report: (message: string) => void): Promise<Database> {
  const { default: pg } = await import('pg').catch((error: NodeJS.ErrnoException) => {
    if (!error.code?.endsWith('MODULE_NOT_FOUND')) throw error
    throw new StartError('--database needs a driver that is not installed. Run "npm install pg".')
  })
  // Times and counts are far below 2^53, and pg would give them as text.
  const types = new pg.TypeOverrides()
  types.setTypeParser(pg.types.builtins.INT8, Number)
  const connections = new pg.Pool({ connectionString: url, types, connectionTimeoutMillis: CONNECT_TIME })
  connections.on('error', (error) => report(`A connection to the database was lost: ${messageOf(error)}`))
  const pool = new WatchedPool(connections)
  const dialect = new PostgresDialect({ pool })
  dialect.createAdapter = () => new PoolerSafeAdapter()
  const db = new Kysely<Tables>({ dialect })
  try {
    const { rows } = await sql<{ server_encoding: string }>`show server_encoding`.execute(db)
    pool.escapesText = rows[0].server_encoding !== 'UTF8'
    await migrate(db, 'postgres', await schemaOf(db))
    return db
  } catch (error) {
    await db.destroy()
    if (error instanceof StartError) throw error
    throw new StartError(`Cannot use the database: ${messageOf(error)}. ${remedyFor(error)}`)
  }
}

function remedyFor(error: unknown): string {
  const { code = '' } = ((error as Error).cause ?? {}) as { code?: string }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return 'Use a host that its certificate names, or check only who signed it: end the URL with ?uselibpqcompat=true&sslmode=verify-ca&sslrootcert=FILE.'
  if (UNTRUSTED_CERTIFICATE.test(code))
    return "Unlike psql, pg checks the certificate even with sslmode=require. End the URL with ?sslmode=verify-full&sslrootcert=FILE, where FILE is the database's certificate or its authority's, or with ?sslmode=no-verify to encrypt without checking."
  return 'Check --database, and that it is running.'
}

/** The schema that the tables are in, or will be made in: the first on the search path. */
async function schemaOf(db: Database): Promise<string> {
  const { rows } = await sql<{ first: string | null; used: string | null }>`
    select current_schema() as first, (
      select nspname from pg_class join pg_namespace on pg_namespace.oid = relnamespace
      where pg_class.oid = to_regclass('checkpoints') and to_regclass('worlds') is not null
    ) as used`.execute(db)
  const [{ first, used }] = rows
  if (!first)
    throw new StartError("No schema on the database's search_path exists. Make it with CREATE SCHEMA.")
  if (!used || used === first) return first
  throw new StartError(
    `The database's search_path begins with "${first}", which has no worlds, and goes on to "${used}", which has. Set it to just the one that this server should use.`,
  )
}

/**
 * A name that all the processes on one set of tables share, and no others. Besides the stored id it takes in
 * where the tables are, as a copy of a database has the id of its original.
 */
export async function deploymentName(db: Database): Promise<string> {
  const place = sql<string>`current_database() || ' ' || 'worlds'::regclass::oid`.as('place')
  const { id, ...found } = await db.selectFrom('deployment').select(['id', place]).executeTakeFirstOrThrow()
  return hashOf(`${id} ${found.place}`).slice(0, 16)
}
