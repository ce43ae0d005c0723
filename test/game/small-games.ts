// Short ways to start and steer the small games that tests look at.
import { expect } from 'vitest'
import { saveGame, startGame } from '../../src/index.js'
import { limits, plains, worldOf } from '../worlds.js'

/** A game on bare plains with ample limits and no players, unless the settings say otherwise. */
export function gameOf(input, options = {}) {
  const map = input.map ?? plains(11, 11)
  const players = String(map.terrain).includes('1') ? {} : { players: 0 }
  const world = worldOf({ allocateChance: 0, resources: limits(100_000), ...players, ...input, map })
  return startGame(world, { seats: world.starts.map(() => null), ...options })
}

/** Lets ticks pass. Returns their events, or those of one type, each with its tick. */
export function ticks(game, count, type) {
  const events = []
  for (let i = 0; i < count; i++) {
    for (const event of game.tick()) events.push({ ...event, tick: game.state.tick })
  }
  return events.filter((event) => type === undefined || event.type === type)
}

/** Takes actions that must be legal, and returns their events. A cell stands for a move to it. */
export function play(game, ...actions) {
  return actions.flatMap((action) => {
    const result = game.act(0, Array.isArray(action) ? { type: 'move', to: action } : action)
    expect(result.reason).toBeUndefined()
    return result.events
  })
}

/** The reason for which an action must be refused, with nothing changed. */
export function refusal(game, action, id = 0) {
  const before = saveGame(game)
  const result = game.act(id, Array.isArray(action) ? { type: 'move', to: action } : action)
  expect(result.ok).toBe(false)
  expect(saveGame(game)).toBe(before)
  return result.reason
}

/** A site of one deposit, with its top left at a cell. */
export function siteAt(node, from, to = from) {
  return { node, buffer: 0, where: { area: { rectangle: { from, to } } } }
}
