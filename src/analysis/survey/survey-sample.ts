import { PlacementError } from '../../core/resources/refusals/placement-error.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import type { TerrainMap } from '../../core/settings/terrains.js'
import { accessOf } from '../access-of.js'
import { generateWorld } from '../../core/world/generate-world.js'
import type { SeedFailure } from './survey-report.js'
import type { World } from '../../core/world/world.js'

/** What a survey needs of one map. It is plain data, so that another thread can take it. */
export interface MapSample {
  seed: string
  terrain: TerrainMap
  /** For each deposit in turn: its anchor, its kind's id, and its units of each of the kind's yields. */
  deposits: Int32Array
  /** By resource. Only with two starts or more. */
  spreads?: number[]
  /** The games won from each start, if any were played. */
  wins?: number[]
  /** The map's first warning. */
  warning?: string
}

/** What came of one seed. */
export type SeedSample = MapSample | SeedFailure

/** Generates the map of one seed and measures it. */
export function sampleSeed(settings: Settings, seed: string, play?: (world: World) => number[]): SeedSample {
  let world: World
  try {
    world = generateWorld(settings, { seed })
  } catch (error) {
    if (!(error instanceof PlacementError)) throw error
    return { seed, setting: error.setting, problem: error.problem, remedy: error.remedy }
  }
  const { land, catalogue, warnings } = world.internals
  const access = settings.players > 1 ? accessOf(world) : undefined
  return {
    seed: world.seed,
    terrain: land.terrain,
    deposits: packDeposits(world),
    spreads: access && catalogue.resources.map((name) => access[name].spread),
    wins: play?.(world),
    warning: warnings[0],
  }
}

function packDeposits({ internals: { store } }: World): Int32Array {
  const anchors = store.anchors()
  // Sized at once: a list that grew to millions of numbers would leave several times that as garbage.
  const packed = new Int32Array(
    anchors.reduce((size, anchor) => size + 2 + store.kindAt(anchor).yields.length, 0),
  )
  let at = 0
  for (const anchor of anchors) {
    const { id, yields } = store.kindAt(anchor)
    packed[at++] = anchor
    packed[at++] = id
    for (let slot = 0; slot < yields.length; slot++) packed[at++] = store.unitsAt(anchor, slot)
  }
  return packed
}
