import type * as Phaser from 'phaser'
import { colorText } from '../../art/palette.js'
import { terrainPictures, type Picture } from '../../art/pictures.js'
import type { Box } from '../../core/hex/layout.js'
import type { TerrainType } from '../../core/settings/terrains.js'
import { createContext, discard } from './canvas.js'
import type { MapTextures } from './map-textures.js'

/** A game's own picture of a terrain, and where it lies about its hex's centre. */
export interface OwnTile {
  frame: Phaser.Textures.Frame
  box: Box
}

/** Pixels along the side of the sample from which a tile's mean colour is taken. */
const SAMPLE = 16

/** The tiles that a game has brought, as its textures or as the `sprites` of its settings, as they are at one moment. */
export class OwnTiles {
  /** How far the largest tile reaches from its hex's centre. */
  readonly reach: number = 0
  private readonly tiles = new Map<Picture, OwnTile>()
  private readonly colors = new Map<TerrainType, string>()

  constructor(
    types: readonly TerrainType[],
    private readonly textures: MapTextures,
    origin: readonly [x: number, y: number],
  ) {
    for (const type of types) {
      for (const picture of terrainPictures(type)) {
        const frame = textures.gamesFrame(picture) ?? (type.sprites && textures.fileFrame(picture))
        if (!frame) continue
        // On whole pixels, or a picture of an odd size would blur.
        const [left, top] = [
          Math.round(-origin[0] * frame.realWidth),
          Math.round(-origin[1] * frame.realHeight),
        ]
        const box = { left, top, right: left + frame.realWidth, bottom: top + frame.realHeight }
        this.tiles.set(picture, { frame, box })
        this.reach = Math.max(this.reach, ...Object.values(box).map(Math.abs))
        const color = this.colors.get(type) ?? this.meanColor(frame)
        if (color) this.colors.set(type, color)
      }
    }
  }

  /** The game's tile for a picture, if it has one. */
  get(picture: Picture): OwnTile | undefined {
    return this.tiles.get(picture)
  }

  /** The mean colour of a terrain's tile, which stands for it from afar. */
  colorOf(type: TerrainType): string | undefined {
    return this.colors.get(type)
  }

  private meanColor(frame: Phaser.Textures.Frame): string | undefined {
    const context = createContext(SAMPLE, SAMPLE)
    this.textures.painter.paint(context, frame, 0, 0, SAMPLE, SAMPLE)
    try {
      const { data } = context.getImageData(0, 0, SAMPLE, SAMPLE)
      const sums = [0, 0, 0, 0]
      for (let at = 0; at < data.length; at++) sums[at % 4] += (at % 4 < 3 ? data[at] : 1) * data[at | 3]
      const [red, green, blue] = sums.map((sum) => Math.round(sum / sums[3]))
      return sums[3] > 0 ? colorText((red << 16) | (green << 8) | blue) : undefined
    } catch {
      // The browser lets nobody read a picture from another host. The terrain's own colour then serves.
      return undefined
    } finally {
      discard(context.canvas)
    }
  }
}
