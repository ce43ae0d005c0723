import * as Phaser from 'phaser'
import type { World } from '../../core/world/world.js'
import { HexMap, preloadHexMap } from '../../phaser/index.js'
import type { ArtLibrary } from '../art-library.js'

/** The demo's one scene. It holds a `HexMap`, as any other game's would. */
export class MapScene extends Phaser.Scene {
  map?: HexMap

  constructor(private readonly art: ArtLibrary) {
    super('map')
  }

  /** The built-in art loads while the first world is still being made. */
  preload(): void {
    preloadHexMap(this)
    this.art.preload(this)
  }

  /** `HexMap` draws the terrain and the deposits, moves the camera, and tells which hex was picked. */
  show(world: World): HexMap {
    return (this.map = this.map?.setWorld(world) ?? new HexMap(this, world).enableCamera())
  }
}
