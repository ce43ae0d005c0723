import { describe, expect, it } from 'vitest'
import { checkSettings, parseSettings } from '../../../src/index.js'
import { audited, plains, refusalOf, seeds, worldOf } from '../../worlds.js'

const fish = { where: { terrain: ['water'] } }
const sea = { water: { deposits: true } }
const nodesOn = (world, terrain) =>
  new Set(
    world
      .deposits()
      .filter(({ cells }) => world.terrainAt(cells[0]) === terrain)
      .map(({ node }) => node),
  )

describe('fish on water that holds no deposits', () => {
  it('are refused with the cause and the key, if they have a min', () => {
    const error = refusalOf({ resources: { fish: { ...fish, min: 1 } } })
    expect(error.problem).toContain('resources.fish.where.terrain names only water, which holds no deposits')
    expect(error.remedy).toContain('Set terrains.water.deposits to true')
  })

  it('are warned of, once, if they have none', () => {
    const input = { seed: 1, resources: { fish } }
    expect(worldOf(input).warnings).toEqual([expect.stringMatching(/no fish.*terrains\.water\.deposits/)])
    expect(
      checkSettings(parseSettings(input), { seeds: 2 }).warnings.filter((text) => text.includes('fish')),
    ).toHaveLength(1)
  })
})

it('sea and mountains hold only what names them', () => {
  const input = {
    map: { width: 30, height: 20 },
    terrains: { ...sea, mountain: { deposits: true } },
    resources: { fish, wood: { limit: 999 }, ore: { weight: 0 } },
    tables: { mountain: { weights: { ore: 1 } } },
  }
  for (const seed of seeds(3)) {
    audited({ ...input, seed })
    const world = worldOf({ ...input, seed })
    expect([nodesOn(world, 'water'), nodesOn(world, 'mountain')]).toEqual([
      new Set(['fish']),
      new Set(['ore']),
    ])
  }
})

describe('the open sea', () => {
  const input = {
    terrains: { ...sea, deep: { like: 'water' } },
    resources: { whale: { min: 1, where: { terrain: ['deep'] } } },
  }
  const terrain = [['plains', 'plains', 'water', 'deep', 'deep']]

  it('is out of reach, and the refusal names the key that opens it', () => {
    const { message } = refusalOf({ ...input, map: { terrain } })
    expect(message).toContain('2 of the 2 hexes of deep are out of reach')
    expect(message).toContain('Set map.connected to false')
  })

  it('is warned of when a resource is missing for that reason', () => {
    const { warnings } = worldOf({
      ...input,
      resources: { whale: { where: { terrain: ['deep'] } } },
      map: { terrain },
    })
    expect(warnings).toEqual([expect.stringMatching(/no whale.*map\.connected/)])
  })

  it('holds deposits on a map that need not be connected', () => {
    expect(audited({ ...input, map: { terrain, connected: false } }).totals.whale).toBeGreaterThan(0)
  })
})

it('much land that is cut off is warned of, unless the map need not be connected', () => {
  const terrain = [['plains', 'plains', 'plains', 'water', 'plains', 'plains']]
  expect(worldOf({ map: { terrain } }).warnings).toEqual([
    expect.stringMatching(/^2 of the 5 .*map\.connected/),
  ])
  expect(worldOf({ map: { terrain, connected: false } }).warnings).toEqual([])
})

it('a world of 128 resources of its own has no trace of the built-in ones', () => {
  const resources = Object.fromEntries(seeds(128).map((n) => [`ore${n}`, { limit: 5 }]))
  const json = audited({ builtInResources: false, resources, map: plains(32, 24) })
  expect(Object.values(json.totals)).toEqual(Array(128).fill(5))
  expect(JSON.stringify(json)).not.toMatch(/wood|stone|gold/)
})

it('each of 250 terrains keeps its name, its letter and its rule', () => {
  const names = seeds(250).map((n) => `ground${n}`)
  const resources = { gold: { min: 3, where: { terrain: ['ground99'] } } }
  const json = audited({ players: 0, resources, map: { terrain: [names] } })
  expect([...json.terrain[0]].map((letter) => json.legend[letter])).toEqual(names)
  expect(json.deposits.filter(({ node }) => node === 'gold').map(({ cells }) => cells)).toEqual([[[99, 0]]])
})

it("a world's JSON has a legend only if it has terrains of its own", () => {
  expect(worldOf({ terrains: { forest: { cost: 2 } } }).toJSON()).not.toHaveProperty('legend')
})

it('a rule that names a terrain of which the map has only a lookalike is told its name', () => {
  const input = {
    terrains: sea,
    map: {
      terrain: [
        ['Ocean', 'plains', 'plains'],
        ['Ocean', 'plains', 'plains'],
      ],
    },
  }
  const remedy = 'Add "Ocean" to where.terrain'
  expect(worldOf({ ...input, resources: { fish } }).warnings.join()).toContain(remedy)
  expect(refusalOf({ ...input, resources: { fish: { ...fish, min: 1 } } }).remedy).toContain(remedy)
  const mended = { fish: { min: 1, where: { terrain: ['water', 'Ocean'] } } }
  expect(worldOf({ ...input, resources: mended }).totals.fish).toBeGreaterThan(0)
})

it.each([
  { players: 5, map: { terrain: ['...~...'] } },
  { players: 1, map: { terrain: ['...~...'] }, sites: [{ node: 'wood', count: 4, buffer: 0 }] },
])('a refusal for want of land that is only cut off names map.connected: %j', (input) => {
  expect(refusalOf(input).remedy).toContain('map.connected to false')
  expect(() => worldOf({ ...input, map: { ...input.map, connected: false } })).not.toThrow()
})
