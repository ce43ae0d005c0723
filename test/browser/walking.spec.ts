import { expect, test, YARD } from './fixture.js'

test('a click walks to a deposit and gathers it, and the pack and the totals follow', async ({
  table,
  page,
}) => {
  await table.open(YARD)
  const before = await table.world()
  const { cells, node, yields } = before.deposits.filter(
    ({ cells: [[col, row]] }) => col === 3 && row === 2,
  )[0]
  await table.click(cells[0])

  const { players, tick } = await table.state()
  expect(players[0].at).toEqual([3, 2])
  expect(tick).toBe(2 + yields[node])
  await expect(page.getByRole('region', { name: 'Pack' })).toContainText(`${yields[node]} ${node}`)
  await expect(page.getByRole('list', { name: 'Placed / limit' })).toContainText(
    new RegExp(`${node} ${before.totals[node] - yields[node]} /`, 'i'),
  )
})
