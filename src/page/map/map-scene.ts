import * as Phaser from 'phaser'
import { defineHex, Grid, Orientation } from 'honeycomb-grid'
import { BUILT_IN_PICTURES } from '../../art/pictures.js'
import type { Cell } from '../../core/hex/board.js'
import { HEX_RADIUS } from '../../core/hex/layout.js'
import { HexMap } from '../../phaser/index.js'
import { preloadPictures } from '../../phaser/textures/map-textures.js'
import type { World } from '../../core/world/world.js'
import type { ArtLibrary } from '../art-library.js'

const HEX = {
  pointy: defineHex({ dimensions: HEX_RADIUS, orientation: Orientation.POINTY }),
  flat: defineHex({ dimensions: HEX_RADIUS, orientation: Orientation.FLAT }),
}

/** The demo's one scene: a grid of hexes, and on each the prefab of what `ResourceManager` allocated to it. */
export class MapScene extends Phaser.Scene {
  map?: HexMap

  constructor(private readonly art: ArtLibrary) {
    super('map')
  }

  /** Phaser's loader fetches the tiles and the nine prefabs, `Resource_Wood_One` to `Resource_Gold_Three`. */
  preload(): void {
    preloadPictures(this, BUILT_IN_PICTURES, (file) => this.art.report(file))
    this.art.preload(this)
  }

  /** `HexMap` draws the terrain and any nodes, moves Phaser's camera, and tells which hex Phaser's input picked. */
  show(world: World): HexMap {
    if (this.map) return this.map.setWorld(world)
    const map = (this.map = new HexMap(this, world).enableCamera())
    return map.on('viewchange', ({ cells }) => this.addDeposits(map, cells))
  }

  /** Runs when hexes come into view, and after a harvest. The map removes the images that are no longer wanted. */
  private addDeposits(map: HexMap, cellsInView: readonly Cell[]): void {
    const { view, orientation } = map.world
    const coordinates = cellsInView.map(([col, row]) => ({ col, row }))
    for (const hex of new Grid(HEX[orientation], coordinates)) {
      const cell: Cell = [hex.col, hex.row]
      // What `ResourceManager.instance.allocateResource()` gave this hex, less what has been harvested since.
      const allocation = view.allocationAt(view.board.indexOf(cell))
      if (allocation && !map.spriteAt(cell))
        map.setSprite(cell, this.add.image(hex.x, hex.y, allocation.prefab))
    }
  }
}
