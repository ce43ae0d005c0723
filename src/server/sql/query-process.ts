// The program that runs one query. It is given a copy of the public state, and no path, secret or connection.
import Libsql from 'libsql'
import { Worker } from 'node:worker_threads'
import { messageOf } from '../errors.js'
import { LIMITS } from '../limits.js'
import { PUBLIC_TABLES, type StateCopy, type Value } from './public-tables.js'

/** What comes of a query. */
export type QueryResult = { columns: string[]; rows: Value[][] }

const HEAP_BYTES = 256 * 1024 * 1024
const ROWS_AN_INSERT = 5000

function copyTables(state: StateCopy, query: string): Libsql.Database {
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

function run(db: Libsql.Database, query: string): QueryResult {
  const { rows: mostRows, resultBytes } = LIMITS.query
  const statement = db.prepare(query)
  const columns = statement.columns().map(({ name }) => name)
  if (columns.length === 0) throw new Error('It is not a SELECT')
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

process.once('message', ({ state, query }: { state: StateCopy; query: string }) => {
  // A query blocks this thread, so another ends the process, even if the server has died meanwhile.
  const watchdog = `setTimeout(() => process.kill(process.pid, 'SIGKILL'), ${LIMITS.query.milliseconds})`
  let answer: QueryResult | { error: string }
  try {
    const db = copyTables(state, query)
    new Worker(watchdog, { eval: true, execArgv: [] }).unref()
    answer = run(db, query)
  } catch (error) {
    answer = { error: messageOf(error) }
  }
  process.send?.(answer)
})
