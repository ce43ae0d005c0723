import Libsql from 'libsql'
import { LIMITS } from '../limits.js'
import { PUBLIC_TABLES, type StateCopy, type Value } from './public-tables.js'

/** What comes of a query. */
export type QueryResult = { columns: string[]; rows: Value[][] }

const HEAP_BYTES = 256 * 1024 * 1024
const ROWS_AN_INSERT = 5000

/** A database in memory that holds the public tables, and a query as the view `answer`. */
export function copyTables(state: StateCopy, query: string): Libsql.Database {
  const db = new Libsql(':memory:')
  db.exec(`PRAGMA temp_store = MEMORY; PRAGMA hard_heap_limit = ${HEAP_BYTES}`)
  for (const [name, { columns, rows }] of Object.entries(PUBLIC_TABLES)) {
    const declared = Object.entries(columns).map(([column, type]) => `"${column}" ${type}`)
    db.exec(`CREATE TABLE ${name} (${declared.join(', ')})`)
    // A query cannot read a table without naming it, and the deposits of a large map take seconds to copy.
    if (!query.toLowerCase().includes(name)) continue
    const fields = declared.map((_, position) => `value ->> ${position}`)
    const insert = db.prepare(`INSERT INTO ${name} SELECT ${fields.join(', ')} FROM json_each(?)`)
    const batch: Value[][] = []
    for (const row of rows(state))
      if (batch.push(row) === ROWS_AN_INSERT) insert.run(JSON.stringify(batch.splice(0)))
    insert.run(JSON.stringify(batch))
  }
  // libsql comes with readfile(), writefile() and fsdir. In a view of a schema that it does not trust, SQLite
  // allows only what is marked as harmless; and a view can be nothing but a SELECT.
  db.exec('PRAGMA trusted_schema = OFF')
  db.prepare(`CREATE VIEW answer AS ${query}`).run()
  db.exec('PRAGMA query_only = ON')
  return db
}

/** A value that JSON can carry without loss: a huge integer as digits, and bytes in hexadecimal. */
function plain(value: unknown): Value {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
  return value && typeof value === 'object'
    ? Buffer.from(value as Uint8Array).toString('hex')
    : (value as Value)
}

/** Runs the query that `copyTables` was given. */
export function runQuery(db: Libsql.Database): QueryResult {
  const { rows: mostRows, resultBytes } = LIMITS.query
  const statement = db.prepare('SELECT * FROM answer')
  const columns = statement.columns().map(({ name }) => name)
  const rows: Value[][] = []
  let bytes = 0
  for (const found of statement.raw().safeIntegers().iterate()) {
    const row = (found as unknown[]).map(plain)
    bytes += JSON.stringify(row).length
    if (rows.push(row) > mostRows) throw new Error(`It gives over ${mostRows} rows. Add a LIMIT`)
    if (bytes > resultBytes) throw new Error(`It gives over ${resultBytes >> 20} MiB. Select less`)
  }
  return { columns, rows }
}
