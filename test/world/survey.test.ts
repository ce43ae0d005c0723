import { expect, test } from 'vitest'
import { formatSurvey } from '../../src/formats/survey-text.js'
import { generateWorld, parseSettings, PlacementError, survey } from '../../src/index.js'
import { accessOf } from '../../src/world/access-of.js'
import { Surveyor } from '../../src/world/survey.js'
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
