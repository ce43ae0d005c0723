import { expect } from '@playwright/test'
import { LANE, PRAIRIE } from '../server/clients.js'
import { PHONE, rowOf, test } from './shared-world-fixture.js'

/** Three builds win a round. */
const FREE_CAMP = { costs: { stages: [{}, {}, {}] } }

/** A player who has no page, and acts over HTTP. */
async function enrol(host, name) {
  const visitor = await host.server.api.visitor()
  expect((await visitor.post('create_player', { name })).status).toBe(200)
  return visitor
}

async function win(visitor) {
  for (let stage = 0; stage < 3; stage++) expect((await visitor.post('build')).status).toBe(200)
}

test.describe('on a lane', () => {
  test.use({ settings: { ...LANE, game: FREE_CAMP } })

  test('a watcher gets the result, which stands when the winner is removed; a line being typed stays', async ({
    enter,
    host,
  }) => {
    const { page } = await enter('Ada')
    const watcher = await enter()
    await watcher.page.getByRole('button', { name: 'Just watch' }).click()
    const cy = await enrol(host, 'Cy')
    await cy.post('send_chat', { text: 'Rude' })
    await expect(page.getByRole('log')).toHaveText('Cy Rude')
    await host.server.api.asOwner('DELETE', 'v1/worlds/main/chat/1')
    await expect(page.getByRole('log')).toHaveText('Nobody has spoken yet.')

    await page.getByRole('textbox', { name: 'Message' }).pressSequentially('Well ')
    await win(cy)
    // The rest between rounds must outlast these checks on a slow machine too.
    await host.bendTime({ pace: 0.2 })
    const result = watcher.page.getByRole('dialog')
    await expect(result).toContainText('Cy wins')
    await host.server.api.asOwner('DELETE', `v1/worlds/main/players/${cy.identity}`)
    await expect(page.getByRole('button', { name: 'Cy wins' })).toBeVisible()
    await page.keyboard.type('played\n')
    // The watcher has the removal by the time that it has the message.
    await expect(watcher.page.locator('.messages')).toHaveText('Ada Well played')
    await expect(result.getByRole('heading')).toHaveText('Cy wins')
    await expect(result.getByRole('listitem')).toHaveText([/Cy/, /Ada/])
    await result.getByRole('button', { name: 'Join' }).click()
    await expect(watcher.page.locator('dialog')).toHaveCount(0)
    await watcher.page.keyboard.type('Di\n')
    await expect(watcher.page.getByRole('button', { name: 'Rename' })).toBeVisible()
  })

  test('the name card fits a screen of 320 pixels', async ({ enter }) => {
    const { page } = await enter(undefined, { ...PHONE, viewport: { width: 320, height: 568 } })
    for (const name of ['Play', 'Just watch'])
      await expect(page.locator('.name-card').getByRole('button', { name })).toBeInViewport({ ratio: 1 })
    expect(await page.locator('.name-card').evaluate((card) => card.scrollWidth - card.clientWidth)).toBe(0)
  })
})

test.describe('on a road', () => {
  const terrain = ['~~~~~~~~~~~~~', '~1........h2~', '~~~~~~~~~~~~~']
  test.use({ settings: { ...LANE, map: { terrain }, server: { lobby: { countdown: 0 } } } })

  test('the loser of a race for a deposit is told who got it, on the way and on arrival', async ({
    enter,
    host,
  }) => {
    const ada = await enter('Ada')
    const cy = await enrol(host, 'Cy')
    const gold = [10, 1]
    await cy.post('order', { to: gold })
    const { x, y } = await ada.pointOf(gold)
    await ada.page.mouse.click(x, y)
    await expect(ada.page.getByText('Your first trip is planned')).toBeVisible()
    await cy.post('ready')
    await ada.page.keyboard.press('r')
    const word = ada.page.getByText('Cy took the last of that deposit.')
    await expect(word).toBeVisible()
    await expect.poll(async () => (await ada.state()).players[0].at).toEqual(gold)
    await ada.settled()
    await expect(word).toBeVisible()
    expect((await ada.state()).players.map(({ pack }) => pack.gold)).toEqual([0, 1])
  })
})

test.describe('on a large map', () => {
  const map = { ...PRAIRIE.map, width: 40, height: 30 }
  test.use({ settings: { ...PRAIRIE, map, spawners: [], game: FREE_CAMP } })

  test("a new round opens on a phone's explorer, and a player who was idle can join it", async ({
    enter,
    host,
  }) => {
    const idle = await enter('Ada')
    await host.bendTime({ skip: 16 * 60_000 })
    const phone = await enter('Bo', PHONE)
    await win(await enrol(host, 'Cy'))
    await expect.poll(async () => (await phone.world()).seed).toBe('prairie-2')
    await phone.settled()
    const { x, y } = await phone.pointOf((await phone.state()).players.find(({ name }) => name === 'Bo').at)
    const box = await phone.page.locator('#map').boundingBox()
    expect(Math.abs(x - box.x - box.width / 2)).toBeLessThan(box.width / 8)
    expect(Math.abs(y - box.y - box.height / 2)).toBeLessThan(box.height / 8)
    expect(await phone.hexRadius()).toBeGreaterThan(16)

    await expect(idle.page.getByText('You were idle for a while')).toBeVisible()
    await expect(rowOf(idle, 'Ada')).toBeHidden()
    await idle.page.getByRole('button', { name: 'Join' }).click()
    await expect(idle.page.getByRole('region', { name: 'Pack' })).toBeVisible()
    await expect(rowOf(idle, 'Ada')).toBeVisible()
  })
})
