import { TILE_LINES } from '../../art/board-look.js'
import { terrainPicture, type Picture } from '../../art/pictures.js'
import { INK } from '../../art/shapes.js'
import { terrainColor } from '../../core/colors/terrain-look.js'
import { HEX_RADIUS, type Point } from '../../core/hex/layout.js'
import type { TerrainType } from '../../core/settings/terrains.js'
import { createContext, discard, stroke, traceHex } from './canvas.js'
import type { MapTextures } from './map-textures.js'

/** Canvas pixels by which a tile overlaps its neighbours, so that rounding its place leaves no crack. */
const BLEED = 0.8
/** Canvas pixels. Any thinner, and small hexes of one terrain run together. */
const THINNEST_LINE = 0.9
const RIM = '#fff6dc'
const CENTER = { x: 0, y: 0 }

/** Draws the lines just inside the edges of the hexes about some centres, with the context in map units. */
export function paintTileLines(
  context: CanvasRenderingContext2D,
  corners: readonly Point[],
  centers: readonly Point[],
  { thinnest = 0, strength = 1 } = {},
): void {
  for (const { color, opacity, width, size } of centers.length > 0 ? TILE_LINES : []) {
    context.globalAlpha = opacity * strength
    context.beginPath()
    for (const center of centers) traceHex(context, corners, center, size)
    stroke(context, color, Math.max(width, thinnest))
  }
  context.globalAlpha = 1
}

/** Small canvases at one scale, each painted when first needed, to be copied all over the board. Sides are in map units. */
export class Stamps {
  private readonly made = new Map<string, Map<Picture | string, HTMLCanvasElement>>()

  constructor(
    readonly scale: number,
    private readonly corners: readonly Point[],
    private readonly textures: MapTextures,
  ) {}

  /** A cell's tile, cut to a hex, and `lined` inside its edge. */
  tile(type: TerrainType, cell: number, lined: boolean): HTMLCanvasElement {
    const picture = terrainPicture(type, cell)
    const side = 2 * HEX_RADIUS + (2 * BLEED) / this.scale
    return this.stamp(lined ? 'lined tile' : 'tile', picture, side, (context) => {
      // The colour shows while the picture loads, and wherever it is clear.
      context.fillStyle = terrainColor(type)
      context.fillRect(-side, -side, 2 * side, 2 * side)
      this.textures.paint(context, picture, 0, 0, side)
      if (lined) paintTileLines(context, this.corners, [CENTER], { thinnest: THINNEST_LINE / this.scale })
      context.globalCompositeOperation = 'destination-in'
      context.beginPath()
      traceHex(context, this.corners, CENTER, side / (2 * HEX_RADIUS))
      context.fill()
    })
  }

  /** A picture in a square whose side is always the same for that picture. */
  picture(picture: Picture, side: number): HTMLCanvasElement {
    return this.stamp('picture', picture, side, (context) =>
      this.textures.paint(context, picture, 0, 0, side),
    )
  }

  /** A dot of a colour, with a dark edge and, if it is large enough, a light rim that shows on any terrain. */
  dot(color: string, side: number): HTMLCanvasElement {
    const inner: [string, number][] =
      side * this.scale < 6
        ? [[color, 0.82]]
        : [
            [RIM, 0.86],
            [color, 0.64],
          ]
    return this.circles(`dot ${color}`, side, [[INK, 1], ...inner])
  }

  /** A pale disc with a rim of a colour, for a picture to stand on. */
  disc(color: string, side: number): HTMLCanvasElement {
    return this.circles(`disc ${color}`, side, [
      [INK, 1],
      [color, 0.93],
      [RIM, 0.78],
    ])
  }

  /** A terrain's tile as a badge with a bold frame, for a town seen from afar. */
  badge(type: TerrainType, side: number): HTMLCanvasElement {
    const picture = terrainPicture(type, 0)
    return this.stamp('badge', picture, side, (context) => {
      context.beginPath()
      traceHex(context, this.corners, CENTER, (0.8 * side) / (2 * HEX_RADIUS))
      stroke(context, INK, 0.2 * side)
      stroke(context, RIM, 0.11 * side)
      context.clip()
      context.fillStyle = terrainColor(type)
      context.fill()
      this.textures.paint(context, picture, 0, 0, 0.9 * side)
    })
  }

  destroy(): void {
    for (const group of this.made.values()) for (const canvas of group.values()) discard(canvas)
    this.made.clear()
  }

  private circles(
    name: string,
    side: number,
    circles: readonly [color: string, size: number][],
  ): HTMLCanvasElement {
    return this.stamp('circles', `${name} ${side}`, side, (context) => {
      for (const [color, size] of circles) {
        context.beginPath()
        context.arc(0, 0, (size * side) / 2, 0, 2 * Math.PI)
        context.fillStyle = color
        context.fill()
      }
    })
  }

  private stamp(
    groupName: string,
    id: Picture | string,
    side: number,
    paint: (context: CanvasRenderingContext2D) => void,
  ): HTMLCanvasElement {
    let group = this.made.get(groupName)
    if (!group) this.made.set(groupName, (group = new Map()))
    const known = group.get(id)
    if (known) return known
    const half = Math.ceil((side * this.scale) / 2)
    const context = createContext(2 * half, 2 * half)
    context.setTransform(this.scale, 0, 0, this.scale, half, half)
    paint(context)
    group.set(id, context.canvas)
    return context.canvas
  }
}
