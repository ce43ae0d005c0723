// The audit of `richness` and `likelihood`. A finished world does not say in which order its deposits were laid, so
// a gradient may have several distances that could have counted, and one of them must explain the deposit.
import { sum } from './audit-map.js'
import { ends, hasOtherOrigin, nodeOf, siteOf, sitesOf } from './audit-rules.js'

const upTo = (low, high) => Array.from({ length: high - low + 1 }, (_, step) => low + step)

export function factorAt({ points }, distance) {
  const [near, low] = points.findLast(([at]) => at <= distance) ?? points[0]
  const [far, high] = points.find(([at]) => at >= distance) ?? points.at(-1)
  return near === far ? low : low + ((high - low) * (distance - near)) / (far - near)
}

/** The anchor nearest to the centre of gravity of a vein's anchors, and the first by rows among equals. */
export function middleOf(anchors) {
  const [q, r] = ['q', 'r'].map((axis) => sum(anchors.map((hex) => hex[axis])))
  const squared = (hex) => {
    const [across, down] = [hex.q * anchors.length - q, hex.r * anchors.length - r]
    return across ** 2 + across * down + down ** 2
  }
  return anchors.toSorted((a, b) => squared(a) - squared(b) || a.row - b.row || a.col - b.col)[0]
}

const middles = new WeakMap()

function veinDistances(settings, deposit, map) {
  const site = siteOf(settings, deposit, map)
  const longest = ends(site?.cluster ?? 1)[1]
  if (longest === 1) return [0]
  // Without a buffer veins may touch, and their middles cannot be told.
  if (site.buffer === 0) return upTo(0, longest * Math.max(...nodeOf(settings, deposit).size) * 2)
  if (!middles.has(deposit)) {
    const vein = [...map.joinedTo(deposit, ({ node }) => node === deposit.node)]
    const middle = middleOf(vein.map(({ hexes }) => hexes[0]))
    for (const member of vein) middles.set(member, middle)
  }
  return [
    map.apart(deposit.hexes[0], middles.get(deposit)),
    ...(hasOtherOrigin(settings, deposit) ? [0] : []),
  ]
}

/** Whether a deposit was certainly on the map before those of another node: its site is counted, and waits for none. */
function isEarlier(settings, source, { node }, map) {
  const site = siteOf(settings, source, map)
  if (!site || site.fill || sitesOf(settings, node).includes(site) || hasOtherOrigin(settings, source))
    return false
  const nodes = (site.oneOf ?? [site.node]).map((name) => nodeOf(settings, { node: name }))
  return [site, ...nodes]
    .flatMap(({ likelihood, richness }) => [likelihood?.from, richness?.from])
    .every((from) => !Array.isArray(from) || !from.some((name) => sitesOf(settings, name).length > 0))
}

/** The distances that a gradient may have measured for a deposit, the nearest first. */
export function distancesOf(settings, { from }, deposit, map) {
  if (from === 'start') return [map.gap(deposit.hexes, map.starts)]
  if (from === 'town') return [map.fromTown(deposit.hexes)]
  if (from === 'vein') return veinDistances(settings, deposit, map)
  const sources = map.deposits.filter((other) => other !== deposit && from.includes(other.node))
  const certain = map.gap(deposit.hexes, [
    ...map.hexes.filter(({ terrain }) => from.includes(terrain)),
    ...sources.filter((source) => isEarlier(settings, source, deposit, map)).flatMap(({ hexes }) => hexes),
  ])
  const nearer = sources.map(({ hexes }) => map.gap(deposit.hexes, hexes)).filter((gap) => gap < certain)
  return [...new Set(nearer.sort((a, b) => a - b)), certain]
}

export const isLikely = (settings, likelihood, deposit, map) =>
  !likelihood || distancesOf(settings, likelihood, deposit, map).some((gap) => factorAt(likelihood, gap) > 0)

/** The rolls that could have given a deposit its units of a resource, the lowest first. */
export function rollsOf(settings, deposit, resource, map) {
  const { yields, richness } = nodeOf(settings, deposit)
  if (!(resource in yields)) return []
  const copies = richness ? map.copiesOf(deposit.hexes).flatMap(([hex]) => hex?.deposit ?? []) : []
  const factors = richness
    ? copies
        .flatMap((copy) => distancesOf(settings, richness, copy, map))
        .map((gap) => factorAt(richness, gap))
    : [1]
  return upTo(...ends(yields[resource])).filter((roll) =>
    factors.some((factor) => Math.round(roll * factor) === deposit.yields[resource]),
  )
}

/** The most units of a resource that a node can hold anywhere. */
export const mostUnits = ({ yields, richness }, resource) =>
  Math.round(ends(yields[resource])[1] * Math.max(...(richness?.points.map(([, factor]) => factor) ?? [1])))
