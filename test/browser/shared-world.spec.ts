import { expect } from '@playwright/test'
import { LANE } from '../server/clients.js'
import { test as solo } from './fixture.js'
import { PHONE, rowOf, test } from './shared-world-fixture.js'

const messagesOf = ({ page }) => page.getByRole('log', { name: 'Messages' })
const placesOf = async (table) => (await table.state()).players.map(({ at }) => at)

async function say({ page }, text) {
  await page.keyboard.press('/')
  await expect(page.getByRole('textbox', { name: 'Message' })).toBeFocused()
  await page.keyboard.type(text)
  await page.keyboard.press('Enter')
  await page.keyboard.press('Escape')
}

test('two browsers see each other move and chat, and of one deposit exactly one gets it', async ({
  enter,
}) => {
  const ada = await enter('Ada')
  const bo = await enter('<i>Bo</i>')
  await expect(rowOf(ada, '<i>Bo</i>').getByRole('img', { name: 'Online' })).toBeVisible()
  await expect(bo.page.getByRole('region', { name: 'Chat' })).toContainText(LANE.game.motd)

  await bo.click([4, 1])
  await expect
    .poll(() => placesOf(ada))
    .toEqual([
      [1, 1],
      [4, 1],
    ])
  await bo.press('k')

  const markup = '<img src=x onerror="document.title=1"> & <b>bold</b>'
  await say(ada, markup)
  await expect(messagesOf(bo)).toHaveText(`Ada ${markup}`)
  await say(bo, 'Race you')
  await expect(messagesOf(ada)).toContainText('<i>Bo</i> Race you')
  await expect(messagesOf(bo).locator('img, bdi *')).toHaveCount(0)

  await Promise.all([ada.click([2, 1]), bo.click([2, 1])])
  for (const table of [ada, bo]) {
    await expect
      .poll(() => placesOf(table))
      .toEqual([
        [2, 1],
        [2, 1],
      ])
    await expect.poll(async () => (await table.world()).deposits).toEqual([])
  }
  const packs = await Promise.all(
    [ada, bo].map(({ page }) => page.getByRole('region', { name: 'Pack' }).textContent()),
  )
  expect(packs.map((text) => text.match(/(\d)× gold/)[1]).sort()).toEqual(['0', '1'])

  await bo.page.close()
  await expect(rowOf(ada, 'Bo').getByRole('img', { name: 'Offline' })).toBeVisible()
})

test('a page says that it is reconnecting, and plays on by itself after a crash, a silence or a reload', async ({
  enter,
  host,
}) => {
  const ada = await enter('Ada')
  const { page } = ada
  await ada.click([2, 1])
  await say(ada, 'Before')
  await expect(messagesOf(ada)).toHaveText('Ada Before')

  await host.server.stop('SIGKILL')
  await expect(page.getByText('Reconnecting…')).toBeVisible()
  await say(ada, 'Meanwhile')
  await expect(page.getByText('The connection was lost')).toBeVisible()
  await host.restart()
  await expect(page.getByText('Reconnecting…')).toBeHidden()
  await expect(page.getByText('The connection was lost')).toBeHidden()
  await expect(page.getByRole('textbox', { name: 'Message' })).toHaveValue('Meanwhile')
  await ada.click([1, 1])
  expect((await ada.state()).players).toMatchObject([{ name: 'Ada', at: [1, 1], stock: { gold: 1 } }])

  // A link that goes silent is never closed by the other end.
  host.server.child.kill('SIGSTOP')
  await expect(page.getByText('Reconnecting…')).toBeVisible()
  host.server.child.kill('SIGCONT')
  await expect(page.getByText('Reconnecting…')).toBeHidden()

  await ada.reload()
  await expect(page.getByRole('region', { name: 'Pack' })).toBeVisible()
  await expect(messagesOf(ada)).toHaveText('Ada Before')
  expect((await ada.state()).players).toHaveLength(1)
})

