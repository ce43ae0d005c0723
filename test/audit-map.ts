// A world's JSON as hex objects, for the audit. Its geometry comes from honeycomb-grid, and it shares no code with
// the generator.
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
/** The common words that the tests and presets use without a `like`. */
const MEANINGS = {
  ocean: 'water',
  sea: 'water',
  lake: 'water',
  coast: 'water',
  mountains: 'mountain',
  cliff: 'mountain',
}
const SIDES = [
  [1, 0],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [0, -1],
  [1, -1],
]

export const sum = (values) => values.reduce((total, value) => total + value, 0)
export const least = (values) => values.reduce((low, value) => Math.min(low, value), Infinity)

function valuesOf(name, terrains = {}) {
  const given = terrains[name] ?? {}
  const walkable = name !== 'water' && name !== 'mountain'
  const inherited = Object.values(NAMES).includes(name)
    ? { walkable, cost: 1, deposits: walkable && name !== 'town', isTown: name === 'town' }
    : valuesOf(given.like ?? MEANINGS[name.toLowerCase()] ?? 'plains', terrains)
  return { ...inherited, ...given }
}

/** A class of hexes, and their axial coordinates by row and column. Those are kept, as a `Hex` is slow to make. */
function geometry(orientation) {
  const Hex = defineHex({ orientation })
  const made = []
  return { Hex, axialOf: (col, row) => ((made[row] ??= [])[col] ??= new Hex({ col, row })) }
}
const [FLAT, POINTY] = [Orientation.FLAT, Orientation.POINTY].map(geometry)

/** The world as hex objects, with the distances and walks that the rules speak of. */
export function surveyor(json, settings = {}) {
  const { Hex, axialOf } = json.orientation === 'flat' ? FLAT : POINTY
  const values = new Map()
  const grid = json.terrain.map((letters, row) =>
    [...letters].map((letter, col) => {
      if (letter === '_') return undefined
      const { q, r } = axialOf(col, row)
      const terrain = json.legend?.[letter] ?? NAMES[letter]
      if (!values.has(terrain)) values.set(terrain, valuesOf(terrain, settings.terrains))
      const { walkable, cost, deposits, isTown } = values.get(terrain)
      return { col, row, q, r, terrain, walkable, cost, holdsDeposits: deposits, isTown }
    }),
  )
  const hexes = grid.flat().filter(Boolean)
  const at = ([col, row]) => grid[row]?.[col]
  const keyOf = (q, r) => q * 2 ** 16 + r
  const byAxial = new Map(hexes.map((hex) => [keyOf(hex.q, hex.r), hex]))
  const atAxial = (q, r) => byAxial.get(keyOf(q, r))
  for (const hex of hexes) hex.next = SIDES.map(([q, r]) => atAxial(hex.q + q, hex.r + r)).filter(Boolean)
  const deposits = json.deposits.map((deposit) => ({ ...deposit, hexes: deposit.cells.map(at) }))
  for (const deposit of deposits) for (const hex of deposit.hexes.filter(Boolean)) hex.deposit ??= deposit

  const apart = (a, b) => (Math.abs(a.q - b.q) + Math.abs(a.r - b.r) + Math.abs(a.q + a.r - b.q - b.r)) / 2
  const gap = (these, those) => least(these.flatMap((a) => those.map((b) => apart(a, b))))
  const isLarge = (hex) => hex.deposit?.cells.length > 1
  /** The turns to every hex that can be reached, by relaxing them until none gets shorter. */
  const walk = (from, { bare = false, inSteps = false } = {}) => {
    const turns = new Map([[from, 0]])
    const queue = [from]
    for (const hex of queue) {
      if (isLarge(hex) && !bare) continue
      for (const next of hex.next) {
        const taken = turns.get(hex) + (inSteps ? 1 : next.cost)
        if (!next.walkable || taken >= (turns.get(next) ?? Infinity)) continue
        turns.set(next, taken)
        queue.push(next)
      }
    }
    return turns
  }
  /** The end of a walk to some hexes: one of them, or beside one that cannot be entered. */
  const walkTo = (turns, these) =>
    least(these.flatMap((hex) => (hex.walkable ? hex : hex.next)).map((hex) => turns.get(hex) ?? Infinity))
  const towns = hexes.filter(({ isTown }) => isTown)
  const middle = new Hex({ col: Math.floor(json.width / 2), row: Math.floor(json.height / 2) })
  const starts = json.starts.map(at)
  const kept = new Map()
  /** For each start, the walk to some hexes. */
  const fromStarts = (these, options = {}) => {
    const key = JSON.stringify(options)
    if (!kept.has(key))
      kept.set(
        key,
        starts.map((start) => walk(start, options)),
      )
    return kept.get(key).map((turns) => walkTo(turns, these))
  }
  const access = (resource) =>
    starts.map((_, start) =>
      sum(
        deposits.map((deposit) => (deposit.yields[resource] ?? 0) / (1 + fromStarts(deposit.hexes)[start])),
      ),
    )
  const ground = (hex) => 4 / (3 + hex.cost)
  /** For each start, its share of a place, times the nearness and the ground. */
  const claims = (these) => {
    const walks = fromStarts(these)
    const odds = walks.map((walk) => walk - least(walks)).map((behind) => (behind < 12 ? 3 ** -behind : 0))
    return walks.map((walk, start) => (odds[start] / (sum(odds) || 1)) * (3 / (3 + walk)) * ground(these[0]))
  }
  const total = (rows) => starts.map((_, start) => sum(rows.map((row) => row[start])))
  let lands
  /** The scores of a race, as docs/fairness.md defines them. */
  const race = (resource) => {
    const last = starts.length - 1
    lands ??= total(
      hexes.filter((hex) => hex.holdsDeposits && !starts.includes(hex)).map((hex) => claims([hex])),
    )
    const held = deposits.filter(({ yields }) => yields[resource])
    const scores = total(
      held.map(({ hexes, yields }) => claims(hexes).map((claim) => claim * (yields[resource] - 0.7))),
    )
    return scores.map((score, start) => {
      const turnOrder = 1 + (0.07 * (last - start)) / (last || 1)
      const room = (lands[start] / Math.max(...lands) || 0) ** 0.25
      return score * ground(starts[start]) * turnOrder * room
    })
  }
  const spread = (resource) => {
    const each = (settings.fairness?.measure === 'race' ? race : access)(resource)
    return Math.max(0, ...each) > 0 ? 1 - Math.min(...each) / Math.max(...each) : 0
  }
  const fromTown = (these) => gap(these, towns.length > 0 ? towns : [middle])
  return {
    Hex,
    hexes,
    at,
    atAxial,
    middle,
    deposits,
    towns,
    starts,
    apart,
    gap,
    isLarge,
    walk,
    fromStarts,
    access,
    race,
    spread,
    fromTown,
  }
}
