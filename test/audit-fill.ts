// The audit of `fill`: it tries to lay one more placement on the finished map.
import { distancesOf, factorAt, middleOf } from './audit-gradients.js'
import { sum, surveyor } from './audit-map.js'
import {
  ends,
  groundFaults,
  holds,
  namesTerrain,
  nodeOf,
  reachFaults,
  siteOf,
  wheresOf,
} from './audit-rules.js'

/** The most veins that are tried from one hex. */
const TRIES = 20

const cellsOf = (hexes) => hexes.map(({ col, row }) => [col, row])
const byRows = (hexes) => hexes.toSorted((a, b) => a.row - b.row || a.col - b.col)

function blockAt({ size: [columns, rows] }, { col, row }, map) {
  return Array.from({ length: columns * rows }, (_, i) =>
    map.at([col + (i % columns), row + Math.floor(i / columns)]),
  )
}

/** Whether a new deposit keeps its own rules, on a map with or without it. */
function keepsRules(settings, site, deposit, map) {
  const node = nodeOf(settings, site)
  return (
    [site.where, ...wheresOf(settings, node)].every((where) => holds(where, deposit, map)) &&
    [site.likelihood, node.likelihood].every(
      (gradient) => !gradient || factorAt(gradient, distancesOf(settings, gradient, deposit, map)[0]) > 0,
    )
  )
}

/** The blocks of hexes that could each take one deposit of a site, as the map stands. */
function freeBlocks(settings, site, map) {
  const node = nodeOf(settings, site)
  const isNamed = (terrain) => namesTerrain(settings, site.node, node, terrain)
  const bufferOf = (other) => Math.max(site.buffer, siteOf(settings, other, map)?.buffer ?? 0)
  return map.hexes
    .map((hex) => blockAt(node, hex, map))
    .filter(
      (hexes) =>
        hexes.every((hex) => hex && !hex.deposit) &&
        [...groundFaults({ hexes }, map, isNamed)].every((fault) => fault === 'overlaps another') &&
        (settings.map.connected === false || map.fromStarts(hexes).every(Number.isFinite)) &&
        map.deposits.every((other) => map.gap(hexes, other.hexes) > bufferOf(other)) &&
        keepsRules(settings, site, { node: site.node, hexes }, map),
    )
}

/** Connected veins of a size that grow from some blocks. */
function* veinsFrom(vein, size, blocks, map) {
  if (vein.length === size) return yield vein
  const touching = blocks.filter((block) => map.gap(block, vein.flat()) === 1)
  for (const [position, block] of touching.entries()) {
    const tried = touching.slice(0, position)
    yield* veinsFrom(
      [...vein, block],
      size,
      blocks.filter((other) => !tried.includes(other)),
      map,
    )
  }
}

/** A vein with its symmetric copies, or nothing if they are not all free and clear of each other. */
function withCopies(site, vein, blocks, map) {
  const blockOf = (hexes) =>
    hexes.every(Boolean) && blocks.find((block) => byRows(hexes).every((hex, i) => hex === block[i]))
  const copied = vein.map((block) => map.copiesOf(block).map(blockOf))
  if (!copied.flat().every(Boolean)) return undefined
  const veins = copied[0]
    .map((_, copy) => copied.map((copies) => copies[copy]))
    .filter(
      (each, copy, all) => all.findIndex((other) => other.every((block, i) => block === each[i])) === copy,
    )
  const isClear = veins.every((a) => veins.every((b) => a === b || map.gap(a.flat(), b.flat()) > site.buffer))
  return isClear ? veins : undefined
}

/** Whether the limits cover the lowest roll of each new deposit, whichever copy is the one that is drawn. */
function isCovered(settings, site, veins, map) {
  const { yields, richness } = nodeOf(settings, site)
  const factorOf = (hexes, vein) => {
    if (!richness) return 1
    if (richness.from === 'vein')
      return factorAt(richness, map.apart(hexes[0], middleOf(vein.map(([anchor]) => anchor))))
    const gaps = distancesOf(settings, richness, hexes[0].deposit, map)
    return Math.max(...gaps.map((gap) => factorAt(richness, gap)))
  }
  return Object.entries(yields).every(([name, range]) =>
    veins.every((vein) => {
      const units = sum(vein.map((hexes) => Math.round(ends(range)[0] * factorOf(hexes, vein))))
      return map.json.totals[name] + units * veins.length <= settings.resources[name].limit
    }),
  )
}

/** Whether the map keeps every rule with these veins on it too. */
function canTake(settings, site, veins, map) {
  const added = veins.flat().map((hexes) => ({ node: site.node, cells: cellsOf(hexes), yields: {} }))
  const after = surveyor({ ...map.json, deposits: [...map.json.deposits, ...added] }, settings)
  const laid = veins.map((vein) => vein.map((hexes) => cellsOf(hexes).map(after.at)))
  const staysSound = (deposit, position) =>
    [siteOf(settings, deposit, map)?.where, ...wheresOf(settings, nodeOf(settings, deposit))].every(
      (where) => holds(where, after.deposits[position], after) || !holds(where, deposit, map),
    )
  return (
    isCovered(settings, site, laid, after) &&
    after.deposits
      .slice(map.deposits.length)
      .every((deposit) => keepsRules(settings, site, deposit, after)) &&
    map.deposits.every(staysSound) &&
    reachFaults(settings, after).next().done
  )
}

export function* fillFaults(settings, site, map) {
  const size = ends(site.cluster)[0]
  const blocks = freeBlocks(settings, site, map)
  for (const [position, block] of blocks.entries()) {
    let tries = 0
    for (const vein of veinsFrom([block], size, blocks.slice(position + 1), map)) {
      if (++tries > TRIES) break
      const veins = withCopies(site, vein, blocks, map)
      if (veins && canTake(settings, site, veins, map))
        return yield `one more ${site.node} fits at ${cellsOf(vein.map(([anchor]) => anchor)).join(' ')}`
    }
  }
}
