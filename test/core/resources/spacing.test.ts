import fc from 'fast-check'
import { expect, it } from 'vitest'
import { surveyor } from '../../audit.js'
import { audited, limits, plains, worldOf } from '../../worlds.js'

it('a map filled at any spacing has no two deposits nearer, and no room for one more', () => {
  const anySpacing = fc.integer({ min: 2, max: 24 })
  fc.assert(
    fc.property(anySpacing, fc.constantFrom('pointy', 'flat'), fc.nat(), (spacing, orientation, seed) => {
      const resources = { ...limits(0), wood: { limit: 9999, where: { spacing } } }
      const map = { ...plains(30, 26), orientation }
      const { hexes, deposits, apart } = surveyor(
        audited({ seed, map, resources, allocateChance: 1, players: 0 }),
      )
      const isFree = (hex) => deposits.every((deposit) => apart(hex, deposit.hexes[0]) >= spacing)
      expect(hexes.filter(isFree).length).toBe(0)
    }),
    { numRuns: 30 },
  )
})

it('a wide spacing counts from every cell of a large node, and forgets one that is taken', () => {
  const nodes = { pit: { size: [3, 2], yields: { gold: 1 }, where: { spacing: 12 } } }
  const world = worldOf({
    nodes,
    sites: [{ node: 'pit', buffer: 0 }],
    allocateChance: 0,
    players: 0,
    map: plains(40, 30),
  })
  const { hexes, deposits, gap, at } = surveyor(world.toJSON())
  const blockAt = ({ col, row }) => [0, 1].flatMap((r) => [0, 1, 2].map((c) => at([col + c, row + r])))
  const inland = hexes.filter((hex) => blockAt(hex).every(Boolean))
  const barred = () =>
    inland.filter(({ col, row }) => world.whyNot('pit', [col, row])).map(({ col, row }) => [col, row])
  const near = inland.filter((hex) => gap(blockAt(hex), deposits[0].hexes) < 12)
  expect(barred()).toEqual(near.map(({ col, row }) => [col, row]))
  world.take(deposits[0], 'gold')
  expect(barred()).toEqual([])
})
