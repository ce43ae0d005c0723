// An independent audit of a finished world. It reads only the settings and the world's JSON, and shares no code
// with the generator.
import { dealFaults, dealtTo } from './audit-deals.js'
import { isLikely, mostUnits, rollsOf } from './audit-gradients.js'
import { sum, surveyor } from './audit-map.js'
import {
  asksFor,
  ends,
  groundFaults,
  hasFootprint,
  hasOtherOrigin,
  holds,
  inRange,
  namesTerrain,
  nodeOf,
  reachFaults,
} from './audit-rules.js'
import { siteFaults } from './audit-sites.js'

export { surveyor }

/** The settings with each limit, minimum and count that has a `per` worked out for a map. */
export function scaled(settings, map) {
  const scale = (value, per) => {
    if (!per) return value
    const hexes = map.hexes.filter(({ terrain }) => per.of?.includes(terrain) ?? true)
    return Math.ceil((value * (per.players ? settings.players : hexes.length)) / (per.players ?? per.hexes))
  }
  const resources = Object.entries(settings.resources).map(([name, { limit, min, per, ...rest }]) => [
    name,
    { ...rest, limit: scale(limit, per), min: scale(min, per) },
  ])
  const sites = settings.sites.map(({ count, per, ...rest }) => ({
    ...rest,
    count: ends(count).map((end) => scale(end, per)),
  }))
  return { ...settings, resources: Object.fromEntries(resources), sites }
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

function* depositFaults(settings, deposit, map) {
  const [plain, node] = [settings.resources[deposit.node], nodeOf(settings, deposit)]
  if (!hasFootprint(node, deposit)) return yield 'has a wrong footprint'
  yield* groundFaults(deposit, map, (terrain) => namesTerrain(settings, deposit.node, node, terrain))
  if (!holds(node.where, deposit, map)) yield 'breaks its where'
  if (!isLikely(settings, node.likelihood, deposit, map)) yield 'lies where its likelihood is 0'
  const dealt = dealtTo(settings, deposit.node)
  const undealt = (values = {}) =>
    Object.fromEntries(Object.entries(values).filter(([name]) => !dealt.includes(name)))
  yield* propertyFaults(undealt(node.properties), undealt(deposit.properties), settings)
  for (const name of new Set([...Object.keys(node.yields), ...Object.keys(deposit.yields)])) {
    if (rollsOf(settings, deposit, name, map).length === 0) yield `yields ${deposit.yields[name]} ${name}`
    const { where, properties } = settings.resources[name]
    if (deposit.yields[name] > 0 && !holds(where, deposit, map)) yield `breaks the where of ${name}`
    if (!plain) yield* propertyFaults(properties, deposit.resourceProperties?.[name], settings)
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

function* startFaults({ map: { starts, terrain, symmetry, startWhere } }, map) {
  const isFixed = ({ col, row }, position) =>
    position < starts?.length || (Array.isArray(terrain) && /^[1-9]$/.test(terrain[row][col]))
  if (symmetry && map.starts.some(isFixed)) return
  for (const [position, start] of map.starts.entries()) {
    if (!isFixed(start, position) && !holds(startWhere, { hexes: [start] }, map))
      yield `the start at [${start.col}, ${start.row}] breaks map.startWhere`
  }
}

/** Each start must see what the first one sees, in a mirror or after some sixths of a turn. */
function* symmetryFaults({ map: { symmetry } }, map) {
  if (!symmetry) return
  const { turned, mirrored } = map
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

function* fairnessFaults(settings, json, map) {
  const { fairness, resources } = settings
  if (!fairness || settings.map.symmetry) return
  // A score leaves out an unequal site's deposits, so it is unknown if the scatter may have laid one of them.
  const unknown = map.unscored.filter((deposit) => hasOtherOrigin(settings, deposit))
  const unfair = Object.keys(resources)
    .filter((name) => !unknown.some(({ yields }) => yields[name]))
    .filter((name) => map.spread(name) > fairness.tolerance + 1e-9)
  const warned = json.warnings.some((warning) => warning.includes('fairness.tolerance'))
  if (unfair.length > 0 && (fairness.strict || !warned)) yield `unfair: ${unfair}`
  if (unfair.length === 0 && unknown.length === 0 && warned) yield 'a fair map carries a warning'
}

function* heldFaults(settings, deposit, map) {
  const node = nodeOf(settings, deposit)
  if (!hasFootprint(node, deposit)) return yield 'has a wrong footprint'
  const isSpawnedThere = (terrain) => settings.spawners.some(({ where }) => asksFor(where, terrain))
  yield* groundFaults(
    deposit,
    map,
    (terrain) => namesTerrain(settings, deposit.node, node, terrain) || isSpawnedThere(terrain),
  )
  for (const name of new Set([...Object.keys(node.yields), ...Object.keys(deposit.yields)])) {
    const units = deposit.yields[name]
    if (
      !Number.isInteger(units) ||
      !inRange(units, [settings.resources[deposit.node] ? 1 : 0, mostUnits(node, name)])
    )
      yield `holds ${units} ${name}`
  }
}

const named = ({ node, cells }, faults) => [...faults].map((fault) => `${node} at ${cells[0]} ${fault}`)

/** The ticks at which a deposit regained units must be as far apart as its `refill.every` says. */
function* refillFaults(settings, first, states) {
  const { refill } = nodeOf(settings, first)
  const [soonest, latest] = ends(refill?.every ?? Infinity)
  const units = (deposit) => sum(Object.values(deposit?.yields ?? {}))
  let since = 0
  for (const [tick, now] of states.entries()) {
    const before = states[Math.max(0, tick - 1)]
    const gain = units(now) - units(before)
    if (gain > 1) yield `regains ${gain} units at once`
    if (gain > 0 && tick - since < soonest) yield `refills after only ${tick - since} ticks`
    // An emptied deposit may have to wait for its place.
    if (gain > 0) since = tick
    else if (now && units(now) < units(first) && tick - since === latest) yield `waits over ${latest} ticks`
    if (Object.keys(first.yields).some((name) => now?.yields[name] > first.yields[name]))
      yield 'holds more than at first'
    if (now && dealtTo(settings, first.node).some((name) => now.properties[name] !== first.properties[name]))
      yield 'has lost its dealt value'
  }
}

/**
 * Every rule that a world breaks after play or edits, of those that none may break. `first` is its JSON when it was
 * new, which a `per` goes by. If it has no spawners, and was harvested once and then only ticked, `ticks` can list its
 * JSON after the harvest and after each tick, to have the refills audited.
 */
export function auditLiving(settings, json, { first = json, ticks = [] } = {}) {
  const map = surveyor(json, settings)
  const byCell = ticks.map(({ deposits }) => new Map(deposits.map((each) => [String(each.cells[0]), each])))
  const statesOf = ({ cells }) => byCell.map((deposits) => deposits.get(String(cells[0])))
  return [
    ...ledgerFaults(scaled(settings, first === json ? map : surveyor(first, settings)), json, {
      hasMinimums: false,
    }),
    ...first.deposits.flatMap((deposit) =>
      named(deposit, refillFaults(settings, deposit, statesOf(deposit))),
    ),
    ...map.deposits.flatMap((deposit) => named(deposit, heldFaults(settings, deposit, map))),
  ]
}

/** Every rule that a new world's JSON breaks, in words. */
export function audit(written, json) {
  const map = surveyor(json, written)
  const settings = scaled(written, map)
  return [
    ...ledgerFaults(settings, json),
    ...map.deposits.flatMap((deposit) => named(deposit, depositFaults(settings, deposit, map))),
    ...siteFaults(settings, json, map),
    ...dealFaults(settings, map),
    ...startFaults(settings, map),
    ...outlineFaults(settings, json, map),
    ...symmetryFaults(settings, map),
    ...reachFaults(settings, map),
    ...fairnessFaults(settings, json, map),
  ]
}
