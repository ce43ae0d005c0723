import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { formatSurvey } from '../../src/formats/survey-text.js'
import { winsByStart } from '../../src/game/survey-games.js'
import { generateWorld, parseSettings, PlacementError, survey } from '../../src/index.js'
import { accessOf } from '../../src/analysis/access-of.js'
import { Surveyor } from '../../src/analysis/survey/survey.js'
import { limits, plains } from '../worlds.js'

const sum = (values) => values.reduce((total, value) => total + value, 0)
const worldsOf = (settings, count) =>
  Array.from({ length: count }, (_, at) => generateWorld(settings, { seed: String(at + 1) }))

test('every figure agrees with the worlds of the same seeds', () => {
  const settings = parseSettings({
    resources: limits(40, 30, 0),
    nodes: { grove: { yields: { wood: [4, 6] }, size: [2, 1] } },
    sites: [{ node: 'grove', count: [0, 2] }],
  })
  const report = survey(settings, { seeds: 30 })
  const worlds = worldsOf(settings, 30).map((world) => world.toJSON())
  expect(report).toMatchObject({ seeds: 30, maps: 30, failed: 0, failures: [], rankedBy: 'units' })
  expect(report.resources.map(({ name }) => name)).toEqual(['wood', 'stone'])

  for (const { name, limit, total, limitReached, amounts, heat } of report.resources) {
    const totals = worlds.map((world) => world.totals[name])
    const sorted = totals.toSorted((a, b) => a - b)
    expect(total).toMatchObject({
      lowest: sorted[0],
      median: (sorted[14] + sorted[15]) / 2,
      highest: sorted[29],
    })
    expect(totals[total.lowestSeed - 1]).toBe(sorted[0])
    expect(limitReached).toBe(totals.filter((units) => units === limit).length)
    for (const { from, to, maps } of total.histogram) {
      expect(maps).toBe(totals.filter((units) => units >= from && units <= to).length)
    }
    const deposits = worlds.flatMap((world) => world.deposits).filter(({ yields }) => yields[name])
    expect(amounts.flatMap(({ units, deposits }) => Array(deposits).fill(units))).toEqual(
      deposits.map(({ yields }) => yields[name]).sort((a, b) => a - b),
    )
    const landed = Array(15 * 11).fill(0)
    for (const { cells, yields } of deposits) {
      for (const [col, row] of cells) landed[row * 15 + col] += yields[name] / cells.length / 30
    }
    expect(heat).toEqual(landed.map((mean) => expect.closeTo(mean, 4)))
  }
  const groves = worlds.map(({ deposits }) => deposits.filter(({ node }) => node === 'grove').length)
  expect(report.nodes[0].count.mean).toBeCloseTo(sum(groves) / 30, 4)
  const units = worlds.map(({ totals }) => totals.wood + totals.stone)
  expect([units[report.best.seed - 1], units[report.worst.seed - 1]]).toEqual([
    Math.max(...units),
    Math.min(...units),
  ])
})

test('with several starts, the best seed is the fairest', () => {
  const settings = parseSettings({ players: 3 })
  const { best, worst, spread } = survey(settings, { seeds: 20 })
  const widest = worldsOf(settings, 20).map((world) =>
    Math.max(...Object.values(accessOf(world)).map((access) => access.spread)),
  )
  expect(widest[best.seed - 1]).toBe(Math.min(...widest))
  expect(widest[worst.seed - 1]).toBe(Math.max(...widest))
  expect(spread.highest).toBeCloseTo(Math.max(...widest), 3)
})

const sometimes = parseSettings({
  sites: [{ node: 'gold', count: 2, where: { terrain: ['desert'], fromTown: [0, 2] } }],
})

test('failing seeds are listed with their reason, and each fails alone too', () => {
  const report = survey(sometimes, { seeds: 40, prefix: 'dry' })
  expect(report.failed).toBeGreaterThan(0)
  expect(report.maps).toBeGreaterThan(0)
  expect(report.failures).toHaveLength(report.failed)
  for (const { seed, problem } of report.failures) {
    expect(seed).toMatch(/^dry-\d+$/)
    expect(() => generateWorld(sometimes, { seed })).toThrow(PlacementError)
    expect(() => generateWorld(sometimes, { seed })).toThrow(problem)
  }
  expect(formatSurvey(report)).toContain(`${report.failed} seeds failed on sites[0]`)
})

test('when every seed fails, all are counted and the first hundred kept', () => {
  const report = survey(parseSettings({ map: plains(2, 2), sites: [{ node: 'gold', count: 9 }] }), {
    seeds: 150,
  })
  expect(report).toMatchObject({ maps: 0, failed: 150, resources: [], causes: [{ seeds: 150 }] })
  expect(report.failures).toHaveLength(100)
  expect(formatSurvey(report)).not.toMatch(/NaN|undefined|Infinity/)
})

test('a survey stopped early reports what a shorter one would, as plain data', () => {
  const surveyor = new Surveyor(sometimes, { seeds: 1000 })
  while (surveyor.done < 12) surveyor.step()
  expect(JSON.parse(JSON.stringify(surveyor.report()))).toStrictEqual(survey(sometimes, { seeds: 12 }))
})

test('a large map is counted in blocks, and its text fits a terminal', () => {
  const report = survey(parseSettings({ map: plains(130, 70), players: 0 }), { seeds: 2 })
  expect(report.heat).toMatchObject({ block: 3, columns: 44, rows: 24 })
  const text = formatSurvey(report)
  expect(text).toContain('in blocks of 6×6 hexes')
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThanOrEqual(100)
})

