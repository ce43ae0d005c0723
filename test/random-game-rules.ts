// Random valid settings that mix the rules of real games with each other and with every older rule. They ask for
// little, so that most give a world.
import fc from 'fast-check'
import {
  conditions,
  drawnRows,
  generatedMap,
  GROUND,
  int,
  listedMap,
  merged,
  ownTerrains,
  range,
  some,
  sparse,
  symmetric,
} from './random-settings.js'

const RESOURCES = ['wood', 'stone', 'gold', 'iron']
const NODES = ['vein', 'quarry', 'ruin']
const LUXURIES = ['silk', 'dye', 'spice', 'salt']
const TERRAINS = [...GROUND, 'tundra', 'reef', 'water']
const names = (all, maxLength) => fc.subarray(all, { minLength: 1, maxLength })
const each = (keys, value) => Object.fromEntries(keys.map((key) => [key, value]))
const oneKey = (model) =>
  fc.oneof(...Object.entries(model).map(([key, value]) => fc.record({ [key]: value })))

function whereOf(model) {
  const condition = oneKey(model)
  const branch = fc.oneof(condition, condition, merged(condition, condition), fc.record({ not: condition }))
  const any = fc.record({ any: fc.array(branch, { minLength: 2, maxLength: 3 }) })
  return fc.oneof(
    condition,
    any,
    any,
    fc.record({ any: fc.tuple(branch, any) }),
    fc.record({ not: oneKey({ any: fc.tuple(condition) }) }),
  )
}

const ofLand = {
  terrain: names(TERRAINS, 5).map((drawn) => [...new Set([...drawn, 'plains'])]),
  area: conditions.area,
  fromTown: some([0, 4], [2, 9], [3, 99]),
}
const startWhere = whereOf({ ...ofLand, around: fc.record({ radius: int(1, 2), of: names(TERRAINS, 3) }) })
const where = whereOf({
  ...ofLand,
  around: conditions.around,
  spacing: conditions.spacing,
  fromStart: some([1, 4], [2, 99]),
})

const gradient = (origins, factor) =>
  fc.record({
    from: fc.oneof(some(...origins), names([...TERRAINS, ...NODES, ...NODES, 'iron', 'silk'], 2)),
    points: fc
      .uniqueArray(fc.tuple(int(0, 6), factor), { minLength: 2, maxLength: 3, selector: ([at]) => at })
      .map((points) => points.sort(([a], [b]) => a - b)),
  })
const likelihood = gradient(['start', 'town'], some(0, 0.3, 1, 1))
const richness = gradient(['start', 'town', 'vein', 'vein'], some(0, 0.5, 1, 1.7, 3))
const per = fc.oneof(
  fc.record({ players: int(1, 3) }),
  fc.record({ hexes: int(60, 200) }),
  fc.record({ hexes: int(18, 60), of: names(TERRAINS, 3) }),
)
const refill = fc.record({ every: range(1, 4) })
const properties = sparse({ purity: some(0.5, [0, 1]), number: some([20, 30]) }, 2)

const resource = merged(
  fc.record({ limit: some(12, 40, 90, 400, 400), weight: some(1, 1, 0, 2.5) }),
  sparse({ per, refill, properties }, 3),
  sparse({ where, likelihood, min: int(1, 5) }, 6),
)

const nodeOf = (size) =>
  merged(
    fc.record({ yields: sparse(each(RESOURCES, range(0, 4)), 3), size }),
    sparse({ richness, refill, properties }, 2),
    sparse({ where, likelihood }, 6),
  )
const node = nodeOf(some([1, 1], [1, 1], [1, 1], [1, 1], [2, 1], [2, 2]))

const table = fc.record({
  nothing: some(20, 80),
  weights: sparse(each([...RESOURCES, ...NODES, 'salt'], int(0, 30)), 4),
})

