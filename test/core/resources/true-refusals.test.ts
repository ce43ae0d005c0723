// Each remedy is followed, and must give a world.
import { expect, it } from 'vitest'
import { generateWorld, parseSettings } from '../../../src/index.js'
import { plains, refusalOf, worldOf } from '../../worlds.js'

const apart = { width: 40, height: 28, terrain: 'continents', connected: false }

it('a rule that holds nowhere is blamed, and not the one that bars the most hexes', () => {
  const gold = (where, map) => ({ players: 2, map, sites: [{ node: 'gold', where }] })
  const { problem, remedy } = refusalOf(gold({ terrain: ['hills'], contested: 2 }, apart))
  expect(problem).toContain('separate land')
  expect(remedy).toMatch(/^Remove sites\[0\]\.where\.contested or map\.connected/)
  expect(remedy).not.toContain('where.terrain')
  expect(worldOf(gold({ terrain: ['hills'] }, apart)).totals.gold).toBeGreaterThan(0)
  expect(
    worldOf(gold({ terrain: ['hills'], contested: 2 }, { ...apart, connected: true })).totals.gold,
  ).toBeGreaterThan(0)
})

it('a resource that a rule keeps off the whole map is warned of, by that rule', () => {
  const gold = (where, map) => worldOf({ players: 2, map, resources: { gold: { where } } })
  expect(gold({ contested: 2 }, apart).toJSON().warnings).toEqual([
    expect.stringMatching(/^There is no gold: resources\.gold\.where\.contested .*separate land/),
  ])
  expect(gold({ terrain: ['plains'], fromStart: [50, 99] }).warnings).toEqual([
    expect.stringMatching(/^There is no gold: resources\.gold\.where\.fromStart /),
  ])
  expect(gold({ terrain: ['plains'] }).warnings).toEqual([])
})

it('one node that is too large is to be made smaller, not fewer', () => {
  const mine = (size) => ({
    players: 2,
    nodes: { mine: { yields: { stone: 1 }, size } },
    sites: [{ node: 'mine' }],
  })
  const { remedy } = refusalOf(mine([6, 6]))
  expect(remedy).toMatch(/^Lower nodes\.mine\.size/)
  expect(remedy).not.toContain('count')
  expect(worldOf(mine([2, 2])).nodesInUse()).toContain('mine')
})

it('a count that is a range is reported as the range', () => {
  const sites = (count) => ({ resources: { gold: { limit: 999 } }, sites: [{ node: 'gold', count }] })
  for (const count of [
    [40, 45],
    [400, 450],
  ])
    expect(refusalOf(sites(count)).problem).toContain(`asked for ${count[0]} to ${count[1]} × gold`)
})

it('a block that no symmetric copy can match is refused before any map is made', () => {
  const mine = { nodes: { mine: { size: [2, 2] } }, sites: [{ node: 'mine', count: 2 }] }
  const error = refusalOf({ ...mine, map: { width: 60, height: 40, symmetry: 'mirror' } })
  expect(error).toMatchObject({
    attempts: 0,
    seed: undefined,
    remedy: expect.stringContaining('map.symmetry'),
  })
  expect(worldOf({ ...mine, map: { width: 60, height: 40 } }).nodesInUse()).toContain('mine')
})

it('terrain that is always the same, and has too few places, is tried once', () => {
  const sites = [{ node: 'gold', count: 2, where: { area: { hex: [1, 1] } } }]
  expect(refusalOf({ map: plains(30, 30), sites }).attempts).toBe(1)
})

it('a race of many starts for fewer deposits is tried once, and the remedy names the limit', () => {
  const race = (limit) => ({
    players: 8,
    map: { width: 30, height: 22 },
    builtInResources: false,
    resources: { ore: { limit } },
    fairness: { measure: 'race' },
  })
  expect(refusalOf(race(6))).toMatchObject({
    attempts: 1,
    remedy: expect.stringMatching(/^Raise resources\.ore\.limit/),
  })
  expect(generateWorld(parseSettings(race(120)), { seed: 1 }).totals.ore).toBe(120)
})
