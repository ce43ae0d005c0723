import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'
import { PHONE, rowOf, test } from './shared-world-fixture.js'

/** Three starts. The amber that wins is four steps from each of the first two, and out of the third's reach in time. */
test.use({
  settings: {
    seed: 'race',
    allocateChance: 0,
    builtInResources: false,
    resources: { amber: { limit: 1, min: 1, where: { terrain: ['bog'] } } },
    terrains: { bog: { letter: 'b', color: '#6b7f4a', cost: 2 }, scree: { letter: 's', cost: 9 } },
    map: { terrain: ['_~~~~~~~~~_', '~1...b...2~', '~~~~~s~~~~~', '~~3sss~~~~~', '_~~~~~~~~~_'] },
    game: { costs: { stages: [{}, {}, { amber: 1 }] } },
    server: { turnSeconds: 0.4, lobby: { countdown: 2 }, bots: 'easy' },
  },
})

const AMBER = [5, 1]
const lobbyOf = ({ page }) => page.getByRole('region', { name: 'Lobby' })
const colorsOf = async (table) =>
  Object.fromEntries((await table.state()).players.map(({ name, color }) => [name, color]))

test('two people play a round from the lobby to the end, by keyboard and by touch, and meet in the next lobby', async ({
  enter,
}) => {
  test.slow()
  const ada = await enter('Ada', { reducedMotion: 'reduce' })
  const bots = ada.page.getByRole('list', { name: 'Who is ready' }).getByText('Bot', { exact: true })
  await expect(bots).toHaveCount(2)
  const bo = await enter('Bo', PHONE)
  await expect(bots).toHaveCount(1)
  const colors = await colorsOf(ada)

  await ada.page.keyboard.press('r')
  await expect(lobbyOf(ada)).toContainText('Waiting for Bo')
  await expect(rowOf(bo, 'Ada')).toContainText('Ready')
  expect((await new AxeBuilder({ page: ada.page }).analyze()).violations).toEqual([])

  // An order in the lobby waits for the start.
  const { x, y } = await bo.pointOf([8, 1])
  await bo.page.touchscreen.tap(x, y)
  await expect(lobbyOf(bo)).toContainText('Your first trip is planned')
  expect(await bo.state()).toMatchObject({ tick: 0, players: [{ at: [1, 1] }, { at: [9, 1] }, {}] })
  await lobbyOf(bo).getByRole('button', { name: 'I’m ready' }).tap()
  const countdown = ada.page.getByRole('timer', { name: 'Countdown' })
  await expect(countdown).toHaveText(/^[12]$/)
  expect(await countdown.evaluate((timer) => timer.getAnimations({ subtree: true }).length)).toBe(0)
  await expect(lobbyOf(ada)).toBeHidden()
  await expect.poll(async () => (await ada.state()).players[1].at).toEqual([8, 1])

  // Ada follows the hints to the amber and home, and builds.
  const ending = ada.page.getByRole('dialog')
  await expect(async () => {
    if (!(await ada.state()).outcome) await ada.press('g')
    expect((await ada.state()).outcome).toEqual({ winner: 0, reason: 'camp' })
  }).toPass({ intervals: [100] })
  await expect(ending).toContainText('You win!')
  await expect(bo.page.getByRole('dialog')).toContainText('Ada wins')

  await expect(lobbyOf(bo)).toContainText('round 2', { timeout: 30_000 })
  await expect(rowOf(bo, 'Ada')).toContainText(/1 win.*Not ready/)
  const { players } = await bo.state()
  expect(players.map(({ name }) => name).slice(0, 2)).toEqual(['Bo', 'Ada'])
  expect(await colorsOf(bo)).toEqual(colors)
})

test('a double click, or a key that is held, says ready once', async ({ enter, host }) => {
  const bo = await enter('Bo')
  const ada = await host.server.api.player('main', 'Ada')
  await bo.page.keyboard.down('r')
  await lobbyOf(bo).getByRole('button', { name: 'Not yet' }).hover()
  await bo.page.keyboard.down('r')
  await bo.page.keyboard.up('r')
  await bo.page.mouse.down({ clickCount: 2 })
  await bo.page.mouse.up({ clickCount: 2 })
  // Calls are carried out in order, so once this one shows, the repeats have had any effect that they have.
  const { x, y } = await bo.pointOf(AMBER)
  await bo.page.mouse.click(x, y)
  await expect(lobbyOf(bo)).toContainText('Your first trip is planned')
  await expect(lobbyOf(bo)).toContainText('Waiting for Ada')
  ada.link.close()
})

test('an order goes on while the page is away', async ({ enter, host }) => {
  const ada = await enter('Ada')
  const { x, y } = await ada.pointOf(AMBER)
  await ada.page.mouse.click(x, y)
  await expect(lobbyOf(ada)).toContainText('Your first trip is planned')
  await lobbyOf(ada).getByRole('button', { name: 'I’m ready' }).click()
  await expect(lobbyOf(ada)).toContainText('Get set')
  await ada.page.goto('about:blank')
  await expect.poll(async () => (await host.server.api.describe()).ledger.harvested.amber).toBe(1)
  await ada.open()
  await expect(ada.page.getByRole('region', { name: 'Pack' })).toContainText('1× amber')
})

test('a player who is removed is told, and may join again; one who is banned, once that is lifted', async ({
  enter,
  host,
}) => {
  const { page } = await enter('Eve')
  const { api } = host.server
  const [{ identity }] = (await api.asOwner('GET', 'v1/worlds/main/players')).body.players
  const everShown = await page.evaluateHandle(() => {
    const [notices, texts] = [document.getElementById('notices'), []]
    new MutationObserver(() => texts.push(notices.textContent)).observe(notices, {
      childList: true,
      subtree: true,
    })
    return texts
  })
  await api.asOwner('DELETE', `v1/worlds/main/players/${identity}`)
  await expect(page.getByRole('alert')).toContainText('The owner has removed your player')
  await page.getByRole('button', { name: 'Play', exact: true }).click()
  await expect(lobbyOf({ page })).toBeVisible()
  expect((await everShown.jsonValue()).join()).not.toMatch(/Reconnecting|connection was lost/)

  await api.asOwner('PUT', `v1/worlds/main/bans/${identity}`)
  await expect(page.getByText('The owner has banned you')).toBeVisible()
  await page.reload()
  await expect(page.getByText('The owner has banned you')).toBeVisible()
  await expect(page.getByRole('textbox', { name: 'Your name' })).toBeHidden()

  await api.asOwner('DELETE', `v1/worlds/main/bans/${identity}`)
  await page.getByRole('button', { name: 'Play', exact: true }).click()
  await expect(lobbyOf({ page })).toBeVisible()
  await expect(page.getByText('The owner has banned you')).toBeHidden()
})
