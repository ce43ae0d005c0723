// An independent audit of a finished world. It reads only the settings and the world's JSON, takes its geometry
// from honeycomb-grid, and shares no code with the generator.
import { defineHex, Orientation } from 'honeycomb-grid'

const NAMES = {
  '~': 'water',
  '^': 'mountain',
  '.': 'plains',
  f: 'forest',
  h: 'hills',
  d: 'desert',
  T: 'town',
}
const ends = (range) => (Array.isArray(range) ? range : [range, range])
const inRange = (value, range) => value >= ends(range)[0] && value <= ends(range)[1]
const sum = (values) => values.reduce((total, value) => total + value, 0)
const least = (values) => values.reduce((low, value) => Math.min(low, value), Infinity)

/** The world as hex objects, with the distances and walks that the rules speak of. */
export function surveyor(json) {
  const Hex = defineHex({ orientation: json.orientation === 'flat' ? Orientation.FLAT : Orientation.POINTY })
  const grid = json.terrain.map((letters, row) =>
    [...letters].map((letter, col) => {
      const { q, r } = new Hex({ col, row })
      return { col, row, q, r, terrain: NAMES[letter], walkable: !'~^'.includes(letter) }
    }),
  )
  const hexes = grid.flat()
  const at = ([col, row]) => grid[row]?.[col]
  const byAxial = new Map(hexes.map((hex) => [`${hex.q},${hex.r}`, hex]))
  const sides = [
    [1, 0],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [0, -1],
    [1, -1],
  ]
  for (const hex of hexes)
    hex.next = sides.map(([q, r]) => byAxial.get(`${hex.q + q},${hex.r + r}`)).filter(Boolean)
  const deposits = json.deposits.map((deposit) => ({ ...deposit, hexes: deposit.cells.map(at) }))
  for (const deposit of deposits) for (const hex of deposit.hexes.filter(Boolean)) hex.deposit ??= deposit

  const apart = (a, b) => (Math.abs(a.q - b.q) + Math.abs(a.r - b.r) + Math.abs(a.q + a.r - b.q - b.r)) / 2
  const gap = (these, those) => least(these.flatMap((a) => those.map((b) => apart(a, b))))
  const isLarge = (hex) => hex.deposit?.cells.length > 1
  const walk = (from, { bare = false } = {}) => {
    const steps = new Map([[from, 0]])
    for (const [hex, taken] of steps) {
      if (isLarge(hex) && !bare) continue
      for (const next of hex.next) if (next.walkable && !steps.has(next)) steps.set(next, taken + 1)
    }
    return steps
  }
  const towns = hexes.filter(({ terrain }) => terrain === 'town')
  const center = towns.length > 0 ? towns : [at([Math.floor(json.width / 2), Math.floor(json.height / 2)])]
  const starts = json.starts.map(at)
  const access = (resource) =>
    starts.map((start) => {
      const steps = walk(start)
      const stepsTo = (deposit) => least(deposit.hexes.map((hex) => steps.get(hex) ?? Infinity))
      return sum(deposits.map((deposit) => (deposit.yields[resource] ?? 0) / (1 + stepsTo(deposit))))
    })
  const spread = (resource) => {
    const each = access(resource)
    return Math.max(0, ...each) > 0 ? 1 - Math.min(...each) / Math.max(...each) : 0
  }
  const fromTown = (these) => gap(these, center)
  return { Hex, hexes, at, deposits, towns, starts, apart, gap, isLarge, walk, access, spread, fromTown }
}

