import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { generateWorld, parseSettings, PlacementError, SettingsError } from '../../../src/index.js'
import { audit, auditLiving } from '../../audit.js'
import { harvestAndTick, lifeFaults } from '../../audit-life.js'
import { randomGameRules } from '../../random-game-rules.js'
import { audited, plains, worldOf } from '../../worlds.js'

const RUNS = Number(process.env.AUDIT_RUNS ?? 60)
/** The retries and searches before a refusal can take a second, so they are left to runs with AUDIT_RUNS. */
const MOST_ATTEMPTS = process.env.AUDIT_RUNS ? Infinity : 2
const GIVEN_UP = new Error('Too many attempts')

function limitAttempts() {
  let attempts = 0
  return (stage) => {
    if (stage === 'terrain' && ++attempts > MOST_ATTEMPTS) throw GIVEN_UP
  }
}

/** The keys that had a say in a world: those of the nodes and sites that have a deposit on it. */
function keysAtWork({ sites, nodes, resources, deals = [], ...settings }, { deposits, starts }) {
  const isLaid = (name) => deposits.some(({ node }) => node === name)
  const laid = Object.entries({ ...resources, ...nodes }).flatMap(([name, node]) =>
    isLaid(name) ? node : [],
  )
  const placed = sites.filter(({ node, oneOf = [node] }) => oneOf.some(isLaid))
  const owners = [...laid, ...placed]
  const used = {
    'resources.per': laid.some(({ per }) => per),
    'sites.per': placed.some(({ per }) => per),
    fill: placed.some(({ fill }) => fill),
    starts: placed.some(({ starts }) => starts),
    oneOf: placed.some(({ oneOf }) => oneOf),
    'a cluster of over 64': placed.some(({ cluster }) => cluster[0] > 64),
    startWhere: settings.map.startWhere && starts.length > 0,
    any: owners.some(({ where }) => where?.any),
    'a refill range': laid.some(({ refill }) => refill?.every[0] < refill?.every[1]),
    richness: laid.some(({ richness }) => richness),
    likelihood: owners.some(({ likelihood }) => likelihood),
    deals: deals.some(({ to }) => to.some(isLaid)),
    steady: settings.steady,
    symmetry: settings.map.symmetry,
    fairness: settings.fairness,
    tables: Object.keys(settings.tables).length > 0,
    min: laid.some(({ min }) => min > 0),
    'a large node': laid.some(({ size }) => size?.[0] > 1),
  }
  return Object.entries(used)
}

it(
  'random mixes of the rules of real games are refused, or give a sound world that can be saved',
  { timeout: RUNS * 3000 },
  () => {
    const uses = {}
    let met = 0
    const holds = fc.property(randomGameRules, (input) => {
      let world
      try {
        world = generateWorld(parseSettings(input), { onStage: limitAttempts() })
      } catch (error) {
        if (error instanceof SettingsError || error === GIVEN_UP) return
        if (!(error instanceof PlacementError)) throw error
        expect(error.message).toContain(error.setting)
        expect(error.remedy).toMatch(/^[A-Z].+\.$/)
        return
      }
      met++
      const json = world.toJSON()
      expect(audit(world.settings, json)).toEqual([])
      for (const [key, isUsed] of keysAtWork(world.settings, json))
        uses[key] = (uses[key] ?? 0) + (isUsed ? 1 : 0)
      // Saves take most of the time, so a third of the worlds try them.
      if (input.seed % 3 === 0) expect([...lifeFaults(world)]).toEqual([])
    })
    fc.assert(holds, { numRuns: RUNS })
    expect(met).toBeGreaterThan(RUNS / 2)
    expect(Object.keys(uses).filter((key) => uses[key] < RUNS / 30)).toEqual([])
  },
)