const veins = sparse({ cluster: range(1, 4) }, 3)
const counted = merged(fc.record({ count: range(0, 3) }), sparse({ per }, 2), veins)
const filled = merged(fc.constant({ fill: true }), veins)
const kit = merged(
  fc.record({ perStart: some(true), count: some(1, 1, [1, 2]) }),
  sparse({ cluster: range(1, 3) }, 4),
)
const bonus = merged(kit, fc.record({ starts: some([0], [1], [1, 0]) }))
const patch = fc.record({ cluster: some([5, 20], [65, 70]) })

const siteOf = (what, ...kinds) =>
  merged(
    fc.constant(what),
    fc.oneof(...kinds),
    fc.record({ buffer: some(0, 1, 1, 2) }),
    sparse({ where, likelihood, preferredDistance: int(0, 6) }, 5),
  )

/** No node has two sites, since the audit could not tell their deposits apart. */
function sitesOf({ isSymmetric, isRoomy }) {
  const kinds = [counted, counted, filled, kit, ...(isSymmetric ? [] : [bonus])]
  const sites = {
    ...Object.fromEntries([...NODES, 'iron'].map((name) => [name, siteOf({ node: name }, ...kinds)])),
    luxury: siteOf({ oneOf: LUXURIES }, counted, filled, ...(isSymmetric ? [] : [kit, kit, bonus])),
  }
  return merged(
    sparse(sites, 3),
    isRoomy ? fc.record({ field: siteOf({ node: 'field' }, patch) }) : fc.constant({}),
  )
    .map(Object.values)
    .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }))
}

const tokens = (copies) => Array.from({ length: 10 * copies }, (_, at) => 2 + (at % 10))
const to = names([...NODES, ...LUXURIES, 'iron', 'gold'], 5)
const deals = sparse(
  {
    numbers: fc.record({
      property: some('number'),
      to,
      values: some(2, 6, 18).map(tokens),
      apart: some([], [[6, 8]], [[2, 3, 4], [4, 5], [9]]),
    }),
    owners: fc.record({
      property: some('owner'),
      to,
      values: some(tokens(12).map((token) => ['north', 'south', 'none'][token % 3])),
      apart: some([['north']]),
    }),
  },
  2,
).map(Object.values)

const rulesOn = (land, { isGenerated = true, ...options } = {}) =>
  fc
    .tuple(
      merged(
        fc.record({
          seed: fc.nat(),
          players: some(0, 1, 2, 2, 2, 3, 3, 4),
          terrains: ownTerrains(isGenerated),
          allocateChance: some(0, 0.3, 0.7),
          resources: fc.record(each(RESOURCES, resource)),
          nodes: fc.record({ ...each([...NODES, ...LUXURIES], node), field: nodeOf(some([1, 1])) }),
          properties: some({ purity: { type: 'float' }, number: { type: 'int' }, owner: { type: 'string' } }),
          tables: sparse({ plains: table, hills: table, reef: table }, 4),
          sites: sitesOf(options),
        }),
        sparse({ steady: some(true), deals }, 2),
        sparse(
          {
            fairness: fc.record({
              tolerance: some(0.3),
              strict: some(false, false, true),
              measure: some('access', 'race'),
            }),
          },
          4,
        ),
        land,
      ),
      sparse({ startWhere }, 3),
    )
    .map(([settings, forStarts]) => ({
      ...settings,
      map: { ...settings.map, ...forStarts },
      players: settings.sites.some(({ perStart }) => perStart)
        ? Math.max(2, settings.players)
        : settings.players,
    }))

export const randomGameRules = fc.noBias(
  fc.oneof(
    { weight: 4, arbitrary: rulesOn(fc.record({ map: generatedMap })) },
    { weight: 3, arbitrary: rulesOn(symmetric, { isSymmetric: true }) },
    {
      weight: 1,
      arbitrary: rulesOn(fc.record({ map: fc.oneof(listedMap, fc.record({ terrain: drawnRows })) }), {
        isGenerated: false,
      }),
    },
    {
      weight: 1,
      arbitrary: rulesOn(some({ map: { width: 18, height: 15, terrain: 'plains' } }), { isRoomy: true }),
    },
  ),
)
