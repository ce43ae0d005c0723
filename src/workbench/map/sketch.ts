import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import { drawnTerrain } from '../../core/terrain/drawn-map.js'
import { emptyWorld } from '../../core/world/snapshot.js'
import type { World } from '../../core/world/world.js'
import { boardOf, type Drawing } from '../editing/drawn-map.js'

/** A drawing as a map with no deposits. It needs no rule to be met, so it can show any painting. */
export function sketchOf(settings: Settings, drawing: Drawing): World {
  const board = boardOf(drawing, settings)
  const { width, height, orientation } = board
  const map = { width, height, orientation, terrain: [...drawing.rows], connected: false }
  const terrain = drawnTerrain(drawing.rows, terrainsOf(settings))
  return emptyWorld(
    { ...settings, map },
    { seed: '', terrain, starts: drawing.starts.slice(0, drawing.players) },
  )
}
