import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, test } from 'vitest'
import { generateWorld, parseSettings } from '../../src/index.js'
import { shipped } from '../game/matches.js'
import { hexlode, scratchFolder } from './hexlode.js'

const { folder, write } = scratchFolder()

const plains = { width: 3, height: 3, terrain: 'plains' }
const impossible = { map: plains, sites: [{ node: 'gold', count: 10, where: { spacing: 3 } }] }

describe('generate', () => {
  test("prints the library's world, from the shipped settings if no file is named", async () => {
    const { code, out } = await hexlode(['generate', '--seed', 'any', '--format', 'json'])
    expect(code).toBe(0)
    expect(JSON.parse(out)).toEqual(
      generateWorld(parseSettings(readFileSync('assets/settings.json')), { seed: 'any' }).toJSON(),
    )
  })

  test('--seed overrides the file, which may be Hjson', async () => {
    const { out } = await hexlode([
      'generate',
      write('a.hjson', 'seed: one\nmap: { width: 9 }'),
      '--seed',
      'two',
    ])
    expect(out).toContain('Seed "two", 9×11')
  })

  test('a picked seed is reported, and repeats the world', async () => {
    const first = await hexlode(['generate', '-'])
    const [, seed] = first.err.match(/--seed (\S+)/)
    expect(await hexlode(['generate', '-', '--seed', seed])).toMatchObject({ out: first.out, code: 0 })
  })

  test('--trace shows each stage and leaves the result clean', async () => {
    const { out, err } = await hexlode(['generate', '--trace', '--format', 'json'])
    expect(err).toMatch(/After terrain:[^]*After sites:[^]*After scatter:/)
    expect(JSON.parse(out).version).toBe(1)
  })

  test('--out takes the result in the format of its name, and a failure leaves it alone', async () => {
    const out = write('world.json', 'old')
    expect(await hexlode(['generate', '-', '--out', out], impossible)).toMatchObject({ code: 1, out: '' })
    expect(readFileSync(out, 'utf8')).toBe('old')
    expect(await hexlode(['generate', '--out', out])).toMatchObject({ code: 0, out: '' })
    expect(JSON.parse(readFileSync(out, 'utf8')).version).toBe(1)
  })

  test('--out never overwrites the settings', async () => {
    const file = write('mine.json', '{}')
    expect((await hexlode(['generate', file, '--out', file])).code).toBe(2)
    expect(readFileSync(file, 'utf8')).toBe('{}')
  })

  test.each(['text', 'json'])('a seed cannot put control codes on the terminal (%s)', async (format) => {
    const { out } = await hexlode(['generate', '-', '--format', format], { seed: 'a\u001b[2J\u009bb' })
    expect(out).toContain('a\\u001b[2J\\u009bb')
  })

  test('a closed pipe is no error', async () => {
    const file = write('large.json', '{"seed": 1, "map": {"width": 300, "height": 300, "terrain": "plains"}}')
    const child = spawn(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', 'generate', file])
    child.stdout.once('data', () => child.stdout.destroy())
    const [messages, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')])
    expect({ code, messages }).toEqual({ code: 0, messages: '' })
  })
})

describe('check', () => {
  test('passes settings that can be met', async () => {
    expect(await hexlode(['check', '-', '--seeds', '3'], {})).toMatchObject({
      code: 0,
      out: expect.stringContaining('valid'),
    })
  })

  test('exits 1 and names the setting that cannot be met', async () => {
    expect(await hexlode(['check', '-'], impossible)).toMatchObject({
      code: 1,
      out: '',
      err: expect.stringContaining('sites[0]'),
    })
  })

  test('names a seed that fails, and generate agrees', async () => {
    const settings = { map: plains, players: 0, sites: [{ node: 'gold', count: [1, 12], buffer: 0 }] }
    const { code, err } = await hexlode(['check', '-', '--seeds', '20'], settings)
    expect(code).toBe(1)
    expect((await hexlode(['generate', '-', '--seed', err.match(/such as "(.*)"/)[1]], settings)).code).toBe(
      1,
    )
  })

  test('exits 2 with the place of a slip', async () => {
    const file = write('slip.json', '{\n"playrs": 2}')
    const err = `${file}:2:1: playrs: Unknown key "playrs". Did you mean "players"?\n`
    expect(await hexlode(['check', file])).toEqual({ code: 2, out: '', err })
  })
})

test('init writes settings with the schema that they name, and overwrites nothing', async () => {
  const file = join(folder, 'new', 'settings.json')
  expect((await hexlode(['init', file])).code).toBe(0)
  expect(readFileSync(file)).toEqual(readFileSync('assets/settings.json'))
  expect(existsSync(join(folder, 'new', shipped.$schema))).toBe(true)

  const mine = [write('new/settings.json', 'mine'), write('new/settings.schema.json', 'mine')]
  expect((await hexlode(['init', join(folder, 'new')])).code).toBe(2)
  expect((await hexlode(['init', join(folder, 'new', 'second.json')])).code).toBe(0)
  expect(mine.map((path) => readFileSync(path, 'utf8'))).toEqual(['mine', 'mine'])
  expect(readdirSync(join(folder, 'new'))).toHaveLength(3)
})

test('a plugin is handed the library, and settings then use what it registers', async () => {
  const plugin = write(
    'plugin.mjs',
    `const options = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } }
    export default ({ registerArea }) =>
      registerArea('test:row', { options, create: (row) => ({ contains: (cell) => cell[1] === row }) })`,
  )
  const settings = {
    seed: 1,
    map: { terrain: 'plains' },
    resources: { gold: { min: 5, where: { area: { 'test:row': 4 } } } },
  }
  expect(await hexlode(['generate', '-'], settings)).toMatchObject({
    code: 2,
    err: expect.stringContaining('--plugin'),
  })
  const { out } = await hexlode(['generate', '-', '--format', 'json', '--plugin', plugin], settings)
  const rows = JSON.parse(out).deposits.flatMap(({ node, cells }) => (node === 'gold' ? cells[0][1] : []))
  expect(new Set(rows)).toEqual(new Set([4]))
})

test.each([
  [['--help'], 'generate'],
  [['generate', '--help'], '--trace'],
  [['help', 'play'], '--port'],
  [['--version'], JSON.parse(readFileSync('package.json', 'utf8')).version],
])('%j answers on standard output', async (args, words) => {
  expect(await hexlode(args)).toEqual({ code: 0, out: expect.stringContaining(words), err: '' })
})

test.each([
  [[], 'Usage'],
  [['generat'], 'Did you mean generate'],
  [['generate', '--format', 'pdf'], 'text, json'],
  [['generate', '--seed', ''], '1 to 256 characters'],
  [['generate', 'no\u001b.json'], 'Cannot read no\\u001b.json: there is no such file'],
  [['generate', 'src'], 'it is a folder'],
  [['generate', '--out', 'no/such/folder.txt'], 'Cannot write no/such/folder.txt: its folder does not exist'],
  [['generate', '--plugin', './none.js'], 'Cannot find the plugin'],
  [['check', '--seeds', '0'], 'from 1 to'],
  [['play', '--port', '70000'], '0 to 65535'],
  [['play', 'none.json'], 'no such file'],
])('%j is bad usage, explained with no stack trace', async (args, words) => {
  const result = await hexlode(args)
  expect(result).toEqual({ code: 2, out: '', err: expect.stringContaining(words) })
  expect(result.err).not.toMatch(/^\s+at /m)
})

test.each(['play', 'serve'])(
  '%s refuses an empty --host, which would mean every address',
  async (command) => {
    const { code, err } = await hexlode([command, 'no-such-file.json', '--host', ''])
    expect([code, err]).toEqual([2, expect.stringContaining('Give an address')])
  },
)
