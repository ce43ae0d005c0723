import { defineHex, Grid, spiral } from 'honeycomb-grid'
import { readFileSync } from 'node:fs'
import { createServer } from 'vite'
import { parseSettings, ResourceManager } from '../../src/index.js'
import { expect, PHONE, test } from './fixture.js'

const SHIPPED = readFileSync('test/shipped-settings.json', 'utf8')
const totalsOf = (page) => page.getByRole('list', { name: 'Placed / limit' }).getByRole('listitem')

/** The page has the image and the totals that a manager of these settings gives to each hex of the spiral. */
async function expectAllocated(page, settings) {
  const manager = new ResourceManager(parseSettings(settings))
  const wanted = [...new Grid(defineHex({ dimensions: 64 }), spiral({ radius: 6 }))].flatMap(({ x, y }) => {
    const allocation = manager.allocateResource()
    return allocation ? [`${allocation.prefab} ${Math.round(x)} ${Math.round(y)}`] : []
  })
  expect(wanted.length).toBeGreaterThan(10)
  const images = () =>
    page.evaluate(() =>
      window.game?.scene.scenes[0]?.children?.list
        .filter((child) => child.type === 'Image' && child.visible)
        .map(({ texture, x, y }) => `${texture.key} ${Math.round(x)} ${Math.round(y)}`),
    )
  await expect.poll(images).toEqual(wanted)
  await expect(totalsOf(page)).toHaveText(
    manager.resources.map(
      (name) => new RegExp(`^${name} ${manager.totals[name]} / ${manager.limits[name]}$`, 'i'),
    ),
  )
}

test('each hex shows what the allocator gave it, and the page follows edits, good and bad', async ({
  page,
  site,
}) => {
  await page.goto(`${site.url}examples/allocator/`)
  await expectAllocated(page, SHIPPED)

  site.write({ resources: { wood: { limit: -1 } } })
  await expect(page.getByRole('status')).toContainText('resources.wood.limit')

  const edited = { seed: 2, resources: { gold: { limit: 4, min: 1 }, iron: { limit: 500 } } }
  site.write(edited)
  await expectAllocated(page, edited)
  await expect(page.getByRole('status')).toContainText('resources.gold.min')
})

test.describe('on a phone, from a static host under a path', () => {
  test.use({ ...PHONE, staticPath: '/games/hexlode/' })

  test('the game links to it and loads none of it, and it links back', async ({ table, page, site }) => {
    const asked = []
    page.on('request', (request) => asked.push(request.url()))
    await table.open()
    expect(asked.filter((url) => url.includes('/examples/'))).toEqual([])
    await page.getByRole('link', { name: 'The allocator' }).click()
    await expectAllocated(page, SHIPPED)
    await expect(page.locator('canvas')).toBeInViewport({ ratio: 1 })
    await expect(totalsOf(page).last()).toBeInViewport({ ratio: 1 })
    expect(await page.getByRole('link').evaluate((link) => link.href)).toBe(site.url)
  })
})

test('npm start serves it too', async ({ page, complaints }) => {
  const server = await createServer({ logLevel: 'error', server: { host: '127.0.0.1', port: 0 } })
  try {
    await server.listen()
    await page.goto(`${server.resolvedUrls.local[0]}examples/allocator/`)
    await expect(totalsOf(page).first()).toHaveText(/\d+ \/ \d+$/)
    await page.close()
    expect(complaints.splice(0).filter((line) => !line.startsWith('debug: [vite]'))).toEqual([])
  } finally {
    await server.close()
  }
})
