import { createNoise2D, type NoiseFunction2D } from 'simplex-noise'
import { NO_CELL, type Board } from '../hex/board.js'
import { symmetricCopies } from '../hex/symmetry.js'
import type { Stream } from '../random/stream.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import {
  DESERT,
  FOREST,
  HILLS,
  MOUNTAIN,
  NO_HEX,
  PLAINS,
  WATER,
  type TerrainMap,
} from '../settings/terrains.js'
import { cellsOf, paint } from './cells.js'
import { givenStarts } from './drawn-map.js'
import { splitHighest, type Field, type Fields } from './fields.js'
import { LANDFORMS, type Landform } from './landforms.js'

// Terrains are dealt out by rank, not by fixed heights, so that every seed has about the same mix.
const MOUNTAIN_SHARE = 0.07
const HILL_SHARE = 0.19
const FOREST_SHARE = 0.34
const DESERT_SHARE = 0.2

/** A narrower map has no room for a rim of sea. */
const RIMMED_SIDE = 5
/** Unless `map.land` says otherwise, land takes no more than this share of the hexes within the rim. */
const MOST_WITHIN_RIM = 0.76
/** Enough for a town and six starts, on a map of any size. */
const LEAST_LAND = 9
/** With less land, a mountain would block more than it adorns. */
const LEAST_LAND_FOR_MOUNTAINS = 30

/**
 * Paints a generated map over a `terrain` that is plains wherever it has a hex: first the sea, then ridges
 * inland, then forest and desert by moisture.
 */
export function paintLandscape(
  terrain: TerrainMap,
  fields: Fields,
  settings: Settings,
  stream: Stream,
): void {
  const { board } = fields
  const { map, players } = settings
  const kind = map.terrain as keyof typeof LANDFORMS
  if (kind === 'plains' && map.land === undefined) return
  const landform: Landform = LANDFORMS[kind]
  const noise = createNoise2D(stream.next)

  const hexes = cellsOf(terrain, PLAINS)
  const withinRim = kind === 'plains' ? hexes : innerCells(board, terrain, hexes)
  const landCount =
    map.land === undefined
      ? Math.max(
          LEAST_LAND,
          players + 3,
          Math.min(hexes.length * landform.share, withinRim.length * MOST_WITHIN_RIM),
        )
      : hexes.length * map.land
  const needsRim = landCount > withinRim.length && (map.land !== undefined || players > 6)
  const cells = needsRim ? hexes : withinRim
  const side = Math.max(12, Math.sqrt(hexes.length))

  const heightAt = landform.heights({ fields, cells, noise, side, stream, shape: map.shape })
  const height = fields.sampleHighest(
    cells,
    raisedAround(givenStarts(board, settings), fields, side, heightAt),
    landCount,
  )
  paint(terrain, hexes, WATER)
  const [land] = splitHighest(cells, height, landCount)
  paint(terrain, land, PLAINS)
  if (kind !== 'plains') paintBiomes(terrain, land, height, fields, noise, side)
}

function paintBiomes(
  terrain: TerrainMap,
  land: Int32Array,
  height: Float32Array,
  fields: Fields,
  noise: NoiseFunction2D,
  side: number,
): void {
  // Biomes grow more slowly than the map, so that a large one has many.
  const range = 3.4 * Math.sqrt(side)
  // Ridges follow a contour of the noise. The uplift breaks those closed loops into ranges with passes.
  const ridges = fields.layered(noise, range, 100)
  const uplift = fields.smooth(noise, range, 300)
  const reliefAt: Field = (index, low = -Infinity) => {
    const base = 0.3 * height[index] + 0.45 * uplift(index)
    return base < low ? base : base - Math.abs(ridges(index, low - base, base - low))
  }
  const relief = fields.sampleHighest(land, reliefAt, land.length * (MOUNTAIN_SHARE + HILL_SHARE))
  const peaks = land.length < LEAST_LAND_FOR_MOUNTAINS ? 0 : land.length * MOUNTAIN_SHARE
  const [mountains, belowPeaks] = splitHighest(land, relief, peaks)
  const [hills, lowland] = splitHighest(belowPeaks, relief, land.length * HILL_SHARE)

  // The relief has served, so its array is written over.
  const moisture = fields.sample(lowland, fields.layered(noise, 2.7 * Math.sqrt(side), 200), relief)
  const [forest, open] = splitHighest(lowland, moisture, lowland.length * FOREST_SHARE)
  const [, desert] = splitHighest(open, moisture, open.length - lowland.length * DESERT_SHARE)

  paint(terrain, mountains, MOUNTAIN)
  paint(terrain, hills, HILLS)
  paint(terrain, forest, FOREST)
  paint(terrain, desert, DESERT)
}

/** The hexes that have six neighbours; or all of them, on a narrow map. */
function innerCells(board: Board, terrain: TerrainMap, hexes: Int32Array): Int32Array {
  const { width, height } = board
  if (Math.min(width, height) < RIMMED_SIDE) return hexes
  const isRim = new Int8Array(board.size).fill(1)
  for (let row = 1; row < height - 1; row++) isRim.fill(0, row * width + 1, (row + 1) * width - 1)
  for (let index = terrain.indexOf(NO_HEX); index >= 0; index = terrain.indexOf(NO_HEX, index + 1))
    for (const cell of [index, ...board.neighbours(index)]) isRim[cell] = 1
  return cellsOf(isRim, 0)
}

/** Adds a hill under each start that the settings fix, so that the coast forms around it. */
function raisedAround(
  starts: readonly number[],
  { board, symmetry }: Fields,
  side: number,
  heightAt: Field,
): Field {
  if (starts.length === 0) return heightAt
  const summits = starts
    .flatMap((start) => symmetricCopies(symmetry, start))
    .filter((index) => index !== NO_CELL)
  const radius = 2 + side / 7
  const raise = new Float32Array(board.size)
  for (const summit of new Set(summits))
    for (const index of board.within(summit, Math.floor(radius)))
      raise[index] = Math.max(raise[index], 1.6 * (1 - board.distance(index, summit) / radius))
  return (index) => heightAt(index) + raise[index]
}
