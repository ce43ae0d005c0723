// The processor time and peak memory of `hexlode check --terrain` on huge files, each in a process of its own, beside
// a map of one hex. Give the main.js of another build's command line to measure that instead.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { report } from './measure.js'

const main = resolve(process.argv[2] ?? 'dist/node/main.js')
const [SIDE, LARGE] = [1000, 60e6]
const flood = (piece) => piece.repeat(LARGE / Buffer.byteLength(piece))
const list = (count, itemAt, separator = ',') =>
  Array.from({ length: count }, (_, at) => itemAt(at)).join(separator)
const square = (cellAt, lineEnd = '\n') =>
  list(SIDE, (row) => list(SIDE, (col) => cellAt(row * SIDE + col)), lineEnd)
const tmx = (tiles, data) =>
  `<map orientation="hexagonal" width="${SIDE}" height="${SIDE}"><tileset firstgid="1">${tiles}</tileset>` +
  `<layer width="${SIDE}" height="${SIDE}"><data encoding="csv">${data}</data></layer></map>`
const tmj = (tiles, data) =>
  `{"orientation":"hexagonal","width":${SIDE},"height":${SIDE},"tilesets":[{"firstgid":1,"tiles":[${tiles}]}],` +
  `"layers":[{"type":"tilelayer","width":${SIDE},"height":${SIDE},"data":[${data}]}]}`
const world = (rows, legend) =>
  `{"orientation":"flat","deposits":[],"terrain":[${rows}],"legend":{${legend}}}`
const everyId = () => square((at) => at + 1, ',')

const FILES = {
  'CSV, a million hexes of two terrains': () => square((at) => (at % 7 ? 'plains' : 'forest')),
  'CSV, a million names': () => square((at) => `terrain${at}`),
  'CSV, a million names with a common word': () => square((at) => `forest_${at}`),
  'CSV, as many names as are read': () => square((at) => `forest_${at % 99_000}`),
  'CSV, a thousand notes': () => `${list(SIDE, (at) => `note${at},`, '\n')}\n${list(SIDE, () => 'water')}`,
  'CSV, 60 MB of commas': () => flood(','),
  'CSV, 60 MB of empty rows': () => flood(', ,\r\n'),
  'CSV, 60 MB of empty quotes': () => flood('"",'),
  'CSV, 60 MB of blank lines': () => `water,water\n${flood('\n')}`,
  'CSV, one cell of 60 MB': () => `water,${flood('a ')}`,
  'CSV, 60 MB of Windows-1252': () => Buffer.alloc(LARGE, '\xd6de,', 'latin1'),
  'letters, 60 MB of blank lines': () => `~\n${flood('\n')}~`,
  'letters, a row of 60 MB': () => flood('~ '),
  'letters, 60 MB of short rows': () => flood('~\n'),
  'letters, 60 MB of long rows': () => flood(`${'~'.repeat(7500)}\n`),
  'tmx, a million ids': () => tmx('', everyId()),
  'tmx, a million names': () =>
    tmx(
      list(1e6, (at) => `<tile id="${at}" type="t${at}"/>`, ''),
      everyId(),
    ),
  'tmx, 60 MB of commas': () => tmx('', flood(',')),
  'tmx, 60 MB of blank lines': () => tmx('', flood('\n')),
  'tmj, a million ids': () => tmj('', everyId()),
  'tmj, a million names': () =>
    tmj(
      list(1e6, (at) => `{"id":${at},"type":"t${at}"}`),
      everyId(),
    ),
  'tmj, 60 MB of commas': () => tmj('', flood(',')),
  'tmj, 60 MB of blank lines': () => tmj('', flood('\n')),
  'world, nearly a million names': () =>
    world(
      '"?"',
      list(990_000, (at) => `"${at.toString(36)}":"t${at}"`),
    ),
  'world, 4 million rows': () =>
    world(
      list(4e6, () => '"~"'),
      '',
    ),
  'world, 60 MB of blank lines': () => world(flood('\n'), ''),
}

const folder = mkdtempSync(join(tmpdir(), 'hexlode-maps-'))
const [settings, map] = ['settings.json', 'map'].map((name) => join(folder, name))
writeFileSync(settings, '{"seed": 1, "players": 0}')
// A child's `maxRSS` starts at its parent's, so Linux's own figure for the child is read where there is one.
const MEASURED = `
  import { existsSync, readFileSync } from 'node:fs'
  process.on('exit', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage()
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
    const peak = /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS
    console.log(JSON.stringify([(userCPUTime + systemCPUTime) / 1e6, (peak * 1024) / 1e6]))
  })
  await import(process.argv.splice(1, 1, 'hexlode')[0])`

function measure(content) {
  writeFileSync(map, content)
  const args = ['--input-type=module', '--eval', MEASURED, main, 'check', settings, '--terrain', map]
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  const [seconds, megabytes] = JSON.parse(stdout.trim().split('\n').at(-1) || '[1e9, 1e9]')
  return {
    seconds,
    megabytes,
    answer: stderr
      .replace(map, '')
      .replace(/^:? /, '')
      .split(/\.\s|\n/)[0],
  }
}

try {
  const least = measure('.')
  for (const [name, contentOf] of Object.entries(FILES)) {
    const { seconds, megabytes, answer } = measure(contentOf())
    const times = (value, yardstick) => `${(value / yardstick).toFixed(1)}× one hex`
    report(name, `${times(seconds, least.seconds)}; ${answer}`, seconds, { atMost: 2, unit: ' s' })
    report(name, times(megabytes, least.megabytes), megabytes, { atMost: 300, unit: ' MB' })
  }
} finally {
  rmSync(folder, { recursive: true })
}
