import { expect, PHONE, test, YARD } from './fixture.js'

for (const orientation of ['pointy', 'flat']) {
  test(`the pointer picks the right ${orientation} hex near every edge and corner, at several zooms`, async ({
    table,
    page,
  }) => {
    await table.open({
      seed: 'pick',
      players: 0,
      map: { width: 15, height: 11, terrain: 'plains', orientation },
    })
    const inspector = page.getByRole('region', { name: 'Hex' })
    const radii = new Set()
    // The middle cell, and one in an even row and column, with the neighbours clockwise from the first edge.
    const cases = {
      pointy: [
        [
          [7, 5],
          [8, 5],
          [8, 6],
          [7, 6],
          [6, 5],
          [7, 4],
          [8, 4],
        ],
        [
          [6, 4],
          [7, 4],
          [6, 5],
          [5, 5],
          [5, 4],
          [5, 3],
          [6, 3],
        ],
      ],
      flat: [
        [
          [7, 5],
          [8, 6],
          [7, 6],
          [6, 6],
          [6, 5],
          [7, 4],
          [8, 5],
        ],
        [
          [6, 4],
          [7, 4],
          [6, 5],
          [5, 4],
          [5, 3],
          [6, 3],
          [7, 3],
        ],
      ],
    }[orientation]
    for (const [keys, [cell, ...neighbours]] of [
      [['-'], cases[0]],
      [['f'], cases[1]],
      [['+', '+', '+', '+'], cases[0]],
    ]) {
      await table.press(...keys)
      const [center, radius] = [await table.pointOf(cell), await table.hexRadius()]
      radii.add(radius)
      const expectAt = async (degrees: number, distance: number, expected: number[]) => {
        const angle = (degrees * Math.PI) / 180
        await page.mouse.move(center.x + distance * Math.cos(angle), center.y + distance * Math.sin(angle))
        expect(await inspector.textContent()).toContain(`[${expected.join(', ')}]`)
      }
      for (const [side, neighbour] of neighbours.entries()) {
        const facing = side * 60 + (orientation === 'flat' ? 30 : 0)
        const toEdge = (radius * Math.sqrt(3)) / 2
        await expectAt(facing, toEdge + 1.5, neighbour)
        await expectAt(facing, toEdge - 1.5, cell)
        await expectAt(facing + 30, radius - 2, cell)
      }
    }
    expect(radii.size).toBe(3)
  })
}

test('a drag pans without walking, and the wheel zooms on the pointer', async ({ table, page }) => {
  await table.open(YARD)
  const from = await table.pointOf([3, 2])
  await page.mouse.move(from.x, from.y)
  await page.mouse.down()
  await page.mouse.move(from.x + 90, from.y + 40, { steps: 3 })
  await page.mouse.up()
  const radius = await table.hexRadius()
  await page.mouse.wheel(0, -200)
  await expect.poll(() => table.hexRadius()).toBeGreaterThan(radius * 1.3)
  const to = await table.pointOf([3, 2])
  expect(Math.hypot(to.x - from.x - 90, to.y - from.y - 40)).toBeLessThan(3)
  expect((await table.state()).tick).toBe(0)
})

test('the whole map stays in the window at any size', async ({ table, page }) => {
  await table.open({ seed: 'fit', map: { width: 15, height: 11, terrain: 'plains' } })
  for (const size of [
    { width: 320, height: 568 },
    { width: 844, height: 390 },
    { width: 1920, height: 1080 },
  ]) {
    const radius = await table.hexRadius()
    await page.setViewportSize(size)
    await expect.poll(() => table.hexRadius()).not.toBe(radius)
    const box = await page.getByRole('application').boundingBox()
    const [first, last] = [await table.pointOf([0, 0]), await table.pointOf([14, 9])]
    expect(
      Math.min(first.x - box.x, first.y - box.y, box.x + box.width - last.x, box.y + box.height - last.y),
    ).toBeGreaterThan(5)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(size.width)
  }
})

test.describe('on a phone', () => {
  test.use(PHONE)

  test('two fingers zoom, a resting one inspects, and neither walks', async ({ table, page, context }) => {
    await table.open(YARD)
    const screen = await context.newCDPSession(page)
    const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints })
    const { x, y } = await table.pointOf([4, 2])
    await touch('touchStart', { x, y })
    await expect(page.getByRole('region', { name: 'Hex' })).toContainText('Town')
    await page.waitForTimeout(600)
    await touch('touchEnd')

    const radius = await table.hexRadius()
    const fingers = (gap: number) => [
      { x: x - gap, y, id: 0 },
      { x: x + gap, y, id: 1 },
    ]
    await touch('touchStart', ...fingers(30))
    for (const gap of [45, 60]) await touch('touchMove', ...fingers(gap))
    await touch('touchEnd')
    await expect.poll(() => table.hexRadius()).toBeCloseTo(2 * radius, 0)
    expect((await table.state()).tick).toBe(0)
  })

  test('the canvas has a pixel for each of the screen’s', async ({ table, page }) => {
    await table.open(YARD)
    await expect(page.locator('#map canvas')).toHaveAttribute('width', '780')
  })
})
