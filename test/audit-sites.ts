// The audit of sites: their counts, veins, buffers and kits.
import { fillFaults } from './audit-fill.js'
import { isLikely, rollsOf } from './audit-gradients.js'
import { least } from './audit-map.js'
import { ends, hasOtherOrigin, holds, nodeOf, siteOf } from './audit-rules.js'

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

/** The deposits of a site's node, but for those of another site. */
const depositsOf = ({ node, candidates }) => candidates.filter((deposit) => deposit.node === node)

/** The deposits of a site's node that belong to a start. */
function kitOf(site, start, map) {
  const furthest = ends(site.where?.fromStart ?? Infinity)[1]
  return depositsOf(site).filter(
    (deposit) =>
      ownerOf(deposit, map) === start &&
      map.fromStarts(deposit.hexes, { bare: true, inSteps: true })[start] <= furthest,
  )
}

const startsOf = (site, map) => [...map.starts.keys()].filter((start) => site.starts?.includes(start) ?? true)

/** Whether the same rolls could have made each of some kits of one size, whatever richness made of them. */
function shareRolls(settings, kits, map) {
  return Object.keys(kits[0]?.[0]?.yields ?? {}).every((resource) => {
    const [lows, highs] = [0, -1].map((end) =>
      kits.map((kit) =>
        kit.map((deposit) => rollsOf(settings, deposit, resource, map).at(end)).sort((a, b) => a - b),
      ),
    )
    return lows.every((low) => highs.every((high) => low.every((roll, rank) => roll <= high[rank])))
  })
}

function* kitFaults(settings, site, map) {
  const all = depositsOf(site)
  const kits = startsOf(site, map).map((start) => kitOf(site, start, map))
  if (kits.some((kit) => kit.length < ends(site.count)[0] * ends(site.cluster)[0]))
    yield `a start lacks its ${site.node}`
  if (all.some((deposit) => !hasOtherOrigin(settings, deposit) && !kits.flat().includes(deposit)))
    yield `a ${site.node} belongs to no start`
  if (all.some((deposit) => hasOtherOrigin(settings, deposit))) return
  const { richness } = nodeOf(settings, site)
  const contents = kits.map((kit) =>
    richness ? kit.length : String(kit.map(({ yields }) => JSON.stringify(yields)).sort()),
  )
  if (new Set(contents).size > 1 || (richness && !shareRolls(settings, kits, map)))
    yield `the starts' kits of ${site.node} differ`
}

/** The groups of deposits that keep a site's rules, and could each be one of its placements. */
function veinsOf(settings, site, map) {
  const cluster = ends(site.cluster)
  const unseen = new Set(
    depositsOf(site).filter(
      (deposit) => holds(site.where, deposit, map) && isLikely(settings, site.likelihood, deposit, map),
    ),
  )
  const veins = []
  for (const first of unseen) {
    const vein = cluster[1] > 1 ? map.joinedTo(first, (other) => unseen.has(other)) : new Set([first])
    for (const member of vein) unseen.delete(member)
    const hexes = [...vein].flatMap((member) => member.hexes)
    const isClear = map.deposits.every(
      (other) => vein.has(other) || map.gap(hexes, other.hexes) > site.buffer,
    )
    if (isClear && vein.size >= cluster[0]) veins.push([...vein])
  }
  return veins
}

/** The faults of a site of one `node`. */
function* placementFaults(settings, site, map) {
  if (site.perStart) yield* kitFaults(settings, site, map)
  if (site.fill) yield* fillFaults(settings, site, map)
  const all = depositsOf(site)
  const asked = ends(site.count).map((each) => each * (site.perStart ? startsOf(site, map).length : 1))
  const count = site.fill ? [0, Infinity] : [asked[0] - site.leftOff, asked[1]]
  const cluster = ends(site.cluster)
  const veins = veinsOf(settings, site, map)
  const placed = new Set(veins.flat())
  if (!all.every((deposit) => placed.has(deposit) || hasOtherOrigin(settings, deposit)))
    yield `a ${site.node} breaks its site's rules`
  // Without a buffer veins may touch, and only their deposits can be counted.
  const merged = site.buffer === 0 && cluster[1] > 1
  const [found, [low, high]] = merged
    ? [placed.size, [count[0] * cluster[0], count[1] * cluster[1]]]
    : [veins.length, count]
  if (found < low) yield `${site.node}: only ${found} placed`
  if (all.some((deposit) => hasOtherOrigin(settings, deposit))) return
  if (found > high) yield `${site.node}: ${found} placed, too many`
  if (!merged && veins.some((vein) => vein.length > cluster[1])) yield `${site.node}: a vein is too long`
}

/** Each way to take one item of every list, with no item taken twice. */
function* choicesOf([first, ...others], taken = []) {
  if (!first) return yield taken
  for (const item of first) if (!taken.includes(item)) yield* choicesOf(others, [...taken, item])
}

/** The JSON does not say what `oneOf` drew, so some draw must explain the map: one node, or one for each start. */
function* oneOfFaults(settings, site, map) {
  const shares = site.perStart ? startsOf(site, map).map((start) => ({ ...site, starts: [start] })) : [site]
  const suited = shares.map((share) =>
    site.oneOf.filter((node) => placementFaults(settings, { ...share, node }, map).next().done),
  )
  const isElsewhere = (deposit) => hasOtherOrigin(settings, deposit)
  const needed = site.oneOf.filter((node) => !depositsOf({ ...site, node }).every(isElsewhere))
  const shapeOf = (node) =>
    site.buffer === 0
      ? depositsOf({ ...site, node }).length
      : String(
          veinsOf(settings, { ...site, node }, map)
            .map((vein) => vein.length)
            .sort(),
        )
  for (const drawn of choicesOf(suited)) {
    const shapes = drawn.filter((node) => !depositsOf({ ...site, node }).some(isElsewhere)).map(shapeOf)
    if (needed.every((node) => drawn.includes(node)) && new Set(shapes).size <= 1) return
  }
  yield `no draw from ${site.oneOf} gives these deposits`
}

export function* siteFaults(settings, json, map) {
  for (const deposit of map.deposits) {
    if (!siteOf(settings, deposit, map) && !hasOtherOrigin(settings, deposit))
      yield `nothing asks for the ${deposit.node} at ${deposit.cells[0]}`
  }
  for (const [position, site] of settings.sites.entries()) {
    // What symmetry cannot share out is left off, and a warning says how much.
    const warning = json.warnings.find((text) => text.startsWith(`sites[${position}].count leaves`))
    const leftOff = Number(warning?.match(/leaves (\d+)/)[1] ?? 0)
    if (leftOff >= (settings.map.symmetry ? settings.players || 2 : 1))
      yield `too many ${site.node ?? site.oneOf} are left off`
    const candidates = map.deposits.filter((deposit) => siteOf(settings, deposit, map) === site)
    yield* (site.oneOf ? oneOfFaults : placementFaults)(settings, { ...site, leftOff, candidates }, map)
  }
}
