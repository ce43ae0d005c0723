import { readFileSync } from 'node:fs'
import { encodeLink } from '../../src/formats/link.js'
import { generateWorld, parseSettings, playTurn, saveGame, startGame } from '../../src/index.js'
import { expect, preset, test, YARD } from './fixture.js'
import { Table } from './table.js'

const KEY = 'hexlode:/:save-0'
const RICHER = { ...YARD, resources: { ...YARD.resources, wood: { limit: 31 } } }

async function importText(page, text: string) {
  const chooser = page.waitForEvent('filechooser')
  await page.getByRole('button', { name: 'Import game' }).click()
  await (
    await chooser
  ).setFiles({ name: 'save.json', mimeType: 'application/json', buffer: Buffer.from(text) })
}

test('a game exports as a versioned file, and imports as it was', async ({ table, page }) => {
  await table.open(YARD)
  await table.click([3, 2])
  const state = await table.state()
  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Export game' }).click()
  const text = readFileSync(await (await download).path(), 'utf8')
  expect(JSON.parse(text)).toMatchObject({ format: 'hexlode-save', version: 1 })

  await table.press('n')
  await importText(page, text.slice(0, 200))
  await expect(page.getByRole('alert')).toContainText('This save is damaged')
  await importText(page, text)
  await expect(page.getByRole('alert')).toHaveCount(0)
  expect(await table.state()).toEqual(state)
  await table.reload()
  expect(await table.state()).toEqual(state)
})

test('an import keeps the game that was under way', async ({ table, page }) => {
  await table.open(YARD)
  await table.press('g')
  const state = await table.state()
  await importText(page, saveGame(startGame(generateWorld(parseSettings(YARD), { seed: 'gift' }))))
  await expect(page.getByLabel('Seed')).toHaveValue('gift')
  await table.press('g')
  await table.reload()
  await page.getByRole('button', { name: 'Resume' }).click()
  expect(await table.state()).toEqual(state)
  await page.getByRole('button', { name: 'Discard' }).click()
  await table.reload()
  await expect(page.getByRole('button', { name: 'Resume' })).toHaveCount(0)
  expect(await table.state()).toEqual(state)
})

test('each preset and each share link keeps a game of its own', async ({ table, page }) => {
  const links = ['one', 'two'].map((seed) => encodeLink({ text: JSON.stringify(YARD), seed }))
  const states = new Map()
  const visit = async (address: string) => {
    await page.goto('about:blank')
    await table.open(undefined, address)
  }
  for (const address of ['?preset=duel', '?preset=tabletop', ...links]) {
    await visit(address)
    await table.press('g')
    states.set(address, await table.state())
  }
  for (const [address, state] of states) {
    await visit(address)
    expect(await table.state()).toEqual(state)
  }
})

test('a game from when the presets shared one save outlasts another preset, and resumes in its own', async ({
  table,
  page,
}) => {
  const game = startGame(generateWorld(parseSettings(preset('duel'))))
  playTurn(game, { type: 'wait' })
  await table.open(YARD)
  await page.evaluate((text) => localStorage.setItem('hexlode:/:preset-0', text), saveGame(game))
  await table.open(undefined, '?preset=tabletop')
  await expect(page.getByText('Also saved: turn 1 on “rivals”')).toBeVisible()
  await table.press('g')
  await table.open(undefined, '?preset=duel')
  expect(await table.state()).toEqual(game.state)
})

test('two tabs each keep their game, and say so', async ({ table, page, context, site }) => {
  await table.open(YARD)
  await table.press('g')
  await table.reload()
  const second = new Table(await context.newPage(), site)
  await second.open()
  await second.press('n', '.')
  const states = [await table.state(), await second.state()]
  await expect(page.getByRole('alert')).toContainText('Another tab is playing too')
  for (const [position, tab] of [table, second].entries()) {
    await tab.reload()
    expect(await tab.state()).toEqual(states[position])
  }

  await page.close()
  await second.page.getByRole('button', { name: 'Resume' }).click()
  expect(await second.state()).toEqual(states[0])
})

