import { readSave, writeSave } from '../../core/world/saves/save-text.js'
import { openWorld, storeWorld } from '../../core/world/saves/stored-world.js'
import { Game } from '../game.js'
import { checkSave } from './check-save.js'
import { saveSchema, type SaveBody } from './save-schema.js'

/** A game as versioned JSON, with its settings. Equal games give equal text. */
export function saveGame(game: Game): string {
  if (!(game instanceof Game)) throw new TypeError('This is not a game. Pass the result of startGame(world).')
  const { world, state, stream } = game
  const { map, spawning } = storeWorld(world)
  const body: SaveBody = { map, state, stream: stream.state(), spawning }
  return writeSave('game', world.view.settings, body)
}

/**
 * The game of a save, on a world and in a ledger of its own.
 * @throws SaveError if it is damaged, too large, of a later release, or needs a plugin that is not registered.
 */
export function loadGame(text: string): Game {
  const { catalogue, body } = readSave('game', text, saveSchema)
  const { name, seed, tick } = body.state
  const world = openWorld(catalogue, body, { clock: { ticks: tick, name, seed } })
  checkSave(world, body.state)
  return new Game(world, body.state, body.stream)
}
