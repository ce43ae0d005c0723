import { describe, expect, it } from 'vitest'
import { findFixes, generateWorld, parseSettings, SettingsError } from '../../src/index.js'
import { withChanges as withEdits } from '../../src/workbench/editing/edits.js'
import { isRefused, refusedSettings, withChanges } from '../refused-settings.js'

const textsOf = (settings, options?) => findFixes(settings, options).map(({ text }) => text)

/** Six hexes, three of them hills, and no starts. */
const STRIP = { seed: 1, players: 0, map: { terrain: ['hhh...'] } }
const ON_HILLS = { ...STRIP, sites: [{ node: 'gold', count: 5, buffer: 0, where: { terrain: ['hills'] } }] }

describe('random refused settings', () => {
  const cases = refusedSettings(8, { seed: 21 }).map((settings, at) => [at, settings])

  it.each(cases)(
    'get fixes that give a world when written into the text, comments and all: %i',
    (_, settings) => {
      const text = `// Mine\n${JSON.stringify(settings, undefined, 2)}`
      const fixes = findFixes(text)
      expect(fixes.length).toBeGreaterThan(0)
      for (const { changes } of fixes) {
        const edited = withEdits({ text, file: 'settings.json' }, changes).text
        expect(edited).toMatch(/^\/\/ Mine\n/)
        expect(isRefused(edited)).toBe(false)
        expect(parseSettings(edited)).toEqual(parseSettings(withChanges(settings, changes)))
      }
    },
  )
})

it('lowers a count to the most that fits, or drops the one condition, the mildest first', () => {
  expect(findFixes(ON_HILLS)).toEqual([
    {
      text: 'Lower sites[0].count (gold) from 5 to 3.',
      changes: [{ path: ['sites', 0, 'count'], value: 3 }],
    },
    { text: 'Remove sites[0].where.terrain (gold).', changes: [{ path: ['sites', 0, 'where', 'terrain'] }] },
  ])
})

it('raises a limit that the file leaves out to the least that serves, and cuts a range from above', () => {
  const settings = {
    seed: 1,
    nodes: { hoard: { yields: { gold: 12 } } },
    sites: [{ node: 'hoard', count: [3, 3] }],
  }
  expect(textsOf(settings)).toEqual([
    'Raise resources.gold.limit from 20 to 36.',
    'Lower sites[0].count (hoard) from [3, 3] to 1.',
  ])
  const wide = {
    ...STRIP,
    sites: [{ node: 'gold', count: [1, 9000], buffer: 0 }],
    resources: { gold: { limit: 9000 } },
  }
  expect(findFixes(wide)[0].changes[0].value).toEqual([1, expect.any(Number)])
})

it('enlarges a generated map, and never a drawn one', () => {
  const sites = [{ node: 'gold', count: 9, buffer: 0 }]
  expect(textsOf({ ...STRIP, map: { width: 2, height: 2, terrain: 'plains' }, sites })).toContain(
    'Enlarge the map from 2×2 to 3×3.',
  )
  expect(textsOf({ ...STRIP, sites })).toEqual(['Lower sites[0].count (gold) from 9 to 6.'])
})

it('widens a distance by no more than it must', () => {
  const sites = [{ node: 'gold', where: { fromStart: [9, 99] } }]
  expect(textsOf({ seed: 1, map: { terrain: ['1.....'] }, sites })[0]).toBe(
    'Widen sites[0].where.fromStart (gold) from [9, 99] to [5, 99].',
  )
})

it('combines changes where one is not enough, and leaves out those that are not needed', () => {
  const where = { terrain: ['forest'], spacing: 2, area: { hex: [40, 40] } }
  expect(textsOf({ ...STRIP, sites: [{ node: 'gold', where }] }).join('\n')).toMatch(
    /^Remove sites\[0]\.where\.(area|terrain) \(gold\), and remove sites\[0]\.where\.(area|terrain) \(gold\)\.$/m,
  )
  const two = { ...ON_HILLS, resources: { wood: { min: 2, where: { terrain: ['forest'] } } } }
  for (const { changes } of findFixes(two)) {
    expect(changes.map(({ path }) => path[0]).sort()).toEqual(['resources', 'sites'])
  }
})

it('gives parsed settings fixes that also hold in their file, where the symmetry implied the players', () => {
  const written = { seed: 1, map: { terrain: ['.....', '.f...', '.....'], symmetry: 'mirror' } }
  const [{ text, changes }] = findFixes(parseSettings(written))
  expect(text).toBe('Remove map.symmetry, with players at 2.')
  expect(generateWorld(parseSettings(withChanges(written, changes))).starts).toHaveLength(2)
})

it('spells a path as the file does, in bytes and in Hjson too', () => {
  const text = 'players: 0\nmap: { terrain: ["..."] }\nSites: [{ node: "Gold", COUNT: 5, buffer: 0 }]'
  const [{ changes }] = findFixes(new TextEncoder().encode(text), { file: 'mine.hjson' })
  expect(changes).toEqual([{ path: ['Sites', 0, 'COUNT'], value: 3 }])
})

it('settles a min above its limit, which parseSettings refuses', () => {
  expect(textsOf({ Resources: { Gold: { min: 30 } } })).toEqual([
    'Lower resources.gold.min from 30 to 20.',
    'Raise resources.gold.limit from 20 to 30.',
  ])
})

it.each([
  '{ "sites": ',
  '{ "plyers": 2 }',
  '{ "allocateChance": 70 }',
  '{ "players": 1, "players": 2 }',
  '{ "sites": [{ "node": "gold", "count": 1e300 }] }',
  '{ "sites": [7] }',
  '{ "sites": 7, "nodes": 7, "map": 7, "resources": 7 }',
  '{ "resources": { "iron": 7 } }',
  '{ "sites": [{ "node": "gold", "oneOf": 7 }] }',
  '{ "deals": 7 }',
])('throws the error of settings that cannot be read: %s', (text) => {
  const messageOf = (read) => {
    try {
      read(text)
    } catch (error) {
      return error instanceof SettingsError && error.message
    }
  }
  expect(messageOf(findFixes)).toBe(messageOf(parseSettings) || 'an error')
})

it('has nothing for settings that give a world, leaves its input alone, and reports progress', () => {
  expect(findFixes(STRIP)).toEqual([])
  const [copy, shares] = [structuredClone(ON_HILLS), []]
  findFixes(copy, { onProgress: (share) => shares.push(share) })
  expect(copy).toEqual(ON_HILLS)
  expect(shares.length).toBeGreaterThan(1)
  expect(shares).toEqual(shares.toSorted((a, b) => a - b))
})

it('tries its fixes on the seed that it is given', () => {
  const settings = { ...STRIP, sites: [{ node: 'gold', count: [1, 12], buffer: 0 }] }
  const seeds = [1, 2, 3, 4, 5, 6, 7, 8]
  expect(new Set(seeds.map((seed) => isRefused(settings, seed))).size).toBe(2)
  for (const seed of seeds) {
    const fixes = findFixes(settings, { seed })
    expect(fixes.length > 0).toBe(isRefused(settings, seed))
    for (const { changes } of fixes) expect(isRefused(withChanges(settings, changes), seed)).toBe(false)
  }
})