test('an open market follows an imported game that has other goods', async ({ table, page }) => {
  const market = page.getByRole('region', { name: 'Town market' })
  await table.open(YARD)
  await table.press('t')
  const download = page.waitForEvent('download')
  await table.press('o')
  const text = readFileSync(await (await download).path(), 'utf8')

  await table.open({ ...YARD, resources: { ...YARD.resources, amber: { limit: 9 } } })
  await table.press('t')
  await market.getByRole('combobox').first().selectOption('amber')
  await importText(page, text)
  await expect(market).not.toContainText('amber')
  // The imported explorer carries nothing, so there is nothing to offer.
  await expect(market.getByRole('combobox').first().locator('option:checked')).toHaveText('No spare')
})

test('a saved game never hides an edit to the settings: the new map shows, and the game is offered', async ({
  table,
  page,
  site,
}) => {
  await table.open(YARD)
  await table.click([3, 2])
  const state = await table.state()
  await page.goto('about:blank')
  site.write(RICHER)
  await table.open()
  await expect(page.getByRole('list', { name: 'Placed / limit' })).toContainText('/ 31')
  expect((await table.state()).tick).toBe(0)

  await page.getByRole('button', { name: 'Resume' }).click()
  expect(await table.state()).toEqual(state)
  await page.getByRole('button', { name: 'Show the map of settings.json' }).click()
  await expect(page.getByRole('list', { name: 'Placed / limit' })).toContainText('/ 31')
})

test('a link to another seed shows that map, and keeps the saved game', async ({ table }) => {
  await table.open(YARD)
  await table.click([3, 2])
  const state = await table.state()
  await table.open(undefined, '?seed=other')
  expect((await table.world()).seed).toBe('other')
  await table.open()
  expect(await table.state()).toEqual(state)
})

test('going back to the file’s seed survives a reload, though another game is saved', async ({
  table,
  page,
}) => {
  await table.open(YARD, '?seed=other')
  await table.press('g')
  await page.getByLabel('Seed').fill('yard')
  await table.press('Enter')
  await table.reload()
  await expect(page.getByLabel('Seed')).toHaveValue('yard')
})

for (const [kind, text, message] of [
  ['damaged', '{"format":"hexlode-save","vers', 'This save is damaged'],
  ['later', '{"format":"hexlode-save","version":2}', 'This save is version 2'],
]) {
  test(`a ${kind} save gets a message and is never overwritten, while new games are saved beside it`, async ({
    table,
    page,
  }) => {
    const stored = () => page.evaluate((key) => localStorage.getItem(key), KEY)
    await table.open(YARD)
    await page.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, text])
    await table.press('g')
    const state = await table.state()
    await table.reload()
    await expect(page.getByRole('alert')).toContainText(message)
    expect(await table.state()).toEqual(state)
    expect(await stored()).toBe(text)

    await page.getByRole('button', { name: 'Discard it' }).click()
    await table.reload()
    await expect(page.getByRole('alert')).toHaveCount(0)
    expect(await table.state()).toEqual(state)
  })
}

const FAULTS = {
  full: () => {
    for (let size = 1 << 22, piece = 0; size >= 1;) {
      try {
        localStorage.setItem(`filler-${piece++}`, 'x'.repeat(size))
      } catch {
        size >>= 1
      }
    }
  },
  blocked: () =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Access is denied for this document.', 'SecurityError')
      },
    }),
}

for (const [kind, fault] of Object.entries(FAULTS)) {
  test(`${kind} storage is reported once, and does not stop play`, async ({ table, page }) => {
    await page.addInitScript(fault)
    await table.open(YARD)
    await table.click([2, 2])
    await expect(page.getByRole('alert')).toContainText('This game is not being saved')
    await page.getByRole('button', { name: 'Dismiss' }).click()
    await table.click([3, 2])
    expect((await table.state()).players[0].at).toEqual([3, 2])
    await page.evaluate(() => window.hexlode.autosave.flush())
    await expect(page.getByRole('alert')).toHaveCount(0)
  })
}
