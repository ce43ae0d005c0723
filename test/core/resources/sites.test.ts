import { describe, expect, it } from 'vitest'
import { generateWorld, parseSettings } from '../../../src/index.js'
import { surveyor } from '../../audit.js'
import { audited, expectShare, limits, plains, refusalOf, seeds, worldOf } from '../../worlds.js'

const nodes = { hut: {}, hall: { size: [3, 3] } }
const bare = { nodes, allocateChance: 0, players: 0 }

it('a site rolls every count in its range, equally often', () => {
  const sites = [{ node: 'hut', count: [3, 5] }]
  const counts = seeds(600).map((seed) => worldOf({ ...bare, seed, sites }).deposits().length)
  expect(new Set(counts)).toEqual(new Set([3, 4, 5]))
  for (const count of [3, 4, 5]) expectShare(counts.filter((one) => one === count).length, 600, 1 / 3)
})

it('the largest footprints are placed first, whatever their order in the file', () => {
  const sites = [
    { node: 'hut', count: 9, buffer: 0 },
    { node: 'hall', buffer: 0 },
  ]
  for (const seed of seeds(20)) {
    expect(audited({ ...bare, seed, sites, map: plains(6, 3) }).deposits).toHaveLength(10)
  }
})

describe('the place of a site', () => {
  const SEEDS = 1500
  const map = plains(21, 21)
  const { hexes, at, fromTown } = surveyor(worldOf({ ...bare, map }).toJSON())
  const shareOfRing = (low, high) =>
    hexes.filter((hex) => fromTown([hex]) >= low && fromTown([hex]) <= high).length / hexes.length
  const distancesOf = (site) =>
    seeds(SEEDS).map((seed) =>
      fromTown([at(worldOf({ ...bare, map, seed, sites: [site] }).deposits()[0].cells[0])]),
    )
  const inRing = (distances, low, high) => distances.filter((one) => one >= low && one <= high).length

  it('is any valid hex, equally, without a preferred distance', () => {
    const distances = distancesOf({ node: 'hut' })
    for (const ring of [
      [0, 4],
      [5, 7],
      [8, 10],
      [11, 20],
    ]) {
      expectShare(inRing(distances, ...ring), SEEDS, shareOfRing(...ring))
    }
  })

  it('is much more likely near the preferred distance, and not always there', () => {
    const distances = distancesOf({ node: 'hut', preferredDistance: 6 })
    expect(shareOfRing(5, 7)).toBeLessThan(0.25)
    expect(inRing(distances, 5, 7) / SEEDS).toBeGreaterThan(0.75)
    expect(inRing(distances, 6, 6)).toBeGreaterThan(inRing(distances, 7, 7))
    expect(inRing(distances, 5, 7)).toBeLessThan(SEEDS)
  })

  it('comes as near as it can when no hex lies at the preferred distance', () => {
    const { deposits } = audited({ ...bare, map, sites: [{ node: 'hut', preferredDistance: 2000 }] })
    expect(fromTown([at(deposits[0].cells[0])])).toBeGreaterThan(12)
  })
})

it.each([0, 1, 3])('a buffer of %i keeps that many hexes free, and no more', (buffer) => {
  const crowded = { nodes, allocateChance: 1, resources: limits(1e4), players: 0, map: plains(15, 15) }
  const { deposits, gap } = surveyor(audited({ ...crowded, sites: [{ node: 'hall', buffer }] }))
  const hall = deposits.find(({ node }) => node === 'hall')
  const gaps = deposits.filter((other) => other !== hall).map(({ hexes }) => gap(hall.hexes, hexes))
  expect(Math.min(...gaps)).toBe(buffer + 1)
})

it('a cluster is one connected vein', () => {
  for (const seed of seeds(20)) {
    const { deposits } = surveyor(audited({ ...bare, seed, sites: [{ node: 'hut', cluster: 6 }] }))
    const vein = new Set(deposits[0].hexes)
    for (const hex of vein) for (const next of hex.next) if (next.deposit) vein.add(next)
    expect([deposits.length, vein.size]).toEqual([6, 6])
  }
})

it('a site that could only wall off a pass is refused', () => {
  const error = refusalOf({
    nodes: { gate: { size: [2, 1], where: { terrain: ['hills'] } } },
    sites: [{ node: 'gate' }],
    map: { terrain: ['1.^^..', '..hh..', '..^^..'] },
  })
  expect(error.removed).toContainEqual(expect.objectContaining({ rule: 'wall', hexes: 1 }))
})

describe('with no room', () => {
  function terrainsTried(input) {
    const terrains = []
    const onStage = (stage, world) => stage === 'terrain' && terrains.push(world.toJSON().terrain.join())
    try {
      generateWorld(parseSettings({ seed: 1, nodes, ...input }), { onStage })
    } catch (error) {
      return { terrains, error }
    }
    return { terrains }
  }
  const sites = [{ node: 'hut', count: 25, where: { terrain: ['desert'] } }]

  it('five more islands are tried before the error, which has the numbers and a remedy', () => {
    const { terrains, error } = terrainsTried({ sites })
    expect(new Set(terrains).size).toBe(6)
    expect(error).toMatchObject({ name: 'PlacementError', setting: 'sites[0].count', asked: 25, attempts: 6 })
    expect(error.message).toContain(`asked for 25 × hut, placed ${error.placed}`)
    expect(error.message).toMatch(/\d+ {2}not on desert \(sites\[0\]\.where\.terrain\)/)
    expect(error.remedy).toContain('Lower sites[0].count, ')
    expect(error.removed.reduce((sum, { hexes }) => sum + hexes, 0)).toBe(15 * 11)
  })

  it('a later island may have the room', () => {
    const tight = [{ ...sites[0], count: 5 }]
    const results = seeds(30).map((seed) => terrainsTried({ seed, sites: tight }))
    expect(results.some(({ terrains, error }) => terrains.length > 1 && !error)).toBe(true)
  })

  it('fixed terrain stays as it is drawn', () => {
    const { terrains } = terrainsTried({ sites: [{ ...sites[0], count: 2 }], map: { terrain: ['1..dd..'] } })
    // Six attempts at random, and then a search of each.
    expect(terrains).toEqual(Array(12).fill('...dd..'))
  })
})
