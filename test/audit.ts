// An independent audit of a finished world. It reads only the settings and the world's JSON, and shares no code
// with the generator.
import { least, sum, surveyor } from './audit-map.js'

export { surveyor }

const ends = (range) => (Array.isArray(range) ? range : [range, range])
const inRange = (value, range) => value >= ends(range)[0] && value <= ends(range)[1]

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
    fromStart: (range) => inRange(map.gap(deposit.hexes, map.starts), range),
    contested: (most) => {
      const [first, second] = map.fromStarts(deposit.hexes, { bare: true }).sort((a, b) => a - b || 0)
      return second - first <= most
    },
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

function* ledgerFaults(settings, json, { hasMinimums = true } = {}) {
  for (const [name, { limit, min }] of Object.entries(settings.resources)) {
    const units = sum(json.deposits.map(({ yields }) => yields[name] ?? 0))
    if (units !== json.totals[name])
      yield `${name}: the total says ${json.totals[name]}, the map holds ${units}`
    if (units > limit) yield `${name}: ${units} is over the limit`
    if (hasMinimums && units < min) yield `${name}: ${units} is under the minimum`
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

function namesTerrain({ resources, sites, tables }, name, node, terrain) {
  const yielded = Object.keys(node.yields).filter((resource) => ends(node.yields[resource])[1] > 0)
  const owners = [
    node,
    ...yielded.map((resource) => resources[resource]),
    ...sites.filter((site) => site.node === name),
  ]
  return tables[terrain]?.weights[name] > 0 || owners.some(({ where }) => where?.terrain?.includes(terrain))
}

function nodeOf(settings, { node }) {
  const plain = settings.resources[node]
  return plain ? { ...plain, yields: { [node]: [1, 3] }, size: [1, 1] } : settings.nodes[node]
}

function hasFootprint({ size }, deposit) {
  const [col, row] = deposit.cells[0]
  const block = Array.from({ length: size[0] * size[1] }, (_, i) => [
    col + (i % size[0]),
    row + Math.floor(i / size[0]),
  ])
  return String(block) === String(deposit.cells) && !deposit.hexes.includes(undefined)
}

function* groundFaults(deposit, map, isNamed) {
  for (const hex of deposit.hexes) {
    if (!hex.holdsDeposits || map.starts.includes(hex)) yield 'lies on barred ground'
    else if (!hex.walkable && !isNamed(hex.terrain)) yield `lies on ${hex.terrain} without naming it`
    if (hex.deposit !== deposit) yield 'overlaps another'
  }
}

function* depositFaults(settings, deposit, map) {
  const [plain, node] = [settings.resources[deposit.node], nodeOf(settings, deposit)]
  if (!hasFootprint(node, deposit)) return yield 'has a wrong footprint'
  yield* groundFaults(deposit, map, (terrain) => namesTerrain(settings, deposit.node, node, terrain))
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

/** The position of the start that is nearer to a deposit than any other, in hexes, turns and steps; or -1. */
function ownerOf({ hexes }, map) {
  const measures = [
    map.starts.map((start) => map.gap(hexes, [start])),
    map.fromStarts(hexes, { bare: true }),
    map.fromStarts(hexes, { bare: true, inSteps: true }),
  ]
  return map.starts.findIndex((_, start) =>
    measures.every((each) => each[start] < least(each.filter((_, other) => other !== start))),
  )
}

function* kitFaults(settings, site, map) {
  const all = map.deposits.filter(({ node }) => node === site.node)
  const furthest = ends(site.where?.fromStart ?? Infinity)[1]
  const kits = map.starts.map((_, start) =>
    all.filter(
      (deposit) =>
        ownerOf(deposit, map) === start &&
        map.fromStarts(deposit.hexes, { bare: true, inSteps: true })[start] <= furthest,
    ),
  )
  if (kits.some((kit) => kit.length < ends(site.count)[0] * ends(site.cluster)[0]))
    yield `a start lacks its ${site.node}`
  if (all.some((deposit) => hasOtherOrigin(settings, deposit))) return
  if (kits.flat().length < all.length) yield `a ${site.node} belongs to no start`
  const contents = kits.map((kit) => String(kit.map(({ yields }) => JSON.stringify(yields)).sort()))
  if (new Set(contents).size > 1) yield `the starts' kits of ${site.node} differ`
}

/** The JSON does not say which site placed a deposit, so each node may have one site at the most. */
function* siteFaults(settings, json, map) {
  for (const deposit of map.deposits) {
    const hasSite = settings.sites.some(({ node }) => node === deposit.node)
    if (!hasSite && !hasOtherOrigin(settings, deposit))
      yield `nothing asks for the ${deposit.node} at ${deposit.cells[0]}`
  }
  for (const [position, site] of settings.sites.entries()) {
    if (site.perStart) yield* kitFaults(settings, site, map)
    const all = map.deposits.filter(({ node }) => node === site.node)
    const count = ends(site.count).map((each) => each * (site.perStart ? settings.players : 1))
    const cluster = ends(site.cluster)
    // What symmetry cannot share out is left off, and a warning says how much.
    const warning = json.warnings.find((text) => text.startsWith(`sites[${position}].count leaves`))
    const leftOff = Number(warning?.match(/leaves (\d+)/)[1] ?? 0)
    if (leftOff >= (settings.map.symmetry ? settings.players || 2 : 1))
      yield `too many ${site.node} are left off`
    count[0] -= leftOff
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
  if (map.starts.some((start) => !start.walkable || start.isTown)) yield 'a start is on barred ground'
  const isReached = (hexes) => map.fromStarts(hexes).every(Number.isFinite)
  if (settings.map.connected !== false) {
    const landOf = (hex) => map.walk(hex, { bare: true }).size
    // A drawn town may lie on an islet: land with no room for the starts, or with a tenth of theirs at most.
    const isOnIslet = (town) => landOf(town) <= Math.max(settings.players, landOf(map.starts[0]) / 10)
    const isJoined = (hex) =>
      isReached([hex]) || (hex.isTown && typeof settings.map.terrain !== 'string' && isOnIslet(hex))
    if (![...map.starts, ...map.towns].every(isJoined)) yield 'a start is cut off'
    if (!map.deposits.every(({ hexes }) => isReached(hexes))) yield 'a deposit is out of reach'
  }
  const unseen = new Set(map.hexes.filter((hex) => hex.walkable && !map.isLarge(hex)))
  for (const first of unseen) {
    const now = map.walk(first)
    for (const hex of map.walk(first, { bare: true }).keys()) {
      if (unseen.delete(hex) && !now.has(hex)) yield `[${hex.col}, ${hex.row}] is walled off`
    }
  }
}

function* outlineFaults({ map: { shape, starts, terrain, symmetry }, players }, json, map) {
  if (starts?.slice(0, players).some((cell, start) => String(cell) !== String(json.starts[start])))
    yield 'a start is not where map.starts puts it'
  if (shape !== 'hexagon' || typeof terrain !== 'string') return
  const radius = Math.floor((Math.min(json.width, json.height) - 1) / 2)
  if (map.hexes.some((hex) => map.apart(hex, map.middle) > radius)) yield 'a hex lies outside the hexagon'
  if (!symmetry && map.hexes.length !== 3 * radius * (radius + 1) + 1) yield 'the hexagon has a hole'
}

/** Each start must see what the first one sees, in a mirror or after some sixths of a turn. */
function* symmetryFaults({ map: { symmetry, orientation } }, map) {
  if (!symmetry) return
  const turned = ([q, r], sixths) => (sixths === 0 ? [q, r] : turned([-r, q + r], sixths - 1))
  const mirrored = ([q, r]) => (orientation === 'flat' ? [-q, q + r] : [-q - r, r])
  const sixths = Array.from({ length: map.starts.length }, (_, turn) => (turn * 6) / map.starts.length)
  const moves =
    symmetry === 'mirror' ? [mirrored] : sixths.slice(1).map((each) => (step) => turned(step, each))
  const looks = (hex) => {
    const { node, yields, properties, resourceProperties } = hex?.deposit ?? {}
    return JSON.stringify([
      hex?.terrain,
      map.starts.includes(hex),
      node,
      yields,
      properties,
      resourceProperties,
    ])
  }
  const [first, ...others] = map.starts
  for (const start of others) {
    const isSameAfter = (move) =>
      map.hexes.every((hex) => {
        const [q, r] = move([hex.q - first.q, hex.r - first.r])
        return looks(hex) === looks(map.atAxial(start.q + q, start.r + r))
      })
    if (!moves.some(isSameAfter))
      yield `the start at [${start.col}, ${start.row}] has another map than the first`
  }
}

function* fairnessFaults({ fairness, resources, map: { symmetry } }, json, map) {
  if (!fairness || symmetry) return
  const unfair = Object.keys(resources).filter((name) => map.spread(name) > fairness.tolerance + 1e-9)
  const warned = json.warnings.some((warning) => warning.includes('fairness.tolerance'))
  if (unfair.length > 0 && (fairness.strict || !warned)) yield `unfair: ${unfair}`
  if (unfair.length === 0 && warned) yield 'a fair map carries a warning'
}

function* heldFaults(settings, deposit, map) {
  const node = nodeOf(settings, deposit)
  if (!hasFootprint(node, deposit)) return yield 'has a wrong footprint'
  const isSpawnedThere = (terrain) => settings.spawners.some(({ where }) => where?.terrain?.includes(terrain))
  yield* groundFaults(
    deposit,
    map,
    (terrain) => namesTerrain(settings, deposit.node, node, terrain) || isSpawnedThere(terrain),
  )
  for (const name of new Set([...Object.keys(node.yields), ...Object.keys(deposit.yields)])) {
    const units = deposit.yields[name]
    if (
      !Number.isInteger(units) ||
      !inRange(units, [settings.resources[deposit.node] ? 1 : 0, ends(node.yields[name])[1]])
    )
      yield `holds ${units} ${name}`
  }
}

/** The same for a world that has been played on or edited: only the rules that no harvest or edit may break. */
export function auditLiving(settings, json) {
  const map = surveyor(json, settings)
  return [
    ...ledgerFaults(settings, json, { hasMinimums: false }),
    ...map.deposits.flatMap((deposit) =>
      [...heldFaults(settings, deposit, map)].map(
        (fault) => `${deposit.node} at ${deposit.cells[0]} ${fault}`,
      ),
    ),
  ]
}

/** Every rule that a new world's JSON breaks, in words. */
export function audit(settings, json) {
  const map = surveyor(json, settings)
  return [
    ...ledgerFaults(settings, json),
    ...map.deposits.flatMap((deposit) =>
      [...depositFaults(settings, deposit, map)].map(
        (fault) => `${deposit.node} at ${deposit.cells[0]} ${fault}`,
      ),
    ),
    ...siteFaults(settings, json, map),
    ...outlineFaults(settings, json, map),
    ...symmetryFaults(settings, map),
    ...reachFaults(settings, map),
    ...fairnessFaults(settings, json, map),
  ]
}
