import type { Kind } from '../../core/resources/catalogue.js'
import type { SpawnerSettings } from '../../core/settings/schema/spawner-schema.js'
import { boundsOf } from '../../core/settings/schema/values.js'
import { kindsInDraw, prospectsOf } from '../../analysis/spawner-prospects.js'
import { refillTicks } from '../../core/spawning/refills.js'
import { spawnWeights } from '../../core/spawning/spawner-plan.js'
import { runsIn } from '../../core/spawning/world-filters.js'
import type { World } from '../../core/world/world.js'
import { addTo, countOf, goodsOf, type Goods } from '../goods.js'
import { landMassesOf, type LandMass } from './reach.js'

/** The ticks of regrowth that count towards the supply. */
const REGROWTH_TICKS = 100
/** A deposit that stays for fewer ticks may be gone before anyone gets there. */
const LEAST_STAY = 20

/** What a new map has to give in one game. Where the starts are on several land masses, the poorest counts. */
export interface Supply {
  /** The units on the map, and about those that will grow, for all the players together. */
  likely: Goods
  /** The units that a player with no rivals can count on. */
  sure: Goods
  /** The resources that a spawner or a refill can bring back. */
  regrows: string[]
}

/** Weighs up a new map and the spawners that run in it. */
export function supplyOf(world: World, worldName: string): Supply {
  const { catalogue, settings, land } = world.view
  const { resources } = catalogue
  const spawned = spawnedUnits(world, worldName)
  const masses = landMassesOf(world).map((mass) => {
    const [totals, refilled, { share }] = [mass.totals(), refilledUnits(world, mass), mass]
    const withRegrowth = (regrowth: (name: string) => number): Goods =>
      goodsOf(
        resources,
        (name) => totals[name] + Math.floor(Math.min(regrowth(name), settings.resources[name].limit)),
      )
    const likely = withRegrowth((name) => spawned.all[name] * share + refilled[name])
    const sure = withRegrowth((name) => spawned.steady[name] * share)
    const scale = land.starts.length / mass.starts.length || 1
    return {
      likely: goodsOf(resources, (name) => likely[name] * scale),
      // Where nothing is sure, the game has to be played for what may come.
      sure: countOf(sure) > 0 ? sure : likely,
      refilled,
    }
  })
  const least = (part: 'likely' | 'sure'): Goods =>
    goodsOf(resources, (name) => Math.min(...masses.map((mass) => mass[part][name])))
  const regrows = resources.filter(
    (name) =>
      settings.resources[name].limit > 0 &&
      (spawned.all[name] > 0 || masses.some(({ refilled }) => refilled[name] > 0)),
  )
  // Land masses with no resource in common cannot all finish one camp. The first start's then decides.
  const { likely, sure } =
    countOf(least('sure')) > 0 ? { likely: least('likely'), sure: least('sure') } : masses[0]
  return { likely, sure, regrows }
}

/** About what the spawners add in `REGROWTH_TICKS`, and the part of it that comes whatever players do. */
function spawnedUnits(world: World, worldName: string): { all: Goods; steady: Goods } {
  const { catalogue, settings } = world.view
  const { resources } = catalogue
  const [all, steady] = [goodsOf(resources), goodsOf(resources)]
  for (const spawner of settings.spawners.filter((each) => runsIn(each, worldName))) {
    const { kinds } = prospectsOf(world, spawner)
    const weights = spawnWeights(spawner, catalogue)
    const [shortest, longest] = boundsOf(spawner.every)
    // What is over a limit drops out of the draw, whereas what finds no place wastes its turn.
    const total = kindsInDraw(world, spawner).reduce((sum, { id }) => sum + weights[id], 0)
    for (const kind of kinds) {
      const spawns = (REGROWTH_TICKS / ((shortest + longest) / 2)) * (weights[kind.id] / total)
      for (const { resource, low, high } of kind.yields) {
        const units = (spawns * (low + high)) / 2
        all[resources[resource]] += units
        if (isSteady(world, spawner, kind)) steady[resources[resource]] += units
      }
    }
  }
  return { all, steady }
}

/** About what refills add in `REGROWTH_TICKS`. Only what is harvested comes back, so a deposit counts once at most. */
function refilledUnits(world: World, mass: LandMass): Goods {
  const { catalogue, store } = world.view
  const refilled = goodsOf(catalogue.resources)
  if (!catalogue.kinds.some((kind) => refillTicks(catalogue, kind))) return refilled
  for (const anchor of mass.anchors()) {
    const every = refillTicks(catalogue, store.kindAt(anchor))
    const yields = every && store.yieldsAt(anchor)
    if (every && yields) addTo(refilled, yields, Math.min(1, REGROWTH_TICKS / every / countOf(yields)))
  }
  return refilled
}

/** Whether a spawner keeps bringing a kind whatever players do: no rule confines it, and old deposits make way. */
function isSteady(world: World, spawner: SpawnerSettings, kind: Kind): boolean {
  const { settings } = world.view
  const { where, areas, decay, every, limit } = spawner
  if (!kind.isResource || areas || !decay || decay.resetOn.some(({ on }) => on === 'timer')) return false
  const isConfined = [where, settings.resources[kind.name].where].some(
    (rules) => Object.keys(rules ?? {}).length > 0,
  )
  return !isConfined && decay.after >= LEAST_STAY && limit * boundsOf(every)[0] >= decay.after
}
