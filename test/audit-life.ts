// Puts a new world through saves, clones, harvests and ticks, and says what went wrong.
import { isDeepStrictEqual } from 'node:util'
import { accessOf } from '../src/analysis/access-of.js'
import { loadGame, loadWorld, saveGame, saveWorld, startGame } from '../src/index.js'
import { auditLiving, scaled, surveyor } from './audit.js'

const TICKS = 9

/** A world's JSON after a harvest that empties every other deposit and nibbles at the rest, and after each tick. */
export function harvestAndTick(world) {
  world.deposits().forEach((deposit, position) => {
    for (const name of Object.keys(deposit.yields))
      if (world.depositAt(deposit.cells[0]))
        world.take(deposit, name, position % 2 ? 2 : deposit.yields[name])
  })
  const harvested = world.toJSON()
  return [harvested, ...Array.from({ length: TICKS }, () => (world.tick(), world.toJSON()))]
}

export function* lifeFaults(world) {
  const { settings } = world
  const first = world.toJSON()
  const { resources } = scaled(settings, surveyor(first, settings))
  const limits = Object.fromEntries(Object.entries(resources).map(([name, { limit }]) => [name, limit]))
  function* copyFaults(when) {
    const copies = { 'a clone': world.clone(), 'a save': loadWorld(saveWorld(world)) }
    if (when === 'when new') copies["a game's save"] = loadGame(saveGame(startGame(world.clone()))).world
    for (const [name, copy] of Object.entries({ 'the world': world, ...copies })) {
      if (!isDeepStrictEqual(copy.toJSON(), world.toJSON())) yield `${name} differs ${when}`
      if (!isDeepStrictEqual(accessOf(copy), accessOf(world))) yield `${name} has other scores ${when}`
      if (!isDeepStrictEqual({ ...copy.limits }, limits)) yield `${name} has other limits ${when}`
    }
    return copies
  }

  const { 'a save': loaded } = yield* copyFaults('when new')
  const ticks = harvestAndTick(world)
  yield* auditLiving(settings, ticks.at(-1), { first, ticks })
  if (!isDeepStrictEqual(harvestAndTick(loaded), ticks)) yield 'a save has another future'

  // A changed hex must not change a limit that was counted from the terrain.
  const bare = world.cells().filter((cell) => world.terrainAt(cell) === 'plains' && !world.depositAt(cell))
  for (const cell of bare.slice(0, 5)) world.setTerrain(cell, 'hills')
  const later = Object.values(yield* copyFaults('after play'))
  for (let tick = 0; tick < 4; tick++) for (const each of [world, ...later]) each.tick()
  if (later.some((copy) => saveWorld(copy) !== saveWorld(world))) yield 'a copy refills in another way'
}
