// Random valid settings that use every placement feature, on maps small enough to audit.
import fc from 'fast-check'
import { defineHex, Grid, rectangle, spiral } from 'honeycomb-grid'
import { fromGrid } from '../src/index.js'

const int = (min, max) => fc.integer({ min, max })
const range = (min, max) => fc.tuple(int(min, max), int(min, max)).map((pair) => pair.sort((a, b) => a - b))
const some = (...values) => fc.constantFrom(...values)
/** An object in which each key turns up about one time in `rarity`. */
const sparse = (model, rarity) =>
  fc
    .record(
      Object.fromEntries(Object.entries(model).map(([key, value]) => [key, fc.tuple(int(1, rarity), value)])),
    )
    .map((drawn) =>
      Object.fromEntries(
        Object.entries(drawn).flatMap(([key, [roll, value]]) => (roll === rarity ? [[key, value]] : [])),
      ),
    )
const merged = (...parts) => fc.tuple(...parts).map((objects) => Object.assign({}, ...objects))

const GROUND = ['plains', 'forest', 'hills', 'desert']
const RESOURCES = ['wood', 'stone', 'gold', 'iron']
const NODES = ['vein', 'quarry', 'ruin']
const cell = fc.tuple(int(0, 12), int(0, 10))

const conditions = {
  terrain: fc.subarray(GROUND, { minLength: 2 }),
  area: fc.oneof(
    fc.record({ circle: fc.record({ center: cell, radius: int(3, 9) }) }),
    fc.record({ rectangle: fc.record({ from: cell, to: cell }) }),
  ),
  fromTown: range(0, 9),
  spacing: int(1, 4),
  around: merged(
    fc.record({
      radius: int(1, 3),
      of: fc.subarray(['water', 'forest', 'plains', ...RESOURCES, ...NODES], { minLength: 1, maxLength: 3 }),
    }),
    some({}, { min: 2 }, { max: 0 }, { max: 2 }, { min: 1, max: 4 }, { minShare: 0.2 }, { maxShare: 0.25 }),
  ),
}
const where = merged(
  sparse(conditions, 6),
  sparse({ not: sparse(conditions, 3).filter((inner) => Object.keys(inner).length > 0) }, 8),
)
const properties = sparse({ purity: some(0.5, [0, 1]), depth: range(-5, 50), cursed: fc.boolean() }, 3)

const resource = merged(
  fc.record({ limit: some(0, 3, 12, 25, 60, 200), weight: some(1, 1, 0, 2.5) }),
  sparse({ where, properties }, 2),
  sparse({ min: int(1, 15) }, 4),
).map((drawn) => ({ ...drawn, min: Math.min(drawn.min ?? 0, drawn.limit) }))

const node = merged(
  fc.record({
    yields: sparse(Object.fromEntries(RESOURCES.map((name) => [name, range(0, 4)])), 3),
    size: some([1, 1], [1, 1], [2, 2], [2, 1], [1, 3], [3, 2]),
  }),
  sparse({ where, properties }, 2),
)

const table = fc.record({
  nothing: some(0, 20, 80),
  weights: sparse(Object.fromEntries([...RESOURCES, ...NODES].map((name) => [name, int(0, 30)])), 3),
})

const site = merged(
  fc.record({ node: some(...NODES, ...NODES, 'gold', 'iron'), count: range(0, 3), buffer: some(0, 1, 1, 2) }),
  sparse({ where, preferredDistance: int(0, 8), cluster: range(1, 4) }, 3),
)

const drawnRows = fc
  .array(fc.array(some(...'....ffhhd~^'), { minLength: 9, maxLength: 9 }), { minLength: 2, maxLength: 9 })
  .chain((rows) =>
    fc.subarray(['T', '1', '2']).map((marks) => {
      const drawn = rows.map((row) => [...row])
      marks.forEach((mark, i) => (drawn[i % drawn.length][i * 3 + 1] = mark))
      return drawn.map((row) => row.join(''))
    }),
  )

const map = merged(
  fc.record({ orientation: some('pointy', 'flat') }),
  fc.oneof(
    {
      weight: 5,
      arbitrary: fc.record({ width: int(8, 16), height: int(8, 13), terrain: some('island', 'plains') }),
    },
    {
      weight: 1,
      arbitrary: fc.record({ width: int(1, 7), height: int(1, 7), terrain: some('island', 'plains') }),
    },
    { weight: 2, arbitrary: fc.record({ terrain: drawnRows }) },
  ),
)

export const randomSettings = fc.noBias(
  merged(
    fc.record({
      seed: fc.nat(),
      map,
      players: int(0, 6),
      allocateChance: some(0, 0.3, 0.7, 1),
      order: some('shuffled', 'scan'),
      resources: fc.record(Object.fromEntries(RESOURCES.map((name) => [name, resource]))),
      nodes: fc.record(Object.fromEntries(NODES.map((name) => [name, node]))),
      properties: fc.constant({
        purity: { type: 'float' },
        depth: { type: 'int' },
        cursed: { type: 'bool' },
      }),
      tables: sparse(Object.fromEntries(GROUND.map((name) => [name, table])), 3),
      sites: fc.uniqueArray(site, { maxLength: 3, selector: (drawn) => drawn.node }),
    }),
    sparse({ fairness: fc.record({ tolerance: some(0.05, 0.2), strict: fc.boolean() }) }, 2),
  ),
)

