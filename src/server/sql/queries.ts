import { fork } from 'node:child_process'
import { extname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { RequestError } from '../errors.js'
import { LIMITS } from '../limits.js'
import { loadLibsql, NO_LIBSQL } from '../storage/libsql.js'
import type { StateCopy } from './public-tables.js'
import type { QueryResult } from './sandbox.js'

const EXTENSION = extname(fileURLToPath(import.meta.url))
const PROGRAM = fileURLToPath(new URL(`./query-process${EXTENSION}`, import.meta.url))
const NODE_OPTIONS = ['--max-old-space-size=512', ...(EXTENSION === '.ts' ? ['--import', 'tsx'] : [])]
/** Milliseconds for the whole process, the copying of the largest map included. It times the query itself. */
const LIFETIME = 30_000

const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*[^]*?(?:\*\/|$)/g

/** The sandbox refuses all this too. Here it costs no process, and gets a plainer message. */
function checkQuery(query: string): void {
  const bare = query.replace(QUOTED_OR_COMMENT, ' ').trim()
  if (!/^(select|with|values)\b/i.test(bare) || query.includes('\0')) {
    throw new RequestError(400, 'Only reading is allowed. Send one SELECT, as plain text.')
  }
  if (/readfile|writefile|fsdir|load_extension/i.test(query))
    throw new RequestError(400, 'A query cannot open files.')
  if (/;\s*[^\s;]/.test(bare)) throw new RequestError(400, 'Send one query at a time.')
}

/** Runs owners' queries, each in a process of its own that can be stopped. */
export class Queries {
  private running = 0

  async run(query: string, copyState: () => Promise<StateCopy>): Promise<QueryResult> {
    checkQuery(query)
    if (!(await loadLibsql())) throw new RequestError(501, `Queries need ${NO_LIBSQL}.`)
    if (this.running >= LIMITS.query.atOnce)
      throw new RequestError(429, 'Other queries are running. Try again in a moment.')
    this.running++
    try {
      return await runApart(query, await copyState())
    } finally {
      this.running--
    }
  }
}

function runApart(query: string, state: StateCopy): Promise<QueryResult> {
  const child = fork(PROGRAM, {
    execArgv: NODE_OPTIONS,
    // Yarn's Plug'n'Play finds packages through a loader that NODE_OPTIONS names.
    env: process.versions.pnp ? { NODE_OPTIONS: process.env.NODE_OPTIONS } : {},
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    timeout: LIFETIME,
    killSignal: 'SIGKILL',
  })
  return new Promise<QueryResult>((resolve, reject) => {
    child.on('error', reject)
    child.once('message', (answer: QueryResult | { error: string }) => {
      if ('error' in answer) reject(new RequestError(400, `The query failed: ${answer.error}.`))
      else resolve(answer)
    })
    child.once('close', (_code, signal) => {
      const limit =
        signal === 'SIGKILL' ? `${LIMITS.query.milliseconds / 1000} seconds` : 'its share of memory'
      reject(new RequestError(400, `The query was stopped, as it took more than ${limit}. Ask for less.`))
    })
    child.send({ state, query })
  }).finally(() => child.kill('SIGKILL'))
}
