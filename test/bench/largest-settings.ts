// Settings at the ceilings: 1024 by 1024 hexes, with 32 resources.
import { CEILINGS } from '../../src/core/settings/ceilings.js'

const named = (prefix, count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${prefix}${i}`, make(i)]))
const resourcesWith = (more) => {
  const resource = { limit: CEILINGS.limit, ...more }
  return { wood: resource, stone: resource, gold: resource, ...named('ore', 29, () => resource) }
}
const full = {
  seed: 1,
  map: { width: CEILINGS.side, height: CEILINGS.side },
  players: 6,
  allocateChance: 1,
  resources: resourcesWith(),
}
const plains = { ...full, map: { ...full.map, terrain: 'plains' } }
const nodesOf = (side) =>
  named('node', CEILINGS.nodes, () => ({ size: [side, side], yields: named('ore', 8, () => [1, 5]) }))
const sitesWith = (more) => Array.from({ length: CEILINGS.sites }, (_, i) => ({ node: `node${i}`, ...more }))
const crowd = { radius: CEILINGS.aroundRadius, of: ['wood', 'stone', 'gold'], max: 30 }

/** By name. */
export const LARGEST = {
  'a fair island with a deposit on every hex': { ...full, fairness: { tolerance: 0.01 } },
  'a million deposits': plains,
  'a million deposits with 32 properties each': {
    ...plains,
    properties: named('p', CEILINGS.properties, () => ({ type: 'int' })),
    resources: resourcesWith({ properties: named('p', CEILINGS.properties, () => [0, 9]) }),
  },
  'the widest spacing': { ...full, resources: resourcesWith({ where: { spacing: 64 } }) },
  'the widest around': { ...full, resources: resourcesWith({ where: { around: crowd } }) },
  '640,000 sites': { ...plains, nodes: nodesOf(1), sites: sitesWith({ count: 10_000, buffer: 0 }) },
  'every stage and spawner at once': {
    ...plains,
    resources: resourcesWith({ min: 1000 }),
    nodes: {
      ...nodesOf(1),
      node127: { size: [2, 2], yields: named('ore', CEILINGS.yields, () => [1, CEILINGS.units]) },
    },
    sites: sitesWith({ count: 10_000, buffer: 0 }),
    fairness: { tolerance: 0.01 },
    spawners: Object.values(
      named('', CEILINGS.spawners, (i) => ({
        name: `spawner${i}`,
        every: 1,
        limit: CEILINGS.spawnerLimit,
        workPerTick: CEILINGS.workPerTick,
      })),
    ),
  },
  'veins of the largest nodes': {
    ...full,
    nodes: nodesOf(8),
    sites: sitesWith({ count: 3, cluster: 64, preferredDistance: 100 }),
  },
  'tables of 128 large nodes': {
    ...plains,
    nodes: nodesOf(3),
    tables: { plains: { weights: named('node', CEILINGS.nodes, () => 1) } },
  },
}
