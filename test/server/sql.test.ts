import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { copyTables, runQuery } from '../../src/server/sql/sandbox.js'
import { LANE } from './clients.js'
import { useServer } from './in-process.js'

const server = useServer()
const { api, data } = server
const sql = (query) => api.asOwner('POST', 'v1/worlds/main/sql', query)
let ada

beforeAll(async () => {
  await api.publish('main', LANE)
  ada = await api.player('main', "O'Hara")
  await ada.link.call('send_chat', { text: 'a; b' })
})

test('a query reads players, deposits and chat, and those are the only tables', async () => {
  const { body } = await sql(`-- All three; at once
    SELECT p.name, online, pack ->> 'gold' AS gold, d.col, units, text, x'ff' AS bytes,
      (SELECT group_concat(name) FROM sqlite_master) AS tables
    FROM Players p, deposits d, chat WHERE text = 'a; b';`)
  expect(body).toEqual({
    columns: ['name', 'online', 'gold', 'col', 'units', 'text', 'bytes', 'tables'],
    rows: [["O'Hara", 1, 0, 2, 1, 'a; b', 'ff', 'players,deposits,chat,answer']],
  })
})

test('a query that would write, or open a file, is refused', async () => {
  const file = join(data, 'made.db')
  const queries = [
    '',
    'DELETE FROM players',
    'SELECT 1; DELETE FROM players',
    `SELECT writefile('${file}', 'x')`,
    `ATTACH '${file}' AS made`,
    `/* SELECT */ VACUUM INTO '${file}'`,
    'PRAGMA query_only = OFF',
    `SELECT load_extension('${file}')`,
  ]
  for (const query of queries) expect((await sql(query)).status, query).toBe(400)
  expect(existsSync(file)).toBe(false)
})

async function inSandbox(query) {
  return runQuery(copyTables(await server.directory.copyState('main'), query))
}

test('the sandbox by itself lets no part of a query reach a file or change a table', async () => {
  const file = join(data, 'written')
  const write = `writefile('${file}', 'x')`
  const queries = [
    `SELECT ${write}`,
    `SELECT "ReadFile"('${join(data, 'hexlode.db')}')`,
    `SELECT name FROM fsdir('${data}')`,
    `WITH x AS (SELECT name FROM 'fsdir'('${data}')) SELECT * FROM x`,
    `SELECT 1 WHERE 1 IN fsdir('${data}')`,
    `WITH x AS (SELECT ${write}) SELECT * FROM x`,
    `SELECT 1 LIMIT ${write}`,
    `SELECT name FROM players ORDER BY ${write}`,
    `SELECT 1 FROM players JOIN chat ON ${write}`,
    `SELECT * FROM json_each(${write})`,
    `SELECT count(*) FILTER (WHERE ${write}) FROM players`,
    `SELECT count(*) OVER w FROM players WINDOW w AS (ORDER BY ${write})`,
    `VALUES (1), (${write})`,
    `SELECT sha3_query('SELECT ${write.replaceAll("'", "''")}')`,
    'WITH x AS (SELECT 1) DELETE FROM players RETURNING name',
    `ATTACH '${file}' AS made`,
  ]
  for (const query of queries)
    await expect(inSandbox(query), query).rejects.toThrow(/unsafe use|syntax error/)
  expect(existsSync(file)).toBe(false)
})

test('the usual SQL works in the sandbox, and its rows are bounded', async () => {
  const { rows } =
    await inSandbox(`WITH ranked AS (SELECT *, rank() OVER (ORDER BY score) AS place FROM players)
    SELECT upper(name), place, key, round(1.5), date(0, 'unixepoch'), 9007199254740993, NULL
    FROM ranked, json_each(pack) WHERE name LIKE 'o%' ORDER BY key LIMIT 2`)
  expect(rows).toEqual(
    ['gold', 'stone'].map((key) => ["O'HARA", 1, key, 2, '1970-01-01', '9007199254740993', null]),
  )
  await expect(inSandbox('SELECT * FROM generate_series(1, 10001)')).rejects.toThrow('over 10000 rows')
  await expect(inSandbox('SELECT zeroblob(3000000)')).rejects.toThrow('over 4 MiB')
  await expect(inSandbox('SELECT * FROM identities')).rejects.toThrow('no such table')
})
