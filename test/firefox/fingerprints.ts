// Runs in both Node and Firefox.
import { playBots } from '../../src/game/turns.js'
import { generateWorld, parseSettings, saveGame, startGame } from '../../src/index.js'

const TICKS = 60

async function hashOf(text) {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text))
  return [...new Uint8Array(digest, 0, 8)].map((byte) => byte.toString(16).padStart(2, '0')).join('')
}

/** By seed: a hash of the world, and one of its saved game after bots and spawners have run. */
export async function fingerprintsOf({ settings, seeds }) {
  const [worlds, games] = [{}, {}]
  for (const seed of seeds) {
    const world = generateWorld(parseSettings(settings), { seed })
    worlds[seed] = await hashOf(JSON.stringify(world))
    const game = startGame(world, { seats: world.starts.map(() => 'normal') })
    for (let tick = 0; tick < TICKS && !game.outcome; tick++) {
      playBots(game)
      game.tick()
    }
    games[seed] = await hashOf(saveGame(game))
  }
  return { worlds, games }
}
