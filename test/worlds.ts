// Short ways to make the worlds and refusals that tests look at.
import { expect } from 'vitest'
import { generateWorld, parseSettings, PlacementError } from '../src/index.js'
import { audit } from './audit.js'

/** A world from unchecked settings. Its seed is 1 unless they say otherwise. */
export const worldOf = (input) => generateWorld(parseSettings({ seed: 1, ...input }))

/** The JSON of a world that has passed the audit. */
export function audited(input) {
  const world = worldOf(input)
  const json = world.toJSON()
  expect(audit(world.settings, json)).toEqual([])
  return json
}

/** The `PlacementError` that these settings must give. */
export function refusalOf(input) {
  try {
    worldOf(input)
  } catch (error) {
    if (error instanceof PlacementError) return error
    throw error
  }
  throw new Error('The settings were met, and should have been refused.')
}

export const plains = (width, height) => ({ width, height, terrain: 'plains' })
export const limits = (wood, stone = wood, gold = stone) => ({
  wood: { limit: wood },
  stone: { limit: stone },
  gold: { limit: gold },
})
export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed)

/** Asserts that `hits` of `trials` is within four standard deviations of a share. */
export function expectShare(hits, trials, share) {
  expect(Math.abs(hits - trials * share)).toBeLessThan(4 * Math.sqrt(trials * share * (1 - share)))
}
