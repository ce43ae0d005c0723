import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { LANE } from './clients.js'
import { useServer } from './in-process.js'

const { api, data } = useServer()
const sql = (query) => api.asOwner('POST', 'v1/worlds/main/sql', query)
const FOREVER = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)'
let ada

beforeAll(async () => {
  await api.publish('main', LANE)
  ada = await api.player('main', "O'Hara")
  await ada.link.call('send_chat', { text: 'a; b' })
})

test('a query reads players, deposits and chat, and those are the only tables', async () => {
  const { body } = await sql(`-- All three; at once
    SELECT p.name, online, pack ->> 'gold' AS gold, d.col, units, text, x'ff' AS bytes,
      (SELECT group_concat(name) FROM sqlite_master) AS tables,
      (SELECT group_concat(file) FROM pragma_database_list) AS files
    FROM Players p, deposits d, chat WHERE text = 'a; b';`)
  expect(body).toEqual({
    columns: ['name', 'online', 'gold', 'col', 'units', 'text', 'bytes', 'tables', 'files'],
    rows: [["O'Hara", 1, 0, 2, 1, 'a; b', 'ff', 'players,deposits,chat', '']],
  })
})

test('a query cannot write, or open a file', async () => {
  const file = join(data, 'made.db')
  const queries = [
    '',
    'DELETE FROM players',
    'SELECT 1; DELETE FROM players',
    'WITH x AS (SELECT 1) DELETE FROM players RETURNING name',
    `ATTACH '${file}' AS made`,
    `/* SELECT */ VACUUM INTO '${file}'`,
    'PRAGMA query_only = OFF',
    `SELECT load_extension('${file}')`,
  ]
  for (const query of queries) expect((await sql(query)).status, query).toBe(400)
  expect(existsSync(file)).toBe(false)
})

test('a query that runs too long or gives too much is stopped, while the game goes on', async () => {
  let isAnswered = false
  const endless = sql(`${FOREVER} SELECT count(*) FROM n`).finally(() => (isAnswered = true))
  expect((await ada.act({ type: 'wait' })).ok).toBe(true)
  expect(isAnswered).toBe(false)
  expect((await sql(`${FOREVER} SELECT i FROM n`)).body.error).toContain('over 10000 rows')
  expect((await endless).body.error).toContain('more than 2 seconds')
})
