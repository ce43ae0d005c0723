// The manual's examples and links, read from the manual itself.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { format } from 'node:util'
import { describe, expect, it } from 'vitest'
import * as hexlode from '../src/index.js'
import { blocksOf, textOf } from './manual.js'

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

describe('the settings in the manual are valid and can be met:', () => {
  const examples = PAGES.flatMap((page) => blocksOf(page, 'json').map((code, i) => [page, i + 1, code]))
  // Registered names need their plugin, with which their own tests run them.
  it.each(examples.filter(([, , code]) => !code.includes('mygame:')))('%s, example %i', (_, __, code) => {
    expect(hexlode.generateWorld(hexlode.parseSettings(code), { seed: 1 }).seed).toBe('1')
  })
})

describe('the programs in the manual print what their comments say:', () => {
  const examples = PAGES.flatMap((page) => blocksOf(page, 'js').map((code, i) => [page, i + 1, code]))
  const said = (code) => [...code.matchAll(/^ *console\.log\(.*\) \/\/ (.*)$/gm)].map(([, line]) => line)
  it.each(examples.filter(([, , code]) => said(code).length > 0))('%s, example %i', (_, __, code) => {
    const printed = []
    const program = code.replace(/^import (\{.*\}) from 'hexlode'$/m, 'const $1 = hexlode;')
    new Function('hexlode', 'console', program)(hexlode, {
      log: (...values) => printed.push(format(...values)),
    })
    expect(printed).toEqual(said(code))
  })
})

it('the refusal in the placement guide is a real one', () => {
  const settings = hexlode.parseSettings({
    seed: 1,
    nodes: { quarry: { size: [2, 2], yields: { stone: 2 } } },
    sites: [{ node: 'quarry', count: 8, where: { terrain: ['hills'] } }],
  })
  expect(() => hexlode.generateWorld(settings)).toThrow(blocksOf('docs/placement.md', 'text')[0].trim())
})

it.each([
  ['allocator', /\.ts$/, 80],
  ['colony', /\.(ts|html)$/, 300],
])('the %s example stays short enough to read at once', (name, counted, most) => {
  const files = readdirSync(`src/examples/${name}`).filter((file) => counted.test(file))
  const code = files.map((file) => textOf(`src/examples/${name}/${file}`)).join('')
  expect(code.trimEnd().split('\n').length).toBeLessThanOrEqual(most)
})

it('the manual names everything that the library exports', () => {
  const manual = PAGES.map(textOf).join()
  expect(Object.keys(hexlode).filter((name) => !new RegExp(`\\b${name}\\b`).test(manual))).toEqual([])
})

it.each(PAGES)('every link in %s leads to a file and a heading', (page) => {
  const anchorsOf = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const links = [...textOf(page).matchAll(/\]\((?!https?:)([^)]*)\)/g)].map(([, link]) => link)
  const broken = links.filter((link) => {
    const [path, anchor] = link.split('#')
    const file = path ? join(dirname(page), path) : page
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))
  })
  expect(broken).toEqual([])
})
