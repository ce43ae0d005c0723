import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, YARD } from './fixture.js'

/** For each deposit, the prefab of what it holds, and the texture key of the image on it. */
function keysOf(page) {
  return page.evaluate(() => {
    const { map } = window.hexlode.view.scene
    const deposits = map.world.deposits()
    return {
      prefabs: deposits.map(
        ({ node, yields }) =>
          `Resource_${node[0].toUpperCase()}${node.slice(1)}_${['One', 'Two', 'Three'][yields[node] - 1]}`,
      ),
      images: deposits.map(({ cells }) => map.spriteAt(cells[0])?.texture.key),
    }
  })
}

test('each hex of the default map shows the prefab of its deposit, or none, at any zoom that shows it', async ({
  table,
  page,
  site,
}) => {
  // Each of the nine files becomes a square of a colour of its own, which no tile has.
  const colors = new Map()
  mkdirSync(join(site.folder, 'prefabs'))
  for (const [kind, name] of ['Wood', 'Stone', 'Gold'].entries()) {
    for (const [less, units] of ['One', 'Two', 'Three'].entries()) {
      const color = [255, 40 * kind, 255 - 40 * less].join()
      colors.set(color, `Resource_${name}_${units}`)
      writeFileSync(
        join(site.folder, 'prefabs', `${colors.get(color)}.svg`),
        `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect x="2" y="2" width="4" height="4" fill="rgb(${color})"/></svg>`,
      )
    }
  }
  await table.open({ seed: 'prefabs', players: 0 })
  const { deposits, width } = await table.world()
  const taken = new Set(deposits.map(({ cells }) => String(cells[0])))
  const empty = Array.from({ length: width }, (_, col) => [col, 5]).filter((cell) => !taken.has(String(cell)))
  for (const key of ['f', '-']) {
    await table.press(key)
    const { prefabs, images } = await keysOf(page)
    expect(new Set(prefabs).size).toBe(9)
    expect(images).toEqual(prefabs)
    const onScreen = []
    for (const cell of [...deposits.map(({ cells }) => cells[0]), ...empty])
      onScreen.push(colors.get(String(await table.colorAt(cell))))
    expect(onScreen).toEqual([...prefabs, ...empty.map(() => undefined)])
  }
})

test('a harvest changes the image, and the last one takes it away', async ({ table, page }) => {
  // A pack of two leaves one unit of the three.
  await table.open({
    seed: 'yard',
    allocateChance: 1,
    resources: { wood: { limit: 3 }, stone: { limit: 0 }, gold: { limit: 0 } },
    map: { terrain: ['~~~~', '~1.~', '~~~~'] },
    game: { pack: 2 },
  })
  expect((await keysOf(page)).images).toEqual(['Resource_Wood_Three'])
  await table.click([2, 1])
  expect((await keysOf(page)).images).toEqual(['Resource_Wood_One'])
  await table.click([1, 1])
  await table.click([2, 1])
  expect(await page.evaluate(() => window.hexlode.view.scene.map.spriteAt([2, 1]))).toBeUndefined()
})

test("edited sprites take over their prefab's key, and a terrain's tiles", async ({ table, page, site }) => {
  await table.open(YARD)
  const red =
    '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8" fill="red"/></svg>'
  writeFileSync(join(site.folder, 'red.svg'), red)
  const sprites = ['red.svg', 'red.svg', 'red.svg']
  site.write({
    ...YARD,
    resources: { ...YARD.resources, wood: { limit: 30, sprites } },
    terrains: { mountain: { sprites } },
  })
  await expect.poll(() => table.colorAt([3, 3])).toEqual([255, 0, 0])
  await table.settled()
  const { prefabs, images } = await keysOf(page)
  expect(images).toEqual(prefabs)
  const wood = (await table.world()).deposits.findLast(({ node }) => node === 'wood')
  expect(await table.colorAt(wood.cells[0])).toEqual([255, 0, 0])
})

test('a cell with no hex shows the table, and can be neither pointed at nor chosen', async ({
  table,
  page,
}) => {
  await table.open({ seed: 1, allocateChance: 0, map: { terrain: ['.....', '1._..', '.....'] } })
  expect(Math.max(...(await table.colorAt([2, 1])))).toBeLessThan(90)
  await table.click([2, 1])
  await expect(page.getByRole('region', { name: 'Hex' })).toHaveCount(0)
  expect((await table.state()).tick).toBe(0)
  await table.press('ArrowRight', 'ArrowRight')
  expect(await table.overlay('cursor')).toEqual([[3, 1]])
})
