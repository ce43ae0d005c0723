import { Board } from '../../core/hex/board.js'
import { Catalogue } from '../../core/resources/catalogue.js'
import { ResourceManager } from '../../core/resources/resource-manager.js'
import { parseSettings } from '../../core/settings/parse-settings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { printable, SettingsError } from '../../core/settings/settings-error.js'
import { validate } from '../../core/settings/schema/validate.js'
import { showPath } from '../../core/settings/wording.js'
import { Land } from '../../core/terrain/land.js'
import { World } from '../../core/world/world.js'
import { Game } from '../game.js'
import { checkSave } from './check-save.js'
import {
  packDeposits,
  packTerrain,
  unpackDeposits,
  unpackTerrain,
} from '../../core/world/saves/packed-map.js'
import { assertSave, SaveError } from '../../core/world/saves/save-error.js'
import { saveSchema, type SaveBody } from './save-schema.js'

const FORMAT = 'hexlode-save'
const VERSION = 1

/** The most characters in a save. */
export const LONGEST_SAVE = 64 * 1024 * 1024

/** A game as versioned JSON, with its settings. Equal games give equal text. */
export function saveGame(game: Game): string {
  if (!(game instanceof Game)) throw new TypeError('This is not a game. Pass the result of startGame(world).')
  const { world, state, stream, spawning } = game
  const { seed, land, store, warnings, scatter, settings } = world.internals
  const extras = [...store.extras].sort(([a], [b]) => a - b)
  const [terrain, deposits] = [packTerrain(land.terrain), packDeposits(world)]
  const body: SaveBody = {
    map: { seed, terrain, starts: [...land.starts], deposits, extras, warnings, scatter },
    state,
    stream: stream.state(),
    spawning: spawning.state,
  }
  return JSON.stringify({ format: FORMAT, version: VERSION, settings, ...body })
}

/**
 * The game of a save, on a world and in a ledger of its own.
 * @throws SaveError if it is damaged, too large, of a later release, or needs a plugin that is not registered.
 */
export function loadGame(text: string): Game {
  const save = envelopeOf(text)
  const settings = settingsOf(save.settings)
  const board = new Board(settings.map.width, settings.map.height, settings.map.orientation)
  const catalogue = new Catalogue(settings)
  const { value: data, issues } = validate(saveSchema(board, catalogue), save)
  assertSave(data, `${printable(showPath(issues?.[0].path ?? []))} is missing or wrong`)
  const world = worldOf(data.map, board, catalogue)
  checkSave(world, data)
  return new Game(world, data.state, data)
}

function envelopeOf(text: string): Record<string, unknown> {
  assertSave(typeof text === 'string', 'it is not text')
  if (text.length > LONGEST_SAVE) {
    throw new SaveError(
      'oversized',
      `This file is over ${LONGEST_SAVE >> 20} MiB, which no save is. Choose another.`,
    )
  }
  let save: Record<string, unknown> | null
  try {
    save = JSON.parse(text.replace(/^\uFEFF/, '')) as typeof save
  } catch {
    assertSave(false, 'it is cut short, or is not JSON')
  }
  if (save?.format !== FORMAT)
    throw new SaveError('damaged', 'This is not a Hexlode save. Choose another file.')
  if (typeof save.version === 'number' && save.version > VERSION) {
    throw new SaveError(
      'later',
      `This save is version ${save.version}, and this Hexlode reads up to version ${VERSION}. Update Hexlode.`,
    )
  }
  assertSave(save.version === VERSION, 'it has no version')
  return save
}

function settingsOf(written: unknown): Settings {
  assertSave(written && typeof written === 'object', 'it has no settings')
  try {
    return parseSettings(written)
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error
    throw new SaveError(
      'settings',
      `The settings in this save cannot be used. ${error.message.split('\n')[0]}`,
    )
  }
}

function worldOf(map: SaveBody['map'], board: Board, catalogue: Catalogue): World {
  const { settings } = catalogue
  const terrain = unpackTerrain(map.terrain, board, catalogue.terrains)
  const areSound =
    new Set(map.starts).size === settings.players &&
    map.starts.every((at) => catalogue.terrains.types[terrain[at]]?.walkable)
  assertSave(areSound, 'its starts are wrong')
  const manager = new ResourceManager(settings)
  const world = new World(
    map.seed,
    new Land(board, catalogue.terrains, terrain, map.starts, { connected: settings.map.connected }),
    catalogue,
    manager,
  )
  unpackDeposits(map.deposits, world)
  for (const [anchor, { serial, changed = [] }] of map.extras) {
    assertSave(world.internals.store.anchorAt(anchor) === anchor, 'it describes a deposit that is not there')
    if (serial !== undefined) world.internals.store.extras.set(anchor, { serial })
    try {
      for (const [owner, name, value] of changed)
        world.setProperty(board.cell(anchor), name, value, owner || undefined)
    } catch {
      assertSave(false, 'a deposit has a property that it cannot have')
    }
  }
  world.internals.warnings.push(...map.warnings)
  world.internals.scatter = map.scatter
  return world
}