function holds(where = {}, deposit, map) {
  const inArea = ({ circle, rectangle, hex: only }, hex) => {
    if (circle)
      return map.apart(hex, new map.Hex({ col: circle.center[0], row: circle.center[1] })) <= circle.radius
    const { from, to } = rectangle ?? { from: only, to: only }
    return [hex.col, hex.row].every((value, axis) => (value - from[axis]) * (value - to[axis]) <= 0)
  }
  const tests = {
    terrain: (names) => deposit.hexes.every(({ terrain }) => names.includes(terrain)),
    area: (area) => deposit.hexes.every((hex) => inArea(area, hex)),
    fromTown: (range) => inRange(map.fromTown(deposit.hexes), range),
    spacing: (spacing) =>
      map.deposits.every(
        (other) =>
          other === deposit || other.node !== deposit.node || map.gap(other.hexes, deposit.hexes) >= spacing,
      ),
    around: ({ radius, of, ...bounds }) => {
      const nearby = map.hexes.filter((hex) => inRange(map.gap([hex], deposit.hexes), [1, radius]))
      const found = nearby.filter((hex) => of.includes(hex.terrain) || of.includes(hex.deposit?.node)).length
      if (Object.keys(bounds).length === 0) return found >= 1
      const { min = 0, max = Infinity, minShare = 0, maxShare = 1 } = bounds
      return (
        inRange(found, [min, max]) && inRange(nearby.length && found / nearby.length, [minShare, maxShare])
      )
    },
    not: (inner) => !holds(inner, deposit, map),
  }
  return Object.entries(where).every(([key, options]) => tests[key](options))
}

function* ledgerFaults(settings, json) {
  for (const [name, { limit, min }] of Object.entries(settings.resources)) {
    const units = sum(json.deposits.map(({ yields }) => yields[name] ?? 0))
    if (units !== json.totals[name])
      yield `${name}: the total says ${json.totals[name]}, the map holds ${units}`
    if (units > limit) yield `${name}: ${units} is over the limit`
    if (units < min) yield `${name}: ${units} is under the minimum`
  }
}

function* propertyFaults(given = {}, rolled = {}, settings) {
  if (String(Object.keys(given).sort()) !== String(Object.keys(rolled).sort()))
    yield 'has the wrong properties'
  for (const [name, value] of Object.entries(given)) {
    if (Array.isArray(value) ? !inRange(rolled[name], value) : rolled[name] !== value)
      yield `${name} is out of range`
    if (settings.properties[name].type === 'int' && !Number.isInteger(rolled[name]))
      yield `${name} is not whole`
  }
}

function* depositFaults(settings, deposit, map) {
  const plain = settings.resources[deposit.node]
  const node = plain
    ? { ...plain, yields: { [deposit.node]: [1, 3] }, size: [1, 1] }
    : settings.nodes[deposit.node]
  const [col, row] = deposit.cells[0]
  const block = Array.from({ length: node.size[0] * node.size[1] }, (_, i) => [
    col + (i % node.size[0]),
    row + Math.floor(i / node.size[0]),
  ])
  if (String(block) !== String(deposit.cells) || deposit.hexes.includes(undefined))
    return yield 'has a wrong footprint'
  for (const hex of deposit.hexes) {
    if (!hex.walkable || hex.terrain === 'town' || map.starts.includes(hex)) yield 'lies on barred ground'
    if (hex.deposit !== deposit) yield 'overlaps another'
  }
  if (!holds(node.where, deposit, map)) yield 'breaks its where'
  yield* propertyFaults(node.properties, deposit.properties, settings)
  for (const name of new Set([...Object.keys(node.yields), ...Object.keys(deposit.yields)])) {
    if (!inRange(deposit.yields[name], node.yields[name])) yield `yields ${deposit.yields[name]} ${name}`
    const { where, properties } = settings.resources[name]
    if (deposit.yields[name] > 0 && !holds(where, deposit, map)) yield `breaks the where of ${name}`
    if (!plain) yield* propertyFaults(properties, deposit.resourceProperties?.[name], settings)
  }
}

/** Whether something other than a site could have put this deposit where it is. */
function hasOtherOrigin(settings, deposit) {
  const [{ terrain }] = deposit.hexes
  const table = settings.tables[terrain]
  const plain = settings.resources[deposit.node]
  if (plain?.min > 0) return true
  if (table) return table.weights[deposit.node] > 0 && deposit.hexes.every((hex) => hex.terrain === terrain)
  return plain?.weight > 0 && settings.allocateChance > 0
}

