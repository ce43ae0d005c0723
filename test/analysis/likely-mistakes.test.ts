import { expect, it } from 'vitest'
import { checkSettings, parseSettings, survey } from '../../src/index.js'
import { likelyMistakes } from '../../src/analysis/likely-mistakes.js'
import { verdictOf } from '../../src/analysis/verdict.js'
import { limits, plains, refusalOf, worldOf } from '../worlds.js'

const hexagon = { players: 6, map: { ...plains(15, 15), shape: 'hexagon', symmetry: 'rotate' } }
const warningsOf = (input) => checkSettings(parseSettings(input), { seeds: 3 }).warnings.join('\n')

it.each([
  [
    { terrains: { forrest: { cost: 2 } } },
    /forrest is on no hex.*terrains\.forrest\.covers.*Did you mean "forest"\?/,
  ],
  [{ ...hexagon, resources: { gold: { limit: 5 } } }, /resources\.gold\.limit is 5.*Raise it to 6/],
  [{ resources: { gold: { where: { contested: 1 } } } }, /contested needs two starts, and players is 1/],
  [{ players: 0, sites: [{ node: 'gold', perStart: true }] }, /sites\[0\]\.perStart needs a start/],
])('a setting that can have no effect gets a hint (%#)', (input, hint) => {
  expect(likelyMistakes(parseSettings(input))).toEqual([expect.stringMatching(hint)])
})

it('terrains that are for imports, are drawn, or only serve as a like get no hint', () => {
  const terrains = { cold: {}, tundra: { like: 'cold', covers: { plains: 0.3 } }, marsh: { tiles: [6] } }
  expect(likelyMistakes(parseSettings({ terrains }))).toEqual([])
  expect(likelyMistakes(parseSettings({ map: { terrain: [['tundra', 'plains']] } }))).toEqual([])
})

it('a min on a terrain that covers nothing is refused with the key that mends it', () => {
  const input = { terrains: { tundra: {} }, resources: { furs: { min: 1, where: { terrain: ['tundra'] } } } }
  expect(refusalOf(input)).toMatchObject({
    attempts: 0,
    remedy: expect.stringContaining('terrains.tundra.covers'),
  })
})

it('on a symmetric map, a limit is reached when what is left cannot be shared out', () => {
  const input = { ...hexagon, allocateChance: 1, resources: limits(22) }
  expect(verdictOf(worldOf(input))).toMatch(/^The limits decided/)
  expect(
    survey(parseSettings(input), { seeds: 4 }).resources.map(({ limitReached }) => limitReached),
  ).toEqual([4, 4, 4])
})

it('a min that symmetry cannot share out is refused with that cause', () => {
  expect(
    refusalOf({
      ...hexagon,
      map: { ...hexagon.map, terrain: 'island' },
      resources: { gold: { limit: 20, min: 20 } },
    }).remedy,
  ).toContain('Raise resources.gold.limit to 24')
})

it("check warns of a table's node that symmetry cannot repeat", () => {
  const input = { nodes: { hall: { size: [2, 2] } }, tables: { plains: { weights: { hall: 1 } } } }
  expect(warningsOf({ ...input, map: { symmetry: 'mirror' } })).toContain('nodes.hall.size')
  expect(warningsOf({ ...input, map: { symmetry: 'rotate', height: 12 } })).not.toContain('nodes.hall.size')
})

it('check warns of a camp with a stage that costs nothing', () => {
  expect(warningsOf({ players: 6, resources: limits(3) })).toContain('costs nothing')
  expect(warningsOf({})).toBe('')
})

it('towns that cannot reach each other are named, and no start is blamed', () => {
  const { problem, remedy } = refusalOf({
    players: 2,
    map: { terrain: ['....~...', '..T.~.T.', '....~...'] },
  })
  expect(problem).toBe('the town at [2, 1] and the town at [6, 1] are on land that is not joined')
  expect(remedy).toContain('map.connected')
})
