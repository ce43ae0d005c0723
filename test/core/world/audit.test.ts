import fc from 'fast-check'
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { generateWorld, parseSettings, PlacementError } from '../../../src/index.js'
import { audit } from '../../audit.js'
import { randomGridWorlds, randomOwnWorlds, randomSettings } from '../../random-settings.js'
import { audited, limits, seeds } from '../../worlds.js'

const RUNS = Number(process.env.AUDIT_RUNS ?? 400)

it.each([
  ['settings', randomSettings],
  ['terrains, shapes, symmetries and rules about starts', randomOwnWorlds],
  ['honeycomb Grids', randomGridWorlds],
])(
  'random %s give a world that breaks no rule, or a PlacementError',
  { timeout: RUNS * 200 },
  (_, inputs) => {
    const runs = inputs === randomSettings ? RUNS : RUNS / 2
    let met = 0
    fc.assert(
      fc.property(inputs, (input) => {
        const settings = parseSettings(input)
        let json
        try {
          json = generateWorld(settings).toJSON()
        } catch (error) {
          if (!(error instanceof PlacementError)) throw error
          expect(error.message).toContain(error.setting)
          expect(error.remedy).toMatch(/^[A-Z].+\.$/)
          return
        }
        met++
        expect(audit(settings, json)).toEqual([])
      }),
      { numRuns: runs },
    )
    // A generator that refused everything would break no rule either.
    expect(met).toBeGreaterThan(runs / 4)
  },
)

const presets = new URL('../../../assets/presets/', import.meta.url)

it.each(readdirSync(presets).filter((name) => name.endsWith('.json')))(
  'the preset %s passes the audit on its own seed and on others',
  (file) => {
    const preset = parseSettings(readFileSync(new URL(file, presets)))
    for (const seed of [preset.seed, ...seeds(4)])
      expect(audited({ ...preset, seed }).deposits).not.toEqual([])
  },
)

describe('the audit itself', () => {
  const settings = parseSettings({
    resources: { ...limits(4), gold: { limit: 4, min: 1, where: { terrain: ['hills'] } } },
    nodes: { wall: { size: [1, 3] } },
    sites: [{ node: 'wall' }],
    map: { terrain: ['1.....h', '.......', '....~..'] },
  })
  const plain = (node, cell, units = 1) => ({
    node,
    cells: [cell],
    yields: { [node]: units },
    properties: {},
  })
  const wall = (col) => ({
    node: 'wall',
    cells: [0, 1, 2].map((row) => [col, row]),
    yields: {},
    properties: {},
  })
  const faults = (...deposits) => {
    const units = (name) => deposits.reduce((sum, { yields }) => sum + (yields[name] ?? 0), 0)
    const totals = { wood: units('wood'), stone: 0, gold: units('gold') }
    const terrain = ['......h', '.......', '....~..']
    const json = {
      width: 7,
      height: 3,
      orientation: 'pointy',
      terrain,
      starts: [[0, 0]],
      deposits,
      totals,
      warnings: [],
    }
    return audit(settings, json).join('; ')
  }

  it.each([
    ['over the limit', [plain('wood', [1, 0], 3), plain('wood', [2, 0], 2)]],
    ['under the minimum', []],
    ['wall: only 0 placed', []],
    ['too many', [wall(2), wall(5)]],
    ['breaks its where', [plain('gold', [1, 0])]],
    ['barred ground', [plain('wood', [4, 2])]],
    ['overlaps', [plain('wood', [1, 0]), plain('wood', [1, 0])]],
    ['wrong footprint', [{ ...wall(2), cells: [[2, 0]] }]],
    ["breaks its site's rules", [wall(2), plain('wood', [1, 0])]],
    ['walled off', [wall(2)]],
    ['out of reach', [wall(2), plain('gold', [6, 0])]],
  ])('notices "%s"', (fault, deposits) => {
    expect(faults(...deposits)).toContain(fault)
  })
})

describe('the audit of own terrains and starts', () => {
  const input = {
    players: 2,
    allocateChance: 0,
    terrains: { water: { deposits: true } },
    resources: { gold: { where: { fromStart: [2, 9] } }, stone: { where: { contested: 0 } } },
    nodes: { kit: { yields: { wood: [1, 2] } } },
    sites: [{ node: 'kit', perStart: true, buffer: 0 }],
    map: { terrain: ['~1.....2~'], symmetry: 'mirror' },
  }
  const at = (col, node, yields = { [node]: 1 }) => ({ node, cells: [[col, 0]], yields, properties: {} })
  const kits = [at(2, 'kit', { wood: 1 }), at(6, 'kit', { wood: 1 })]

  it.each([
    ['lies on water without naming it', [...kits, at(0, 'wood')]],
    ['gold at 2,0 breaks its where', [at(2, 'gold')]],
    ['stone at 3,0 breaks its where', [...kits, at(3, 'stone')]],
    ['a start lacks its kit', [kits[0], at(3, 'kit', { wood: 1 })]],
    ['kits of kit differ', [kits[0], at(6, 'kit', { wood: 2 })]],
    ['another map than the first', [kits[0], at(5, 'kit', { wood: 1 })]],
  ])('notices "%s"', (fault, deposits) => {
    expect(audit(parseSettings(input), { ...audited(input), deposits }).join('; ')).toContain(fault)
  })
})
