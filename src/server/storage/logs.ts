import { printable } from '../../core/settings/settings-error.js'
import { LIMITS } from '../limits.js'
import type { Database } from './tables.js'

/** One line of a world's log. */
export interface LogLine {
  at: number
  level: 'info' | 'warn' | 'error'
  message: string
}

/** A line that is bounded, and that no player's text can break or forge. */
export function logLine(level: LogLine['level'], message: string): LogLine {
  return { at: Date.now(), level, message: printable(message).slice(0, LIMITS.logLineLength) }
}

/** Adds lines to a world's log, and drops the oldest beyond its limit. */
export async function appendLogs(db: Database, world: string, lines: readonly LogLine[]): Promise<void> {
  if (lines.length === 0) return
  const rows = lines.slice(-LIMITS.logLines).map((line) => ({ world, ...line }))
  await db.insertInto('logs').values(rows).execute()
  const newestFirst = db.selectFrom('logs').select('id').where('world', '=', world).orderBy('id', 'desc')
  await db
    .deleteFrom('logs')
    .where('world', '=', world)
    .where('id', '<=', newestFirst.limit(1).offset(LIMITS.logLines))
    .execute()
}

/** The last `count` lines of a world's log that come after the line with the id `after`, oldest first. */
export async function readLogs(
  db: Database,
  world: string,
  count: number,
  after = 0,
): Promise<{ id: number; at: number; level: string; message: string }[]> {
  const lines = await db
    .selectFrom('logs')
    .select(['id', 'at', 'level', 'message'])
    .where('world', '=', world)
    .where('id', '>', after)
    .orderBy('id', 'desc')
    .limit(count)
    .execute()
  return lines.reverse()
}