/** The JSON does not say which site placed a deposit, so each node may have one site at the most. */
function* siteFaults(settings, map) {
  for (const deposit of map.deposits) {
    const hasSite = settings.sites.some(({ node }) => node === deposit.node)
    if (!hasSite && !hasOtherOrigin(settings, deposit))
      yield `nothing asks for the ${deposit.node} at ${deposit.cells[0]}`
  }
  for (const site of settings.sites) {
    const all = map.deposits.filter(({ node }) => node === site.node)
    const [count, cluster] = [ends(site.count), ends(site.cluster)]
    const unseen = new Set(all.filter((deposit) => holds(site.where, deposit, map)))
    const veins = []
    for (const first of unseen) {
      const vein = new Set([first])
      for (const member of cluster[1] > 1 ? vein : []) {
        for (const other of unseen) if (map.gap(member.hexes, other.hexes) === 1) vein.add(other)
      }
      for (const member of vein) unseen.delete(member)
      const hexes = [...vein].flatMap((member) => member.hexes)
      const isClear = map.deposits.every(
        (other) => vein.has(other) || map.gap(hexes, other.hexes) > site.buffer,
      )
      if (isClear && vein.size >= cluster[0]) veins.push([...vein])
    }
    const strays = all.filter((deposit) => !veins.flat().includes(deposit))
    if (!strays.every((deposit) => hasOtherOrigin(settings, deposit)))
      yield `a ${site.node} breaks its site's rules`
    // Without a buffer veins may touch, and only their deposits can be counted.
    const merged = site.buffer === 0 && cluster[1] > 1
    const [found, [low, high]] = merged
      ? [veins.flat().length, [count[0] * cluster[0], count[1] * cluster[1]]]
      : [veins.length, count]
    if (found < low) yield `${site.node}: only ${found} placed`
    if (all.some((deposit) => hasOtherOrigin(settings, deposit))) continue
    if (found > high) yield `${site.node}: ${found} placed, too many`
    if (!merged && veins.some((vein) => vein.length > cluster[1])) yield `${site.node}: a vein is too long`
  }
}

function* reachFaults(settings, map) {
  if (new Set(map.starts).size !== settings.players) yield 'the starts are not as many as the players'
  for (const start of map.starts) {
    const steps = map.walk(start)
    if (!start.walkable || start.terrain === 'town') yield 'a start is on barred ground'
    if (![...map.starts, ...map.towns].every((hex) => steps.has(hex))) yield 'a start is cut off'
    if (!map.deposits.every(({ hexes }) => hexes.some((hex) => steps.has(hex))))
      yield 'a deposit is out of reach'
  }
  const unseen = new Set(map.hexes.filter((hex) => hex.walkable && !map.isLarge(hex)))
  for (const first of unseen) {
    const now = map.walk(first)
    for (const hex of map.walk(first, { bare: true }).keys()) {
      if (unseen.delete(hex) && !now.has(hex)) yield `[${hex.col}, ${hex.row}] is walled off`
    }
  }
}

function* fairnessFaults({ fairness, resources }, json, map) {
  if (!fairness) return
  const unfair = Object.keys(resources).filter((name) => map.spread(name) > fairness.tolerance + 1e-9)
  const warned = json.warnings.some((warning) => warning.includes('fairness.tolerance'))
  if (unfair.length > 0 && (fairness.strict || !warned)) yield `unfair: ${unfair}`
  if (unfair.length === 0 && warned) yield 'a fair map carries a warning'
}

/** Every rule that a world's JSON breaks, in words. */
export function audit(settings, json) {
  const map = surveyor(json)
  return [
    ...ledgerFaults(settings, json),
    ...map.deposits.flatMap((deposit) =>
      [...depositFaults(settings, deposit, map)].map(
        (fault) => `${deposit.node} at ${deposit.cells[0]} ${fault}`,
      ),
    ),
    ...siteFaults(settings, map),
    ...reachFaults(settings, map),
    ...fairnessFaults(settings, json, map),
  ]
}
