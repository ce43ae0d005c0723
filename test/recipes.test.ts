// Each recipe of the manual, read from the manual, does what its heading says.
import { expect, it } from 'vitest'
import { generateWorld, parseSettings } from '../src/index.js'
import { audit, auditLiving, surveyor } from './audit.js'
import { harvestAndTick } from './audit-life.js'
import { middleOf } from './audit-gradients.js'
import { sum } from './audit-map.js'
import { blocksOf, textOf } from './manual.js'
import { expectShare, seeds } from './worlds.js'

const PAGE = 'docs/recipes.md'
const headings = [...textOf(PAGE).matchAll(/^## (.*?)\r?$/gm)].map(([, heading]) => heading)
const recipes = blocksOf(PAGE, 'json')

const depositsOf = (map, ...names) => map.deposits.filter(({ node }) => names.includes(node))
const hexesOf = (map, name) => depositsOf(map, name).flatMap(({ hexes }) => hexes)
const distinct = (values) => [...new Set(values)].sort((a, b) => a - b)
const onEach = (claim) => (maps) => maps.forEach(claim)

/** The units of a patch's deposits, in the order of their distance from a hex. */
const unitsFrom = (origin, hexes, map) =>
  hexes
    .toSorted((a, b) => map.apart(a, origin) - map.apart(b, origin))
    .map(({ deposit }) => sum(Object.values(deposit.yields)))

/** For each heading, a test of the maps of several seeds. */
const CLAIMS = {
  'One deer for each 18 forest hexes': onEach((map) => {
    const forest = map.hexes.filter(({ terrain }) => terrain === 'forest').length
    expect(forest).toBeGreaterThan(18)
    expect(hexesOf(map, 'deer').map(({ terrain }) => terrain)).toEqual(
      Array(Math.ceil(forest / 18)).fill('forest'),
    )
  }),

  'Gold that scales with the players'(maps, [{ settings }]) {
    for (const { json } of maps) expect(json.totals.gold).toSatisfy((units) => units >= 20 && units <= 32)
    const limitFor = (players) => generateWorld({ ...settings, players }, { seed: 1 }).limits.gold
    expect([1, 2, 4].map(limitFor)).toEqual([8, 16, 32])
  },

  'Villages wherever one still fits': onEach((map) => {
    const villages = hexesOf(map, 'village')
    const free = map.hexes.filter(
      (hex) =>
        hex.holdsDeposits && !hex.deposit && !map.starts.includes(hex) && map.fromStarts([hex])[0] < Infinity,
    )
    expect(distinct(free.map((hex) => map.gap([hex], villages)))).toEqual([1, 2])
  }),

  'A different luxury at each start': onEach((map) => {
    const luxuries = depositsOf(map, 'silk', 'dye', 'spice', 'ivory')
    expect(distinct(luxuries.map(({ node }) => node))).toHaveLength(3)
    const nearest = ({ hexes }) =>
      map.starts.findIndex((start) => map.gap(hexes, [start]) === map.gap(hexes, map.starts))
    expect(luxuries.map(nearest).sort()).toEqual([0, 1, 2])
  }),

  'A bonus for one start': onEach((map) => {
    const caches = hexesOf(map, 'cache')
    expect(caches).toHaveLength(1)
    expect(map.starts.map((start) => map.gap(caches, [start]) <= 2)).toEqual([false, true])
  }),

  'Every start on the coast': onEach((map) => {
    const isCoastal = ({ next }) => next.some(({ terrain }) => terrain === 'water')
    expect(map.starts.map(isCoastal)).toEqual([true, true, true, true])
  }),

  'On hills or beside the town'(maps) {
    const placeOf = ({ terrain, next }) =>
      terrain === 'hills' ? 'hills' : next.some(({ isTown }) => isTown) && 'town'
    expect(new Set(maps.flatMap((map) => hexesOf(map, 'stone').map(placeOf)))).toEqual(
      new Set(['hills', 'town']),
    )
  },

  'Large patches, richer in the middle and further from home': onEach((map) => {
    const [iron, copper] = [hexesOf(map, 'ironOre'), hexesOf(map, 'copperOre')]
    expect(Math.min(iron.length, copper.length)).toBeGreaterThanOrEqual(200)
    const outwards = unitsFrom(middleOf(iron), iron, map)
    expect(outwards).toEqual(outwards.toSorted((a, b) => b - a))
    expect([outwards[0], outwards.at(-1)]).toEqual([50, 10])
    const fromHome = unitsFrom(map.starts[0], copper, map)
    expect(fromHome).toEqual(fromHome.toSorted((a, b) => a - b))
    expect(fromHome.at(-1)).toBeGreaterThan(fromHome[0])
  }),

  'Fruit that thins out away from a village'(maps) {
    const hexesAt = (isAt) =>
      maps.flatMap((map) => {
        const villages = hexesOf(map, 'village')
        return map.hexes.filter((hex) => !map.starts.includes(hex) && isAt(map.gap([hex], villages)))
      })
    const fruitOn = (hexes) => hexes.filter(({ deposit }) => deposit?.node === 'fruit').length
    for (const [distance, kept] of [
      [1, 1],
      [3, 0.5],
      [4, 0.25],
    ]) {
      const hexes = hexesAt((gap) => gap === distance)
      expectShare(fruitOn(hexes), hexes.length, 0.7 * kept)
    }
    expect(fruitOn(hexesAt((gap) => gap >= 5))).toBe(0)
  },

  'A refill that varies'(_, worlds) {
    const waits = worlds.flatMap((world) => {
      const first = world.toJSON()
      const ticks = harvestAndTick(world)
      expect(auditLiving(world.settings, ticks.at(-1), { first, ticks })).toEqual([])
      const unitsAt = (cells, { deposits }) =>
        deposits.find((each) => String(each.cells) === String(cells))?.yields.wood ?? 0
      return first.deposits
        .filter(({ node }) => node === 'wood')
        .map(({ cells }) => ticks.findIndex((json) => unitsAt(cells, json) > unitsAt(cells, ticks[0])))
    })
    expect(distinct(waits)).toEqual([3, 4, 5, 6, 7, 8])
  },

  'Number tokens with no 6 beside an 8': onEach((map) => {
    const fields = hexesOf(map, 'field')
    const numberOn = ({ deposit }) => deposit?.properties.number
    expect(String(fields.map(numberOn).sort((a, b) => a - b))).toBe(
      '2,3,3,4,4,5,5,6,6,8,8,9,9,10,10,11,11,12',
    )
    const isHot = (hex) => [6, 8].includes(numberOn(hex))
    expect(fields.filter((hex) => isHot(hex) && hex.next.some(isHot)).length).toBe(0)
  }),
}

it('every recipe has one settings file and a claim to test', () => {
  expect(headings).toEqual(Object.keys(CLAIMS))
  expect(recipes).toHaveLength(headings.length)
})

it.each(headings.map((heading, position) => [heading, recipes[position]]))('%s', (heading, recipe) => {
  const settings = parseSettings(recipe)
  const worlds = seeds(5).map((seed) => generateWorld(settings, { seed }))
  for (const world of worlds) expect([...audit(settings, world.toJSON()), ...world.warnings]).toEqual([])
  CLAIMS[heading](
    worlds.map((world) => surveyor(world.toJSON(), settings)),
    worlds,
  )
})
