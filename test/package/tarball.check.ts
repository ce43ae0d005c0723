// What the tarball holds. installs.check.ts runs it under each package manager.
import { existsSync, lstatSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { chromium } from '@playwright/test'
import ts from 'typescript'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { generateWorld, parseSettings } from '../../src/index.js'
import { launchOptions } from '../browser/chromium.js'
import { blocksOf } from '../manual.js'
import { built, emptyProject, expectSharedWorld, serve, shipped, tarball, under, world } from './projects.js'
import { shell } from './shell.js'

const DISK_BLOCK = 4096

test('publint and arethetypeswrong find nothing wrong with the tarball', async () => {
  expect(await shell('.', 'npx', 'publint', 'run', '--strict', tarball)).toContain('All good')
  expect(await shell('.', 'npx', 'attw', '--profile', 'esm-only', tarball)).toContain('hexlode/standalone')
})

test('the examples compile against the published types, which leave out every internal member', async () => {
  const config = { extends: './tsconfig.json', compilerOptions: { paths: {} }, include: ['src/examples'] }
  writeFileSync(join(built, 'tsconfig.examples.json'), JSON.stringify(config))
  const files = await shell(
    built,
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

describe('once installed', () => {
  const project = emptyProject('tarball')
  const packages = join(project, 'node_modules')
  const installed = join(packages, 'hexlode')
  const hexlode = join(packages, '.bin', 'hexlode')
  beforeAll(() => shell(project, 'npm', 'install', '--no-audit', '--no-fund', tarball))

  test('it brings at most 20 packages and 50 MB, and no install script', () => {
    const lock = JSON.parse(readFileSync(join(packages, '.package-lock.json'), 'utf8'))
    const names = Object.keys(lock.packages)
    expect(names.length, names.join()).toBeLessThanOrEqual(20)
    expect(names.filter((name) => lock.packages[name].hasInstallScript)).toEqual([])
    const blocks = readdirSync(packages, { recursive: true }).map((name) =>
      Math.ceil(lstatSync(join(packages, name)).size / DISK_BLOCK),
    )
    expect(blocks.reduce((sum, count) => sum + count) * DISK_BLOCK).toBeLessThanOrEqual(50e6)
  })

  test('each package that is bundled in dist/node has its licence there, or is installed with its own', () => {
    const notices = readFileSync(join(installed, 'dist/node/LICENSES.md'), 'utf8').split(/^## /m).slice(1)
    const nameIn = (notice) => notice.split(' ')[0]
    const servers = ['@colyseus/core', 'commander', 'hono', 'ioredis', 'kysely', 'ws']
    expect(notices.map(nameIn)).toEqual(expect.arrayContaining(servers))
    const withoutText = notices.filter((notice) => !/copyright/i.test(notice)).map(nameIn)
    expect(withoutText.filter((name) => !existsSync(join(packages, name)))).toEqual([])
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
    expect(readdirSync(join(installed, 'dist/lib'))).not.toContain('examples')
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
    const readExport = async (name) => {
      const find = `console.log(import.meta.resolve('${name}'))`
      return readFileSync(new URL(await shell(project, 'node', '--input-type=module', '--eval', find)))
    }
    const scripts = {
      'hexlode.js': await readExport('hexlode/standalone'),
      'hexlode-phaser.js': await readExport('hexlode/standalone/phaser'),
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
    const node = under[`node${version}`]
    expect(await shell(project, ...node, 'node', '--version')).toMatch(`v${version}.`)
    expect(JSON.parse(await shell(project, ...node, hexlode, 'generate', '--format', 'json'))).toEqual(world)
    await expectSharedWorld(
      await serve(project, ...node, hexlode, 'serve', '--port', '0', '--data', `data-${version}`),
    )
  })

  test("it stays within its sizes in a user's Vite build", async () => {
    const sizes = await shell('.', 'npx', 'tsx', 'test/bench/bundle.ts', installed)
    expect(sizes.match(/^(met|MISSED)/gm), sizes).toEqual(['met', 'met', 'met'])
  })
})
