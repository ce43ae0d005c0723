import { describe, expect, it } from 'vitest'
import { checkSettings, generateWorld, parseSettings } from '../../../src/index.js'
import { LARGEST } from '../../bench/largest-settings.js'
import { audited, plains, refusalOf, seeds } from '../../worlds.js'

const nodes = { hut: {}, hall: { size: [4, 4] }, hoard: { yields: { gold: 8 } } }

it.each([
  [
    'ten sites with spacing 3 on a 3×3 map',
    { map: plains(3, 3), sites: [{ node: 'hut', count: 10, where: { spacing: 3 } }] },
    ['sites[0].count', 'sites[0].where.spacing'],
  ],
  [
    'a min of wood whose where holds nowhere',
    { map: plains(9, 9), resources: { wood: { min: 5, where: { terrain: ['forest'] } } } },
    ['resources.wood.min', 'resources.wood.where.terrain'],
  ],
  [
    'a node larger than the map',
    { map: plains(3, 9), sites: [{ node: 'hall' }] },
    ['sites[0].count', 'nodes.hall.size'],
  ],
  [
    'sites that yield more than a limit',
    { sites: [{ node: 'hoard', count: 3 }] },
    ['sites[0].count', 'Raise resources.gold.limit to 24'],
  ],
  [
    'buffers that cannot all fit',
    { sites: [{ node: 'hut', count: 30, buffer: 5 }] },
    ['sites[0].count', 'sites[0].buffer'],
  ],
  [
    'a vein whose deposits must keep apart',
    { sites: [{ node: 'hut', cluster: 3, where: { spacing: 2 } }] },
    ['sites[0].cluster', 'sites[0].where.spacing'],
  ],
  [
    'a min that needs more hexes than there are',
    { map: plains(3, 3), resources: { wood: { limit: 99, min: 99 } } },
    ['resources.wood.min', '33 hexes'],
  ],
  ['more players than hexes', { map: plains(2, 1), players: 3 }, ['players', 'enlarge the map']],
])('%s: refused before any attempt', (_, input, [setting, alsoNamed]) => {
  const error = refusalOf({ nodes, ...input })
  expect(error).toMatchObject({ setting, attempts: 0, seed: undefined })
  expect(error.message).toContain(alsoNamed)
})

describe('a min', () => {
  it('is met even with a chance of 0', () => {
    const { totals } = audited({ allocateChance: 0, resources: { gold: { min: 20 } } })
    expect(totals).toEqual({ wood: 0, stone: 0, gold: 20 })
  })

  it('is met when it needs every hex at 3 units', () => {
    const resources = { wood: { min: 9 }, gold: { min: 6, where: { terrain: ['hills'] } } }
    for (const seed of seeds(20)) {
      expect(audited({ seed, resources, map: { terrain: ['1.h.h.'] } }).totals).toMatchObject({
        wood: 9,
        gold: 6,
      })
    }
  })

  it('whose where turns out to hold nowhere is refused, naming both', () => {
    const error = refusalOf({ resources: { wood: { min: 5, where: { fromTown: [50, 60] } } } })
    expect(error).toMatchObject({ setting: 'resources.wood.min', asked: 5, placed: 0 })
    expect(error.remedy).toContain('resources.wood.where.fromTown')
  })
})

describe('check', () => {
  const withCount = (count) => parseSettings({ nodes, map: plains(12, 12), sites: [{ node: 'hut', count }] })

  it('passes settings that every seed meets', () => {
    expect(checkSettings(withCount([1, 5]))).toMatchObject({ ok: true, tried: 100, failures: [] })
  })

  it('names a seed that fails on a count of [1, 1000]', () => {
    const settings = withCount([1, 1000])
    const { ok, failures, worstCase } = checkSettings(settings, { seeds: 20 })
    expect([ok, worstCase.asked]).toEqual([false, 1000])
    expect(() => generateWorld(settings, { seed: failures[0].seed })).toThrow(failures[0].message)
  })

  it('finds a failing seed that its batch would miss, by way of the worst case', () => {
    const sites = [1, 2, 3].map(() => ({ node: 'hoard', count: [1, 10], buffer: 0 }))
    const settings = parseSettings({ nodes, sites, resources: { gold: { limit: 8 * 29 } } })
    const { ok, failures } = checkSettings(settings, { seeds: 3 })
    expect(ok).toBe(false)
    expect(() => generateWorld(settings, { seed: failures[0].seed })).toThrow(/at least 240 units of gold/)
  })

  it('stops at once when no seed can succeed', () => {
    expect(checkSettings(withCount(1000))).toMatchObject({ ok: false, tried: 1 })
  })
})

it.each(['the widest around', 'veins of the largest nodes', 'tables of 128 large nodes'])(
  '%s, on the largest map, is refused before that map is begun',
  (name) => {
    const stages = []
    const generate = () =>
      generateWorld(parseSettings(LARGEST[name]), { onStage: (stage) => stages.push(stage) })
    expect(generate).toThrow(/more work than|need \d+ hexes/)
    expect(stages).toEqual([])
  },
)