describe('the audit notices', () => {
  const base = {
    seed: 1,
    allocateChance: 0,
    players: 2,
    map: {
      ...plains(12, 7),
      starts: [
        [1, 3],
        [10, 3],
      ],
    },
  }
  const row = (letters) => ({ players: 0, map: { terrain: [letters] } })
  const nodes = { hut: {}, silk: {}, dye: {}, salt: {} }
  const falling = (from, near, far) => ({
    from,
    points: [
      [1, near],
      [4, far],
    ],
  })
  const ore = (richness, gold = 8) => ({
    resources: { gold: { limit: 9999 } },
    nodes: { ...nodes, ore: { yields: { gold }, richness } },
  })
  const huts = { node: 'hut', count: 4, buffer: 0 }
  const dealt = {
    ...row('....'),
    properties: { number: { type: 'int' } },
    sites: [huts],
    deals: [{ property: 'number', to: ['hut'], values: [5, 6, 8, 9], apart: [[6, 8]] }],
  }
  const luxuries = { sites: [{ oneOf: ['silk', 'dye', 'salt'], perStart: true, count: [1, 2] }] }

  const bare = (node, cell) => ({ node, cells: [cell], yields: {}, properties: {} })
  const lay =
    (...placed) =>
    (json) =>
      (json.deposits = placed.map(([node, ...cell]) => bare(node, cell)))
  const dropLast = (json) => json.deposits.pop()
  const moveTo = (cell) => (json) => (json.deposits[0].cells = [cell])
  const deal =
    (...numbers) =>
    (json) =>
      json.deposits.forEach(({ properties }, at) => (properties.number = numbers[at]))
  const setGold = (units) => (json) =>
    json.deposits.forEach(({ yields }, at) => yields.gold && (yields.gold = units(yields.gold, at)))
  const wood = (keys) => ({ resources: { wood: { ...keys, where: { terrain: ['forest'] } } } })

  it.each([
    [
      'a limit per hexes',
      'over the limit',
      { ...row('ff~~~'), ...wood({ limit: 1, min: 1, per: { hexes: 2 } }) },
      (json) => (json.terrain = ['ff~~_']),
    ],
    [
      'a min per terrain',
      'under the minimum',
      { ...row('ff..'), ...wood({ limit: 1, min: 1, per: { hexes: 1, of: ['forest'] } }) },
      (json) => (json.terrain = ['fff.']),
    ],
    [
      'a count per player',
      'only 3 placed',
      { sites: [{ node: 'hut', count: 2, per: { players: 1 } }] },
      dropLast,
    ],
    [
      'a count that is rounded down',
      'only 2 placed',
      { ...row('.......'), sites: [{ ...huts, count: 1, per: { hexes: 3 } }] },
      dropLast,
    ],
    [
      'a hex that a fill left',
      'one more hut fits',
      { sites: [{ node: 'hut', fill: true, buffer: 2 }] },
      dropLast,
    ],
    [
      'a vein that a fill left',
      'one more hut fits at 4,0 5,0',
      { ...row('......'), sites: [{ node: 'hut', fill: true, cluster: 2 }] },
      lay(['hut', 1, 0], ['hut', 2, 0]),
    ],
    [
      'a block that a fill left',
      'one more hut fits',
      { nodes: { hut: { size: [2, 2] } }, sites: [{ node: 'hut', fill: true }] },
      dropLast,
    ],
    [
      'a mirrored pair that a fill left',
      'one more hut fits at 0,0',
      {
        players: 0,
        map: { terrain: ['....'], symmetry: 'mirror' },
        sites: [{ node: 'hut', fill: true, buffer: 0 }],
      },
      lay(['hut', 1, 0], ['hut', 2, 0]),
    ],
    [
      'a bonus at the wrong start',
      'a start lacks its hut',
      { sites: [{ node: 'hut', perStart: true, starts: [1] }] },
      moveTo([2, 3]),
    ],
    [
      'a bonus at every start',
      'belongs to no start',
      { sites: [{ node: 'hut', perStart: true, starts: [1] }] },
      lay(['hut', 2, 3], ['hut', 9, 3]),
    ],
    [
      'two nodes from one draw',
      'no draw',
      { sites: [{ oneOf: ['silk', 'dye'], count: [1, 2] }] },
      lay(['silk', 4, 0], ['dye', 7, 0]),
    ],
    ['the same luxury at two starts', 'no draw', luxuries, lay(['silk', 2, 3], ['silk', 9, 3])],
    ['more luxuries at one start', 'no draw', luxuries, lay(['silk', 2, 3], ['dye', 9, 3], ['dye', 9, 0])],
    [
      'a deposit that covers its own shore',
      'no land to be harvested from',
      {
        players: 1,
        map: { terrain: ['1...~'] },
        terrains: { water: { deposits: true } },
        nodes: { hut: { size: [2, 1] } },
        sites: [{ node: 'hut', where: { terrain: ['plains', 'water'] } }],
      },
      (json) =>
        (json.deposits[0].cells = [
          [3, 0],
          [4, 0],
        ]),
    ],
    ['a short patch', 'only 0 placed', { sites: [{ node: 'hut', cluster: 70 }] }, dropLast],
    [
      'a start off its ground',
      'breaks map.startWhere',
      { players: 1, map: { terrain: ['...h...'], startWhere: { terrain: ['hills'] } } },
      (json) => (json.starts = [[0, 0]]),
    ],
    [
      'a place that meets no branch of any',
      "breaks its site's rules",
      {
        ...row('h.f'),
        sites: [{ node: 'hut', where: { any: [{ terrain: ['hills'] }, { terrain: ['forest'] }] } }],
      },
      moveTo([1, 0]),
    ],
    ...['start', 'town', 'vein', ['hut']].map((from) => [
      `units that ignore richness from ${from}`,
      'yields 8 gold',
      { ...ore(falling(from, 3, 2)), sites: [{ node: 'ore', cluster: 9 }, { node: 'hut' }] },
      setGold(() => 8),
    ]),
    [
      'a vein that is as rich at its end',
      'ore at 0,0 yields 24',
      { ...row('.......'), ...ore(falling('vein', 3, 1)), sites: [{ node: 'ore', cluster: 7 }] },
      setGold(() => 24),
    ],
    [
      'rich kits of other rolls',
      'kits of ore differ',
      { ...ore({ from: 'start', points: [[0, 2]] }, [1, 2]), sites: [{ node: 'ore', perStart: true }] },
      setGold((_, at) => 2 + 2 * at),
    ],
    [
      "a node's likelihood of 0",
      'its likelihood is 0',
      { nodes: { hut: { likelihood: falling('start', 1, 0) } }, sites: [{ node: 'hut' }] },
      moveTo([5, 3]),
    ],
    [
      "a site's likelihood of 0",
      "breaks its site's rules",
      { ...row('h.....'), sites: [{ node: 'hut', likelihood: falling(['hills'], 1, 0) }] },
      moveTo([4, 0]),
    ],
    ['a value dealt twice', 'number 5, which is not left', dealt, deal(6, 5, 5, 8)],
    ['a deposit with no value', 'number undefined', dealt, deal(6, 5, 8)],
    ['a 6 beside an 8', 'beside another of its group', dealt, deal(5, 6, 8, 9)],
  ])('%s', (_, fault, keys, tamper) => {
    const input = { ...base, nodes, ...keys }
    const json = audited(input)
    tamper(json)
    expect(audit(parseSettings(input), json).join('; ')).toContain(fault)
  })

  const refilling = (every) => ({
    ...base,
    ...dealt,
    nodes: { hut: { yields: { wood: 4 }, refill: { every } } },
  })

  it.each([
    ['a refill that is early', 'refills after only', [1, 2], () => {}],
    ['a refill that is late', 'waits over 4 ticks', [5, 6], () => {}],
    ['a refill of two units', 'regains 2 units', [3, 4], (ticks) => (ticks[1].deposits[0].yields.wood += 2)],
    [
      'a refill beyond the first units',
      'more than at first',
      [3, 4],
      (ticks) => (ticks[9].deposits[1].yields.wood = 5),
    ],
    ['a refill without its dealt value', 'lost its dealt value', [3, 4], (ticks) => deal()(ticks[9])],
  ])('%s', (_, fault, every, tamper) => {
    const world = worldOf(refilling(every))
    const first = world.toJSON()
    const ticks = harvestAndTick(world)
    expect(auditLiving(world.settings, ticks.at(-1), { first, ticks })).toEqual([])
    tamper(ticks)
    expect(
      auditLiving(parseSettings(refilling([3, 4])), ticks.at(-1), { first, ticks }).join('; '),
    ).toContain(fault)
  })
})