const OWN_GROUND = ['tundra', 'marsh', 'reef', 'cliff']
const ALL_GROUND = [...GROUND, ...OWN_GROUND, 'water', 'mountain']
const terrainValues = sparse({ cost: int(1, 9), deposits: fc.boolean() }, 3)
const covers = fc.tuple(some(...GROUND, 'water'), some(0.1, 0.2)).map(([name, share]) => ({ [name]: share }))

const ownTerrains = (isGenerated) => {
  const own = (values) =>
    merged(terrainValues, fc.constant(values), isGenerated ? fc.record({ covers }) : fc.constant({}))
  return merged(
    fc.record({
      tundra: own({}),
      marsh: own({ like: 'tundra' }),
      reef: own({ like: 'water', deposits: true }),
      cliff: own({ walkable: false }),
    }),
    sparse(
      {
        forest: terrainValues,
        water: terrainValues,
        mountain: merged(terrainValues, sparse({ walkable: fc.constant(true) }, 3)),
      },
      2,
    ),
  )
}

const ownWhere = merged(
  sparse({ spacing: conditions.spacing, around: conditions.around, fromTown: conditions.fromTown }, 8),
  sparse({ terrain: fc.subarray(ALL_GROUND, { minLength: 3 }) }, 2),
  sparse(
    {
      fromStart: some([1, 3], [3, 99], [2, 6]),
      contested: int(0, 4),
      not: fc.record({ fromStart: range(0, 3) }),
    },
    8,
  ),
)

const sizes = { width: int(7, 16), height: int(7, 14), orientation: some('pointy', 'flat') }
const generatedMap = merged(
  fc.record({ ...sizes, terrain: some('island', 'plains', 'continents', 'archipelago') }),
  sparse({ land: some(0.4, 0.6, 0.9), shape: some('hexagon'), connected: fc.boolean() }, 2),
)

/** Terrain names for a map, with now and then no hex. */
const terrainName = some(...GROUND, ...GROUND, 'plains', ...OWN_GROUND, 'water', 'Ocean', null)
const listedMap = merged(
  fc.record({
    orientation: sizes.orientation,
    terrain: fc.array(fc.array(terrainName, { minLength: 8, maxLength: 8 }), { minLength: 3, maxLength: 9 }),
  }),
  sparse({ connected: fc.boolean() }, 2),
)

const symmetric = fc
  .tuple(generatedMap, some('mirror', 'rotate'), some(2, 3, 6))
  .map(([map, symmetry, players]) => ({
    map: { ...map, symmetry },
    players: symmetry === 'rotate' && map.shape ? players : 2,
  }))

const withOwnWhere = (owner) => merged(owner, sparse({ where: ownWhere }, 2))

/** Every placement rule on own terrains, for a map that is added to it. */
const randomRules = (isGenerated) =>
  merged(
    fc.record({
      seed: fc.nat(),
      players: some(0, 1, 2, 2, 3, 4, 9, 16),
      terrains: ownTerrains(isGenerated),
      allocateChance: some(0, 0.3, 0.7, 1),
      resources: fc.record(
        Object.fromEntries(
          RESOURCES.map((name) => [
            name,
            withOwnWhere(resource).map((drawn) => ({ ...drawn, min: drawn.min >> 2 })),
          ]),
        ),
      ),
      nodes: fc.record(Object.fromEntries(NODES.map((name) => [name, withOwnWhere(node)]))),
      properties: fc.constant({
        purity: { type: 'float' },
        depth: { type: 'int' },
        cursed: { type: 'bool' },
      }),
      tables: sparse({ plains: table, reef: table }, 3),
      sites: fc.uniqueArray(merged(withOwnWhere(site), sparse({ perStart: fc.constant(true) }, 3)), {
        maxLength: 2,
        selector: (drawn) => drawn.node,
      }),
    }),
    sparse({ steady: fc.constant(true), builtInResources: fc.constant(false) }, 2),
    sparse(
      {
        fairness: fc.record({
          tolerance: some(0.2),
          strict: fc.constant(false),
          measure: some('access', 'race'),
        }),
      },
      3,
    ),
  )

/** Random valid settings with own terrains, generated or listed maps of any shape, symmetry and rules about starts. */
export const randomOwnWorlds = fc.noBias(
  fc.oneof(
    merged(randomRules(true), fc.record({ map: generatedMap })),
    merged(randomRules(true), symmetric),
    merged(randomRules(false), fc.record({ map: listedMap })),
  ),
)

const corner = fc.record({ q: int(-9, 9), r: int(-9, 9) })
const gridMap = fc
  .tuple(
    fc.record({ orientation: some('POINTY', 'FLAT'), offset: some(-1, 1) }),
    fc.oneof(
      fc.record({ start: corner, radius: int(2, 5) }).map(spiral),
      fc.record({ start: corner, width: int(4, 9), height: int(4, 9) }).map(rectangle),
    ),
    fc.array(terrainName, { minLength: 91, maxLength: 91 }),
  )
  .map(([options, shape, names]) => {
    let next = 0
    return fromGrid(new Grid(defineHex(options), shape), () => (next++ ? names[next - 1] : 'plains')).map
  })

/** The same rules on a honeycomb-grid `Grid` of any shape, offset and origin. */
export const randomGridWorlds = fc.noBias(merged(randomRules(false), fc.record({ map: gridMap })))
