import { execFile, spawn } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify, stripVTControlCharacters } from 'node:util'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { generateWorld, parseSettings } from '../../src/index.js'

const scratch = mkdtempSync(join(tmpdir(), 'hexlode-package-'))
const clone = join(scratch, 'clone')
const shipped = readFileSync('assets/settings.json', 'utf8')

// A user's shell has none of this project's tools on its path.
const PATH = process.env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':')
const env = { ...process.env, PATH, NODE_ENV: undefined, npm_config_prefer_offline: 'true' }

async function shell(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}

/** Starts a server that lasts until the test ends, and gives the URL that it prints. */
function serve(cwd, command, ...args) {
  const child = spawn(command, args, { cwd, env, detached: true })
  onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid)))
  return new Promise((found, fail) => {
    let output = ''
    child.stderr.on('data', (data) => (output += data))
    child.stdout.on('data', (data) => {
      const url = stripVTControlCharacters((output += data)).match(/http:\/\/(localhost|127\.0\.0\.1):\d+\//)
      if (url) found(url[0])
    })
    child.on('exit', () => fail(new Error(output)))
  })
}

async function download(base, path) {
  const response = await fetch(new URL(path, base))
  expect(response.status, path).toBe(200)
  return response.text()
}

// The working tree rather than HEAD, so that a change can be tested before it is committed.
beforeAll(async () => {
  const files = await shell('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(clone, file))
  await shell(clone, 'git', 'init')
  await shell(clone, 'git', 'add', '.')
  await shell(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-m',
    'Test',
  )
})
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

async function expectSharedWorld(url) {
  expect(await download(url, '')).toContain('hexlode-server')
  expect(JSON.parse(await download(url, 'v1/worlds/main'))).toMatchObject({ open: true, round: 1 })
}

describe('a fresh clone', () => {
  test('npm start installs what is missing and serves the game', async () => {
    const url = await serve(clone, 'npm', 'start', '--', '--port', '0', '--host', '127.0.0.1')
    expect(await download(url, '')).toContain('<script')
    expect(await download(url, 'settings.json')).toBe(shipped)
  })

  test('npm test installs what is missing, and neither builds nor changes a file', async () => {
    rmSync(join(clone, 'node_modules', 'vitest'), { recursive: true, force: true })
    expect(await shell(clone, 'npm', 'test', '--', 'test/settings/reading')).toContain('passed')
    expect(existsSync(join(clone, 'dist'))).toBe(false)
    expect(await shell(clone, 'git', 'status', '--porcelain')).toBe('')
  })
})

test('in a fresh clone, npm run serve installs and builds what is missing, and hosts a world', async () => {
  rmSync(join(clone, 'node_modules', 'kysely'), { recursive: true, force: true })
  await expectSharedWorld(await serve(clone, 'npm', 'run', 'serve', '--', '--port', '0'))
  expect(await shell(clone, 'git', 'status', '--porcelain')).toBe('')
})

async function pack() {
  await shell(clone, 'npm', 'pack', '--pack-destination', scratch)
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  )
}

test('the settings that ship are those whose balance is tested', () => {
  expect(shipped).toBe(readFileSync('test/shipped-settings.json', 'utf8'))
})

describe.each([
  ['npm pack', pack],
  ['a git URL', async () => `git+${pathToFileURL(clone)}`],
])('installed from %s', (name, source) => {
  const project = join(scratch, name)
  const hexlode = join(project, 'node_modules', '.bin', 'hexlode')
  const world = generateWorld(parseSettings(shipped)).toJSON()

  beforeAll(async () => {
    mkdirSync(project)
    writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }')
    await shell(project, 'npm', 'install', '--no-audit', '--no-fund', await source())
  })

  test('the library imports, with types that hold, and without Phaser', async () => {
    const program = `
      import { generateWorld, parseSettings, ResourceManager, type WorldJSON } from 'hexlode'
      const settings = parseSettings(${JSON.stringify(shipped)})
      // @ts-expect-error An amount is a number.
      const amount: string | undefined = new ResourceManager(settings).allocateResource()?.amount
      // @ts-expect-error So is a limit.
      const limit: string = settings.resources.wood.limit
      const world: WorldJSON = generateWorld(settings).toJSON()
      console.log(JSON.stringify(world))`
    writeFileSync(join(project, 'main.ts'), program)
    await shell(project, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'main.ts')
    expect(JSON.parse(await shell(project, 'node', 'main.js'))).toEqual(world)
    expect(existsSync(join(project, 'node_modules', 'phaser'))).toBe(false)
  })

  test('hexlode generate gives the same world as the source', async () => {
    expect(JSON.parse(await shell(project, hexlode, 'generate', '--format', 'json'))).toEqual(world)
  })

  test('hexlode serve hosts a world, and takes queries with the token that it made', async () => {
    const url = await serve(project, hexlode, 'serve', '--port', '0')
    await expectSharedWorld(url)
    const token = readFileSync(join(project, 'hexlode-data', 'owner-token'), 'utf8').trim()
    const query = {
      method: 'POST',
      headers: { Authorization: `Bearer ${token}` },
      body: 'SELECT count(*) FROM players',
    }
    expect((await (await fetch(new URL('v1/worlds/main/sql', url), query)).json()).rows).toEqual([[0]])
  })

  test('hexlode serve says how to install the driver that --database needs', async () => {
    const serving = shell(project, hexlode, 'serve', '--database', 'postgres://127.0.0.1:5399/none')
    await expect(serving).rejects.toThrow('Run "npm install pg"')
  })

  test("hexlode play serves the page, with the user's settings and art before the shipped ones", async () => {
    await shell(project, hexlode, 'init')
    writeFileSync(join(project, 'settings.json'), '{ "seed": "mine" }')
    mkdirSync(join(project, 'prefabs'))
    writeFileSync(join(project, 'prefabs', 'Resource_Gold_One.svg'), '<svg id="mine"/>')

    const url = await serve(project, hexlode, 'play', 'settings.json', '--port', '0')
    const [, script] = (await download(url, '')).match(/<script[^>]* src="([^"]+)"/)
    expect(await download(url, script)).not.toBe('')
    expect(await download(url, 'settings.json')).toContain('mine')
    expect(await download(url, 'prefabs/Resource_Gold_One.svg')).toContain('mine')
    const shippedArt = 'prefabs/Resource_Wood_One.svg'
    expect(await download(url, shippedArt)).toBe(readFileSync(join('assets', shippedArt), 'utf8'))
  })
})
