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
import { chromium } from '@playwright/test'
import ts from 'typescript'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { generateWorld, parseSettings } from '../../src/index.js'
import { launchOptions } from '../browser/chromium.js'
import { blocksOf } from '../manual.js'

const scratch = mkdtempSync(join(tmpdir(), 'hexlode-package-'))
const clone = join(scratch, 'clone')
const shipped = readFileSync('assets/settings.json', 'utf8')
const EXAMPLES = readdirSync('src/examples')

// A user's shell has none of this project's tools on its path.
const PATH = process.env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':')
const env = { ...process.env, PATH, NODE_ENV: undefined, npm_config_prefer_offline: 'true' }

/** Installs a release of Node, and gives the arguments that make `env` run a command under it. */
async function underNode(version) {
  const folder = join(scratch, `node-${version}`)
  if (!existsSync(folder)) await shell(scratch, 'bash', resolve('.ci/install-node'), version, folder)
  return ['env', `PATH=${join(folder, 'bin')}:${PATH}`]
}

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
    expect(await shell(clone, 'npm', 'test', '--', 'test/core/settings/reading')).toContain('passed')
    expect(existsSync(join(clone, 'dist'))).toBe(false)
    expect(await shell(clone, 'git', 'status', '--porcelain')).toBe('')
  })

  test("has LF line ends even under Git's default for Windows", async () => {
    await shell(scratch, 'git', 'clone', '--config', 'core.autocrlf=true', clone, 'windows')
    const files = await shell(join(scratch, 'windows'), 'git', 'ls-files', '--eol')
    expect(files.split('\n').filter((file) => /^i\/lf +w\/crlf/.test(file))).toEqual([])
    expect(files).toMatch(/w\/lf .*assets\/settings\.json/)
  })

  test.each(['20.18', '21', '22.11'])('on Node %s, npm start says which Node it needs', async (version) => {
    const starting = shell(clone, ...(await underNode(version)), 'npm', 'start')
    await expect(starting).rejects.toThrow(`Node 22.12 or later, and this is Node ${version}`)
  })

  test('npm start replaces the packages that an unsupported Node installed', async () => {
    await shell(clone, ...(await underNode('22.11')), 'npm', 'ci', '--ignore-scripts')
    const under22 = await underNode('22')
    await expect(shell(clone, ...under22, 'npx', 'vite', '--version')).rejects.toThrow('native binding')
    const url = await serve(clone, ...under22, 'npm', 'start', '--', '--port', '0', '--host', '127.0.0.1')
    expect(await download(url, 'settings.json')).toBe(shipped)
  })
})

test('in a fresh clone, npm run serve installs and builds what is missing, and hosts a world', async () => {
  rmSync(join(clone, 'node_modules', 'kysely'), { recursive: true, force: true })
  await expectSharedWorld(await serve(clone, 'npm', 'run', 'serve', '--', '--port', '0'))
  expect(await shell(clone, 'git', 'status', '--porcelain')).toBe('')
})

async function pack() {
  const tarball = () => readdirSync(scratch).find((name) => name.endsWith('.tgz'))
  if (!tarball()) await shell(clone, 'npm', 'pack', '--pack-destination', scratch)
  return join(scratch, tarball())
}

test('publint and arethetypeswrong find nothing wrong with the tarball', async () => {
  const tarball = await pack()
  expect(await shell('.', 'npx', 'publint', 'run', '--strict', tarball)).toContain('All good')
  expect(await shell('.', 'npx', 'attw', '--profile', 'esm-only', tarball)).toContain('hexlode/standalone')
})

