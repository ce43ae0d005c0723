import type * as Phaser from 'phaser'
import { BoardLook } from '../art/board-look.js'
import { BUILT_IN_PICTURES, DepositPictures } from '../art/pictures.js'
import { Catalogue } from '../core/resources/catalogue.js'
import { requireChecked } from '../core/settings/require-checked.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { requireWorld } from '../core/world/require-world.js'
import type { World } from '../core/world/world.js'
import { picturesOf } from './board/scenery.js'
import { preloadPictures } from './textures/map-textures.js'

/**
 * Adds a world's art to a scene's loader, to last as long as the game. Call it in `preload`. A texture that the game
 * loads under the same key wins. With no world yet, it adds the art of the built-in terrains and resources.
 */
export function preloadHexMap(scene: Phaser.Scene, world?: World): void {
  requireScene('preloadHexMap', scene)
  if (world === undefined) return preloadPictures(scene, BUILT_IN_PICTURES, warnOfMissing)
  requireWorld(world)
  const { terrains, land, width, catalogue } = world.view
  const pictures = picturesOf(new BoardLook(terrains, land.terrain, width), new DepositPictures(catalogue))
  preloadPictures(scene, pictures, warnOfMissing)
}

/** Like `preloadHexMap`, for a scene with no world: the deposits' textures alone, such as `Resource_Wood_Two`. */
export function preloadPrefabs(scene: Phaser.Scene, settings: Settings): void {
  requireScene('preloadPrefabs', scene, 'settings')
  requireChecked(settings)
  preloadPictures(scene, new DepositPictures(new Catalogue(settings)).byKind.flat(), warnOfMissing)
}

/** Tells the console of a picture that could not be loaded. */
export function warnOfMissing(file: string): void {
  console.warn(
    `Hexlode: the picture "${file}" is missing, or is not an image. A generated one stands in for it.`,
  )
}

/** Stops a caller without types from leaving out the scene. */
export function requireScene(call: string, scene: Phaser.Scene, next = 'world'): void {
  if (!scene?.sys) throw new TypeError(`${call} takes a Phaser scene first, as in ${call}(this, ${next}).`)
}