test('the heat map shades just where a resource lands', () => {
  const resources = { ...limits(0), gold: { limit: 99, where: { terrain: ['hills'] } } }
  const settings = parseSettings({
    resources,
    allocateChance: 1,
    players: 0,
    map: { terrain: ['..h', '~..'] },
  })
  expect(formatSurvey(survey(settings, { seeds: 5 }))).toMatch(/gold \([\d.]+\)\n· · ██\n {3}· ·\n/)
})

test.each([0, 1.5, 100_001, NaN])('%s seeds are refused', (seeds) => {
  expect(() => survey(sometimes, { seeds })).toThrow(/from 1 to 100000/)
})

const sample = (name) => readFileSync(new URL(`samples/${name}.json`, import.meta.url), 'utf8')

test('a report without games is the one that the first release wrote', () => {
  const report = survey(parseSettings(sample('settings')), { seeds: 12 })
  expect(JSON.stringify(report)).toBe(JSON.stringify(JSON.parse(sample('version-1'))))
})

test('a stored report with games has the keys of a new one, and can still be shown', () => {
  const keysOf = (value) =>
    JSON.stringify(value, (_, part) => (Array.isArray(part) || typeof part !== 'object' ? typeof part : part))
  const stored = JSON.parse(sample('version-1-games'))
  expect(keysOf(survey(parseSettings(sample('settings')), { seeds: 3, games: 4 }))).toBe(keysOf(stored))
  expect(formatSurvey(stored)).toContain(`Least fair: seed "${stored.games.luckiest.leastFair.seed}"`)
})

test('own terrains, a sea with fish and cells with no hex are all counted', () => {
  const report = survey(
    parseSettings({
      builtInResources: false,
      resources: { fish: { limit: 99, where: { terrain: ['water'] } } },
      terrains: { water: { deposits: true }, cliff: { walkable: false } },
      allocateChance: 1,
      players: 0,
      map: { terrain: [['tundra', 'water', null, 'cliff']] },
    }),
    { seeds: 5 },
  )
  expect(report.resources.map(({ name }) => name)).toEqual(['fish'])
  expect(report.heat.land).toEqual([1, 0, 0, 0])
  expect(report.resources[0].heat).toEqual([0, report.resources[0].total.mean, 0, 0])
})

test("a block's heat is the mean over its hexes, leaving out cells with none", () => {
  const settings = parseSettings({ players: 0, map: { ...plains(67, 67), shape: 'hexagon' } })
  expect(new Set(survey(settings, { seeds: 1 }).heat.land)).toEqual(new Set([0, 1]))
})

describe('with games', () => {
  const settings = parseSettings({ players: 2 })

  test('the wins are those of the games on each map, and nothing else in the report changes', () => {
    const { games, ...rest } = survey(settings, { seeds: 4, games: 6, skill: 'hard' })
    const byMap = worldsOf(settings, 4).map((world) => winsByStart(world, 6, 'hard'))
    const shares = byMap.map((wins) => Math.max(...wins) / sum(wins))
    expect(rest).toEqual(survey(settings, { seeds: 4 }))
    expect(games).toMatchObject({ perMap: 6, skill: 'hard', played: 24, drawn: 24 - sum(byMap.flat()) })
    expect(games.wins).toEqual([0, 1].map((start) => sum(byMap.map((wins) => wins[start]))))
    const { share, fairest, leastFair, byChance } = games.luckiest
    expect(share.mean).toBeCloseTo(sum(shares) / 4, 3)
    expect(fairest.wins).toEqual(byMap[shares.indexOf(Math.min(...shares))])
    expect(leastFair.wins).toEqual(byMap[leastFair.seed - 1])
    expect(shares[leastFair.seed - 1]).toBe(Math.max(...shares))
    // Of six tosses of a coin, the commoner side takes 21/32 on average.
    expect(byChance).toBeCloseTo(21 / 32, 1.7)
  })

  test('a start that has all the resources at its door wins every game', () => {
    const gold = { limit: 30, where: { terrain: ['hills'] } }
    const terrain = [`${'hh1hh'}${'.'.repeat(24)}2`]
    const lopsided = parseSettings({ resources: { ...limits(0), gold }, allocateChance: 1, map: { terrain } })
    const report = survey(lopsided, { seeds: 2, games: 3 })
    expect(report.games.wins).toEqual([6, 0])
    expect(formatSurvey(report)).toMatch(/start 1 +6 +100\.0% +50\.0%/)
  })

  test('games that nobody wins are counted as drawn', () => {
    const bare = parseSettings({ players: 2, resources: limits(0), game: { turnLimit: 3 } })
    const report = survey(bare, { seeds: 2, games: 2 })
    expect(report.games).toEqual({ perMap: 2, skill: 'normal', played: 4, wins: [0, 0], drawn: 4 })
    expect(formatSurvey(report)).not.toMatch(/NaN|undefined|Infinity/)
  })

  test.each([
    [{ games: 1001 }, 2, /from 0 to 1000/],
    [{ games: '5' }, 2, /whole number of games/],
    [{ games: 5, skill: 'expert' }, 2, /easy, normal, hard/],
    [{ games: 5 }, 1, /Set players to 2 or more/],
  ])('%j with %i players is refused', (options, players, message) => {
    expect(() => survey(parseSettings({ players }), options)).toThrow(message)
  })
})