test('the examples compile against the published types, which leave out every internal member', async () => {
  await pack()
  const config = { extends: './tsconfig.json', compilerOptions: { paths: {} }, include: ['src/examples'] }
  writeFileSync(join(clone, 'tsconfig.examples.json'), JSON.stringify(config))
  const files = await shell(
    clone,
    resolve('node_modules/.bin/tsc'),
    '-p',
    'tsconfig.examples.json',
    '--listFiles',
  )
  expect(files).toContain('dist/lib/phaser/index.d.ts')
})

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
    expect(readdirSync(join(project, 'node_modules/hexlode/dist/lib'))).not.toContain('examples')
  })

  test('an editor completes and describes the settings, and any other input still compiles', () => {
    const file = join(project, 'typed.ts')
    const program = `
      import { parseSettings, type SettingsInput } from 'hexlode'
      declare const anything: unknown
      parseSettings(anything)
      parseSettings({ Resources: { wood: { limit: '5' } } })
      const again: SettingsInput = parseSettings()
      // @ts-expect-error A limit is a number.
      const wrong: SettingsInput = { resources: { wood: { limit: '5' } } }
      parseSettings({ resources: { iron: { /* here */ } } })`
    writeFileSync(file, program)
    const editor = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getScriptFileNames: () => [file],
      getScriptVersion: () => '1',
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path)),
      getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    })
    const at = program.indexOf('/* here */')
    expect(editor.getSemanticDiagnostics(file).map(({ messageText }) => messageText)).toEqual([])
    expect(editor.getCompletionsAtPosition(file, at).entries.map(({ name }) => name)).toContain('limit')
    expect(editor.getCompletionEntryDetails(file, at, 'limit').documentation[0].text).toContain(
      'The most units',
    )
  })

  /** Opens a page that has only the installed standalone modules and a release of Phaser beside it. */
  async function openPlainPage(html, phaser = 'phaser') {
    const installed = async (name) => {
      const find = `console.log(import.meta.resolve('${name}'))`
      return readFileSync(new URL(await shell(project, 'node', '--input-type=module', '--eval', find)))
    }
    const scripts = {
      'hexlode.js': await installed('hexlode/standalone'),
      'hexlode-phaser.js': await installed('hexlode/standalone/phaser'),
      'phaser.min.js': readFileSync(`node_modules/${phaser}/dist/phaser.min.js`),
    }
    const browser = await chromium.launch(launchOptions())
    onTestFinished(() => browser.close())
    const page = await browser.newPage()
    await page.route(/^http/, (route) => route.abort())
    await page.route('http://localhost/', (route) => route.fulfill({ contentType: 'text/html', body: html }))
    for (const [file, body] of Object.entries(scripts)) {
      await page.route(`http://localhost/${file}`, (route) =>
        route.fulfill({ contentType: 'text/javascript', body }),
      )
    }
    await page.goto('http://localhost/')
    return page
  }

  test('hexlode/standalone loads from a plain script in a browser, and gives the same world', async () => {
    const page = await openPlainPage(`<script type="module">
      import { generateWorld, parseSettings } from './hexlode.js'
      window.world = generateWorld(parseSettings(${shipped})).toJSON()
    </script>`)
    expect(await page.evaluate('window.world')).toEqual(world)
    await expect(page.evaluate("import('./hexlode-phaser.js')")).rejects.toThrow('Hexlode needs Phaser.')
  })

  test.each(['phaser', 'phaser3'])("the manual's page with no bundler plays on %s", async (phaser) => {
    const page = await openPlainPage(blocksOf('docs/your-own-game.md', 'html')[0], phaser)
    const meadow = generateWorld(parseSettings({ seed: 'meadow' }))
    const [deposit] = meadow.deposits()
    const sprite = `game.scene.scenes[0]?.children?.first?.spriteAt([${deposit.cells[0]}])`
    await page.waitForFunction(
      `${sprite}?.texture.key === '${meadow.prefabOf(deposit)}' && game.loop.frame > 2`,
    )
    const [x, y] = await page.evaluate(`{
      const [{ x, y }, { worldView, zoom }] = [${sprite}, game.scene.scenes[0].cameras.main];
      [(x - worldView.x) * zoom, (y - worldView.y) * zoom]
    }`)
    await page.locator('canvas').click({ position: { x, y } })
    await page.waitForFunction(`!${sprite}`)

    const mixing = `import('./hexlode.js').then((other) =>
      game.scene.scenes[0].children.first.setWorld(other.generateWorld(other.parseSettings({}))))`
    await expect(page.evaluate(mixing)).rejects.toThrow('second copy of Hexlode')
  })

  test.each(['22', '24'])('on Node %s it gives the same world, and hosts one', async (version) => {
    const node = await underNode(version)
    expect(await shell(project, ...node, 'node', '--version')).toMatch(`v${version}.`)
    expect(JSON.parse(await shell(project, ...node, hexlode, 'generate', '--format', 'json'))).toEqual(world)
    await expectSharedWorld(
      await serve(project, ...node, hexlode, 'serve', '--port', '0', '--data', `data-${version}`),
    )
  })

  test("it stays within its sizes in a user's Vite build", async () => {
    const installed = join(project, 'node_modules', 'hexlode')
    const sizes = await shell('.', 'npx', 'tsx', 'test/bench/bundle.ts', installed)
    expect(sizes.match(/^(met|MISSED)/gm), sizes).toEqual(['met', 'met', 'met'])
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
    for (const name of EXAMPLES) expect(await download(url, `examples/${name}/`)).toContain('<script')
    expect(await download(url, 'prefabs/Resource_Gold_One.svg')).toContain('mine')
    const shippedArt = 'prefabs/Resource_Wood_One.svg'
    expect(await download(url, shippedArt)).toBe(readFileSync(join('assets', shippedArt), 'utf8'))
  })
})
