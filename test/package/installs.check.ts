// Each way of installing that docs/installing.md gives, by its own command.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import UPNG from 'upng-js'
import { beforeAll, describe, expect, test } from 'vitest'
import { blocksOf } from '../manual.js'
import { Api, OWNER, until } from '../server/clients.js'
import { useServices } from '../server/scratch.js'
import {
  built,
  download,
  emptyProject,
  expectSharedWorld,
  repository,
  serve,
  shipped,
  tarball,
  under,
  world,
} from './projects.js'
import { shell } from './shell.js'

const EXAMPLES = readdirSync('src/examples')
const services = useServices()

/** The words of the manual's command that starts so, with a real tarball or URL in it. */
function commandInManual(start) {
  const lines = blocksOf('docs/installing.md', 'sh').flatMap((block) => block.split('\n'))
  const words = lines.find((line) => line.startsWith(start)).split(' ')
  const real = { 'path/to/hexlode-0.1.0.tgz': tarball, 'git+URL': `git+${pathToFileURL(repository)}` }
  return words.map((word) => real[word] ?? word)
}

/** `before` chooses the Node and the manager, `run` runs a package's command, and `script` runs a file. */
const NPM = { manager: 'npm', before: [], run: ['npx', '--no'], script: ['node'] }
const NPM_12 = { ...NPM, before: under.npm12 }
const other = (manager, script) => ({ manager, before: under.otherManagers, run: [manager], script })

/** Installs the package in a new project before the tests of a group. */
function useInstall(name, start, { before, run }) {
  const project = emptyProject(name)
  beforeAll(() => shell(project, ...before, ...commandInManual(start)))
  return { project, hexlode: [...before, ...run, 'hexlode'] }
}

/** The pixels of a folder's `world.png`. Its bytes depend on the zlib of the Node that wrote it. */
function pixelsIn(folder) {
  return Buffer.from(UPNG.toRGBA8(UPNG.decode(readFileSync(join(folder, 'world.png'))))[0])
}

function testMainJob({ project, hexlode }, { before, script }) {
  test('the library imports, and gives the same world as the source', async () => {
    const program = `
      import { generateWorld, parseSettings } from 'hexlode'
      console.log(JSON.stringify(generateWorld(parseSettings(${shipped}))))`
    writeFileSync(join(project, 'main.js'), program)
    expect(JSON.parse(await shell(project, ...before, ...script, 'main.js'))).toEqual(world)
  })

  test('hexlode generate --out writes that world as JSON, and as the PNG that the build draws', async () => {
    await shell(project, ...hexlode, 'generate', '--out', 'world.json')
    expect(JSON.parse(readFileSync(join(project, 'world.json'), 'utf8'))).toEqual(world)
    await shell(project, ...hexlode, 'generate', '--out', 'world.png')
    expect(pixelsIn(project).equals(pixelsIn(built))).toBe(true)
  })

  test('hexlode serve hosts a world, seats a player, and takes queries with the token that it made', async () => {
    const url = await serve(project, ...hexlode, 'serve', '--port', '0')
    await expectSharedWorld(url)
    const api = new Api(new URL(url))
    await api.player('main', 'Ada')
    const token = readFileSync(join(project, 'hexlode-data', 'owner-token'), 'utf8').trim()
    const body = 'SELECT name FROM players WHERE bot IS NULL'
    expect((await api.request('POST', 'v1/worlds/main/sql', { token, body })).body.rows).toEqual([['Ada']])
  })

  test("hexlode play serves the page, with the user's settings and art before the shipped ones", async () => {
    await shell(project, ...hexlode, 'init')
    writeFileSync(join(project, 'settings.json'), '{ "seed": "mine" }')
    mkdirSync(join(project, 'prefabs'))
    writeFileSync(join(project, 'prefabs', 'Resource_Gold_One.svg'), '<svg id="mine"/>')

    const url = await serve(project, ...hexlode, 'play', 'settings.json', '--port', '0')
    const [, script] = (await download(url, '')).match(/<script[^>]* src="([^"]+)"/)
    expect(await download(url, script)).not.toBe('')
    expect(await download(url, 'settings.json')).toContain('mine')
    for (const name of EXAMPLES) expect(await download(url, `examples/${name}/`)).toContain('<script')
    expect(await download(url, 'prefabs/Resource_Gold_One.svg')).toContain('mine')
    const shippedArt = 'prefabs/Resource_Wood_One.svg'
    expect(await download(url, shippedArt)).toBe(readFileSync(join('assets', shippedArt), 'utf8'))
  })
}

beforeAll(() => shell(built, 'node', 'dist/node/main.js', 'generate', '--out', 'world.png'))

describe.each([
  // A host may have Colyseus's Redis packages too, and with them a second copy of Colyseus.
  ['npm', 'npm install path', NPM, ['pg', '@colyseus/redis-presence@0.16', '@colyseus/redis-driver@0.16']],
  ['pnpm', 'pnpm add', other('pnpm', ['node']), ['pg']],
  ['Yarn', 'yarn add', other('yarn', ['yarn', 'node']), ['pg']],
  ['bun', 'bun add', other('bun', ['bun']), ['pg']],
])('the tarball, installed by %s', (name, start, way, drivers) => {
  const install = useInstall(`installed by ${name}`, start, way)
  const { project, hexlode } = install
  testMainJob(install, way)

  if (name === 'Yarn') {
    test("it runs from Plug'n'Play's archives", () => {
      expect(readdirSync(project)).toContain('.pnp.cjs')
      expect(existsSync(join(project, 'node_modules'))).toBe(false)
    })
  }

  test('hexlode serve asks for pg, and with it two processes share a world on PostgreSQL and Redis', async () => {
    const shared = ['--database', await services.newDatabase(), '--redis', services.redis.url]
    const command = ['env', `HEXLODE_OWNER_TOKEN=${OWNER}`, ...hexlode, 'serve', '--port', '0', ...shared]
    await expect(serve(project, ...command)).rejects.toThrow('Run "npm install pg"')

    await shell(project, ...way.before, way.manager, 'add', ...drivers)
    const first = new Api(new URL(await serve(project, ...command)))
    const second = new Api(new URL(await serve(project, ...command)))
    const [ada, bo] = [await first.player('main', 'Ada'), await second.player('main', 'Bo')]
    for (const player of [ada, bo]) expect((await player.post('send_chat', { text: 'Hi' })).status).toBe(200)
    await until(() => ada.chat.includes('Bo: Hi') && bo.chat.includes('Ada: Hi'))
  })
})

describe('the tarball, installed by npm 12', () => {
  testMainJob(useInstall('installed by npm 12', 'npm install path', NPM_12), NPM_12)
})

describe('the git URL, installed by npm 12', () => {
  const install = useInstall('installed from git', 'npm install --allow-git', NPM_12)
  testMainJob(install, NPM_12)

  // So what tarball.check.ts finds holds for this too. dist/node names the folder of each package that it takes in.
  test('it has the files of the tarball, and outside dist/node the same bytes', async () => {
    const unpacked = emptyProject('unpacked')
    await shell(unpacked, 'tar', '-xzf', tarball)
    const installed = join(install.project, 'node_modules', 'hexlode')
    expect(await shell(unpacked, 'diff', '-rq', '--exclude=node', 'package', installed)).toBe('')
  })
})
