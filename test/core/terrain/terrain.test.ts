import { describe, expect, it } from 'vitest'
import { surveyor } from '../../audit.js'
import { audited, plains, refusalOf, seeds, worldOf } from '../../worlds.js'

describe.each(['pointy', 'flat'])('a %s island', (orientation) => {
  const [width, height] = [32, 24]
  const islands = seeds(25).map((seed) =>
    surveyor(worldOf({ seed, players: 4, map: { width, height, orientation } }).toJSON()),
  )

  it('has sea all round, and is mostly land within', () => {
    for (const { hexes } of islands) {
      const rim = hexes.filter(({ next }) => next.length < 6)
      expect(new Set(rim.map(({ terrain }) => terrain))).toEqual(new Set(['water']))
      expect(hexes.filter(({ walkable }) => walkable).length).toBeGreaterThan(hexes.length * 0.45)
    }
  })

  it('has every terrain, in patches rather than specks', () => {
    for (const { hexes } of islands) {
      expect(new Set(hexes.map(({ terrain }) => terrain)).size).toBe(7)
      const land = hexes.filter(({ walkable }) => walkable)
      const pairs = land.flatMap((hex) =>
        hex.next.filter(({ walkable }) => walkable).map((next) => next.terrain === hex.terrain),
      )
      // Four terrains thrown at random would match about 3 times in 10.
      expect(pairs.filter(Boolean).length / pairs.length).toBeGreaterThan(0.55)
    }
  })

  it('has one town, near its middle', () => {
    for (const { towns, at, apart } of islands) {
      expect(towns).toHaveLength(1)
      expect(apart(towns[0], at([width / 2, height / 2]))).toBeLessThanOrEqual(5)
    }
  })

  it('has starts far apart, at about the same walk from the town', () => {
    for (const { towns, starts, walk, apart } of islands) {
      const steps = starts.map((start) => walk(towns[0]).get(start))
      expect(Math.max(...steps) - Math.min(...steps)).toBeLessThanOrEqual(2)
      const gaps = starts.flatMap((a, i) => starts.slice(i + 1).map((b) => apart(a, b)))
      expect(Math.min(...gaps)).toBeGreaterThanOrEqual(8)
    }
  })
})

it('plains are all walkable, and have no town', () => {
  const world = worldOf({ map: plains(4, 2) })
  expect([world.toJSON().terrain, world.town]).toEqual([['....', '....'], undefined])
})

describe('drawn rows', () => {
  it('give the size, the terrain and the starts, which stand on plains', () => {
    const json = audited({ map: { terrain: ['~2f~', 'hT1~'] } })
    expect(json).toMatchObject({
      width: 4,
      height: 2,
      terrain: ['~.f~', 'hT.~'],
      starts: [
        [2, 1],
        [1, 0],
      ],
    })
  })

  it('get further starts for players beyond those drawn', () => {
    const { starts } = audited({ players: 3, map: { terrain: ['1.....', '..T...', '......'] } })
    expect(starts[0]).toEqual([0, 0])
    expect(new Set(starts.map(String)).size).toBe(3)
  })

  const ringed = { allocateChance: 1, map: { terrain: ['1..~~~~', '...~..~', '...~~~~'] } }
  const offshore = ({ deposits }) => deposits.filter(({ cells }) => cells[0][0] > 3)

  it('give nothing to land ringed by water while there are starts', () => {
    for (const seed of seeds(10)) expect(offshore(audited({ ...ringed, seed }))).toEqual([])
  })

  it('give that land its share when there are none', () => {
    expect(offshore(audited({ ...ringed, players: 0 }))).toHaveLength(2)
  })

  it('warn when most of the land is out of reach', () => {
    expect(audited({ map: { terrain: ['1.~.....'] } }).warnings).toEqual([
      expect.stringContaining('(5 hexes) cannot be reached'),
    ])
  })

  it.each([
    ['another start', ['1..^^^', '...^2^', '...^^^'], 'start 2 at [4, 1]'],
    ['the town', ['T..^^^', '...^1^', '...^^^'], 'start 1 at [4, 1]'],
    ['all other land', ['...^^^', '...^1^', '...^^^'], 'start 1 at [4, 1]'],
  ])('report a start that mountains wall in from %s', (_, terrain, start) => {
    const error = refusalOf({ map: { terrain } })
    expect(error.setting).toBe('map.terrain')
    expect(error.message).toContain(`${start} is walled in`)
  })

  it('refuse more players than the land has room for', () => {
    expect(refusalOf({ players: 3, map: { terrain: ['..~.~'] } })).toMatchObject({
      setting: 'players',
      asked: 3,
      placed: 2,
    })
  })
})
