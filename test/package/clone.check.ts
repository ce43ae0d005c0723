import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { download, expectSharedWorld, newClone, scratch, serve, shipped, under } from './projects.js'
import { installNode, shell, withPath } from './shell.js'

const ON_LOOPBACK = ['--port', '0', '--host', '127.0.0.1']
const QUICK_TESTS = 'test/core/settings/reading'

describe('a fresh clone, with npm', () => {
  let clone
  const unsupported = {}
  const remove = (name) => rmSync(join(clone, 'node_modules', name), { recursive: true })
  beforeAll(async () => void (clone = await newClone('npm-clone')))

  test('npm start installs what is missing and serves the game', async () => {
    const url = await serve(clone, 'npm', 'start', '--', ...ON_LOOPBACK)
    expect(await download(url, '')).toContain('<script')
    expect(await download(url, 'settings.json')).toBe(shipped)
  })

  test('npm test installs what is missing, and neither builds nor changes a file', async () => {
    remove('vitest')
    expect(await shell(clone, 'npm', 'test', '--', QUICK_TESTS)).toContain('passed')
    expect(existsSync(join(clone, 'dist'))).toBe(false)
    expect(await shell(clone, 'git', 'status', '--porcelain')).toBe('')
  })

  test.each(['20.18', '21', '22.11'])('on Node %s, npm start says which Node it needs', async (version) => {
    unsupported[version] = withPath(await installNode(scratch, version))
    const starting = shell(clone, ...unsupported[version], 'npm', 'start')
    await expect(starting).rejects.toThrow(`Node 22.12 or later, and this is Node ${version}`)
  })

  test('npm start replaces the packages that an unsupported Node installed', async () => {
    // Only the packages whose install depends on the Node are installed again.
    remove('@rolldown')
    remove('rolldown')
    await shell(clone, ...unsupported['22.11'], 'npm', 'install', '--no-save', '--ignore-scripts')
    await expect(shell(clone, ...under.node22, 'npx', 'vite', '--version')).rejects.toThrow('native binding')
    const url = await serve(clone, ...under.node22, 'npm', 'start', '--', ...ON_LOOPBACK)
    expect(await download(url, 'settings.json')).toBe(shipped)
  })

  test('npm run serve installs and builds what is missing, and hosts a world', async () => {
    remove('kysely')
    await expectSharedWorld(await serve(clone, 'npm', 'run', 'serve', '--', '--port', '0'))
    expect(await shell(clone, 'git', 'status', '--porcelain')).toBe('')
  })
})

describe('a fresh clone, after pnpm install', () => {
  let clone
  const pnpm = [...under.otherManagers, 'pnpm']
  beforeAll(async () => {
    clone = await newClone('pnpm-clone')
    await shell(clone, ...pnpm, 'install')
  })

  test('pnpm start serves the game', async () => {
    const url = await serve(clone, ...pnpm, 'start', ...ON_LOOPBACK)
    expect(await download(url, 'src/page/main.tsx')).toContain('import')
    expect(await download(url, 'settings.json')).toBe(shipped)
  })

  test('pnpm test passes, and no file has changed', async () => {
    expect(await shell(clone, ...pnpm, 'test', QUICK_TESTS)).toContain('passed')
    expect(await shell(clone, 'git', 'status', '--porcelain')).toBe('')
  })

  test('npm never installs over the packages of pnpm', async () => {
    rmSync(join(clone, 'node_modules', 'kysely'))
    await expect(shell(clone, 'npm', 'start')).rejects.toThrow('Run "pnpm install --force"')
    expect(existsSync(join(clone, 'node_modules', '.package-lock.json'))).toBe(false)
  })
})

test("a clone has LF line ends even under Git's default for Windows", async () => {
  const clone = await newClone('windows', '--config', 'core.autocrlf=true')
  const files = await shell(clone, 'git', 'ls-files', '--eol')
  expect(files.split('\n').filter((file) => /^i\/lf +w\/crlf/.test(file))).toEqual([])
  expect(files).toMatch(/w\/lf .*assets\/settings\.json/)
})
