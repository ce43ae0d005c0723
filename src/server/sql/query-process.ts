// The program that runs one query. It is given a copy of the public state, and no path, secret or connection.
import { Worker } from 'node:worker_threads'
import { messageOf } from '../errors.js'
import { LIMITS } from '../limits.js'
import type { StateCopy } from './public-tables.js'
import { copyTables, runQuery, type QueryResult } from './sandbox.js'

process.once('message', ({ state, query }: { state: StateCopy; query: string }) => {
  // A query blocks this thread, so another ends the process, even if the server has died meanwhile.
  const watchdog = `setTimeout(() => process.kill(process.pid, 'SIGKILL'), ${LIMITS.query.milliseconds})`
  let answer: QueryResult | { error: string }
  try {
    const db = copyTables(state, query)
    new Worker(watchdog, { eval: true, execArgv: [] }).unref()
    answer = runQuery(db)
  } catch (error) {
    answer = { error: messageOf(error) }
  }
  process.send?.(answer)
})
