import { Board } from '../hex/board.js'
import { Stream } from '../random/stream.js'
import { Catalogue } from '../resources/catalogue.js'
import { PlacementError } from '../resources/refusals/placement-error.js'
import { ResourceManager } from '../resources/resource-manager.js'
import { scatter } from '../resources/scatter.js'
import { depositsIn, type SitePlan } from '../resources/sites/site-plan.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import type { Where } from '../settings/schema/where-schema.js'
import { Land } from '../terrain/land.js'
import { makeTerrain } from '../terrain/make-terrain.js'
import { WorldInternals } from './world-internals.js'

/** The side of the trial map, and how many times its area a map must have for a trial to be worth its time. */
const TRIAL_SIDE = 80
const LEAST_SCALE = 25
/** An estimate refuses a map only if it passes the ceiling this many times over, so that it refuses none wrongly. */
const MARGIN = 2
/** A wider spacing costs less for each hex as a map grows. */
const WIDEST_LOCAL_SPACING = 8

/**
 * Whether the scatter is sure to need more effort than a ceiling. It scatters a small map of the same rules and
 * scales the effort up by area. That says nothing of rules which follow the map's size or layout, so those give false.
 */
export function isTooMuchWork(
  catalogue: Catalogue,
  plans: readonly SitePlan[],
  seed: string,
  ceiling: number,
): boolean {
  const { settings, terrains } = catalogue
  const { width, height } = settings.map
  const scale = (width * height) / (TRIAL_SIDE * TRIAL_SIDE)
  if (scale < LEAST_SCALE || Math.min(width, height) < TRIAL_SIDE || !scalesByArea(catalogue, plans))
    return false

  const resources = Object.entries(settings.resources).map(([name, resource]) => [
    name,
    { ...resource, min: 0, limit: Math.floor(resource.limit / scale) },
  ])
  const map = { ...settings.map, width: TRIAL_SIDE, height: TRIAL_SIDE, starts: undefined }
  const small: Settings = {
    ...settings,
    map,
    resources: Object.fromEntries(resources),
    sites: [],
    players: 0,
  }
  const board = new Board(TRIAL_SIDE, TRIAL_SIDE, map.orientation)
  const land = new Land(board, terrains, makeTerrain(board, terrains, small, new Stream(seed, 'terrain')), [])
  const { placer } = new WorldInternals(seed, land, new Catalogue(small), new ResourceManager(small))
  placer.effortCeiling = (MARGIN * ceiling) / scale
  try {
    scatter(placer, seed)
    return false
  } catch (error) {
    if (error instanceof PlacementError) return true
    throw error
  }
}

/** Whether the scatter has costly rules, and each hex of a small map would cost what one of this map does. */
function scalesByArea(catalogue: Catalogue, plans: readonly SitePlan[]): boolean {
  const { map, resources, nodes, tables, terrains } = catalogue.settings
  if (
    (map.terrain !== 'plains' && map.terrain !== 'island') ||
    terrains ||
    map.land ||
    map.shape ||
    map.symmetry
  )
    return false
  const isLocal = ({ around, spacing = 1, not, ...others }: Where = {}): boolean =>
    Object.values(others).every((options) => options === undefined) &&
    spacing <= WIDEST_LOCAL_SPACING &&
    (around?.of.every((name) => map.terrain === 'plains' || catalogue.find(name)) ?? true) &&
    (!not || isLocal(not))
  const wheres = [...Object.values(resources), ...Object.values(nodes)].map(({ where }) => where)
  const isCostly = Object.keys(tables).length > 0 || wheres.some((where) => where?.around ?? where?.not)
  // What is placed before the scatter takes hexes from it, and so must be too little to matter.
  const placedFirst =
    plans.reduce((sum, plan) => {
      const [columns, rows] = plan.kind.size.map((side) => side + 2 * plan.settings.buffer)
      return sum + depositsIn(plan) * columns * rows
    }, 0) + Object.values(resources).reduce((sum, { min }) => sum + min, 0)
  return isCostly && wheres.every((where) => isLocal(where)) && placedFirst * 100 < map.width * map.height
}