test('a key that is held down does not cost the link', async ({ enter }) => {
  const ada = await enter('Ada')
  const sockets = []
  ada.page.on('websocket', (socket) => sockets.push(socket))
  await Promise.all(Array.from({ length: 150 }, () => ada.page.keyboard.down('e')))
  await ada.page.keyboard.up('e')
  await ada.click([2, 1])
  await expect(ada.page.getByRole('region', { name: 'Pack' })).toContainText('1× gold')
  expect(sockets).toEqual([])
})

test('a token that the server has never seen is replaced, and the old name is offered', async ({
  enter,
  host,
}, { outputDir }) => {
  const { page } = await enter('Ada')
  await host.server.stop()
  await host.restart('--data', outputDir)
  await expect(page.getByRole('textbox', { name: 'Your name' })).toHaveValue('Ada')
  await page.getByRole('button', { name: 'Play' }).click()
  await expect(page.getByRole('region', { name: 'Pack' })).toBeVisible()
})

test('a win is shown to all, and a new map follows; a phone plays by touch', async ({ enter }) => {
  const phone = await enter('Ada', PHONE)
  const bo = await enter('Bo')
  await say(bo, 'Good luck')
  await phone.page.getByRole('button', { name: 'Chat 1' }).tap()
  await expect(messagesOf(phone)).toHaveText('Bo Good luck')
  await expect(phone.page.getByRole('button', { name: 'Send' })).toBeInViewport({ ratio: 1 })
  await phone.page.getByRole('button', { name: 'Camp' }).tap()

  await phone.tap([2, 1])
  for (let stage = 1; stage <= 3; stage++) {
    await phone.page.getByRole('region', { name: 'Your camp' }).getByRole('button', { name: 'Build' }).tap()
    await expect.poll(async () => (await phone.state()).players[0].stage).toBe(stage)
    await phone.settled()
  }
  await expect(phone.page.getByRole('dialog')).toContainText('You win!')
  await expect(bo.page.getByRole('dialog')).toContainText(/Ada wins.*A new map in \d+ seconds?/)

  await expect(bo.page.getByRole('region', { name: 'Players' })).toContainText('Round 2')
  await expect(bo.page.getByRole('dialog')).toBeHidden()
  await bo.click([2, 1])
  await expect(bo.page.getByRole('region', { name: 'Pack' })).toContainText('1× gold')
  expect((await phone.world()).seed).toBe('lane-2')
})

test('a visitor may watch first, rename later, and is told of a world that is not there', async ({
  enter,
  host,
}) => {
  const visitor = await enter(undefined, {}, '?world=later')
  const { page } = visitor
  await expect(page.getByText('There is no such world')).toBeVisible()
  await host.server.api.publish('later', LANE)
  await page.getByRole('button', { name: 'Just watch' }).click()
  const cy = await host.server.api.player('later', 'Cy')
  await cy.act({ type: 'move', to: [2, 1] })
  cy.link.close()
  await expect.poll(() => placesOf(visitor)).toEqual([[2, 1]])

  await page.getByRole('button', { name: 'Join' }).click()
  await page.keyboard.press('Enter')
  await expect(page.getByRole('alert')).toHaveText('Type a name first.')
  await page.keyboard.type('Di\n')
  await page.getByRole('button', { name: 'Rename' }).click()
  await expect(page.getByRole('textbox', { name: 'Your name' })).toBeFocused()
  await page.keyboard.type('Dot\n')
  await expect(rowOf(visitor, 'Dot')).toBeVisible()
})

solo('a solo page loads none of the shared world, and asks for no server', async ({ table, page }) => {
  const asked = []
  page.on('request', (request) => asked.push(request.url()))
  await table.open()
  expect(asked.filter((url) => /index-.*\.js/.test(url))).toHaveLength(1)
  expect(asked.filter((url) => /online|\/v1\/|matchmake/.test(url))).toEqual([])
})
