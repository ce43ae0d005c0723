import type * as Phaser from 'phaser'
import { drawOutline, strokeLoops } from '../../art/outlines.js'
import { colorNumber } from '../../art/palette.js'
import { HEX_RADIUS, type Layout, type Point } from '../../core/hex/layout.js'
import type { MapScene } from './map-scene.js'
import { isOnScreen, type Screen } from './screen.js'

/** Something drawn over the board and under the pieces. It is drawn every frame: keep its cells few. Colours are `#rrggbb`. */
export type Overlay =
  /** A dotted trail from the first cell to the last. */
  | { kind: 'path'; cells: readonly number[]; color?: string }
  /** One line around the cells, with a faint wash inside. */
  | { kind: 'outline'; cells: readonly number[]; color?: string }
  /** A ring inside each cell. */
  | { kind: 'rings'; cells: readonly number[]; color?: string }
  /** A bright frame on each cell, with a pointer over it, or `under` it. */
  | { kind: 'target'; cells: readonly number[]; under?: boolean }
  /** A counter at the top right of each cell, with the turns that it has left. */
  | { kind: 'timers'; cells: readonly number[]; counts: readonly number[] }
  /** A badge of a dark colour at the bottom of each cell, with a few letters on it. */
  | { kind: 'labels'; cells: readonly number[]; texts: readonly string[]; color?: string }

const LIGHT = 0xfffaf0
const GOLD = 0xffd34d
const INK = 0x3a2a24
const URGENT = 0xb23f1c
/** Below this radius in CSS pixels, lines stop getting thinner so that they can still be seen. */
const THINNEST_AT = 22
/** Above this radius, badges stop growing, so that they do not hide their hex. */
const LARGEST_BADGE_AT = 44
/** When lines are this many times their usual width, hexes are too small for badges. */
const COARSE = 3
/** So that lines never cross figures. */
const LOWEST_FIRST: readonly Overlay['kind'][] = ['rings', 'outline', 'target', 'labels', 'timers']

/** The overlays, by name, as Phaser shapes and text. */
export class OverlayLayer {
  private readonly overlays = new Map<string, Overlay>()
  private readonly graphics: Phaser.GameObjects.Graphics
  /** The lettering of badges, reused from frame to frame. */
  private readonly texts: Phaser.GameObjects.Text[] = []
  private textsInUse = 0

  constructor(private readonly scene: MapScene) {
    this.graphics = scene.add.graphics().setDepth(1)
  }

  get(name: string): Overlay | undefined {
    return this.overlays.get(name)
  }

  /** Sets or removes the overlay of a name. Returns whether anything changed. */
  set(name: string, overlay?: Overlay): boolean {
    const { map } = this.scene
    // A path is the map's own to draw.
    if (map && overlay?.kind === 'path' && overlay.cells.length > 1)
      map.showPath(
        overlay.cells.map((cell) => map.world.view.board.cell(cell)),
        overlay.color,
        name,
      )
    else if (this.overlays.get(name)?.kind === 'path') map?.showPath([], undefined, name)
    if (!overlay) return this.overlays.delete(name)
    this.overlays.set(name, overlay)
    return true
  }

  clear(): void {
    for (const name of this.overlays.keys()) this.set(name)
  }

  /** Draws the parts of the overlays that are in view. */
  draw(layout: Layout, view: Screen): void {
    const weight = Math.max(1, THINNEST_AT / view.hexRadius)
    const isSeen = (cell: number): boolean => isOnScreen(view, layout.center(cell), 2 * HEX_RADIUS * weight)
    const { graphics } = this
    graphics.clear()
    this.textsInUse = 0
    const order = ({ kind }: Overlay): number => LOWEST_FIRST.indexOf(kind)
    for (const overlay of [...this.overlays.values()].sort((a, b) => order(a) - order(b))) {
      const { cells, kind } = overlay
      const color = 'color' in overlay && overlay.color ? colorNumber(overlay.color) : undefined
      if (kind === 'path') continue
      if (kind === 'outline') {
        drawOutline(graphics, layout, cells, { color: color ?? LIGHT, wash: 0.14, width: 5 * weight })
      } else if (kind === 'rings') {
        strokeLoops(
          graphics,
          cells.filter(isSeen).map((cell) => layout.cornersOf(cell, 0.86)),
          color ?? LIGHT,
          5 * weight,
        )
      } else if (kind === 'target') {
        for (const cell of cells) this.drawTarget(layout, cell, weight, overlay.under ? 1 : -1)
      } else if (weight < COARSE) {
        cells.forEach((cell, position) => {
          if (!isSeen(cell)) return
          const { x, y } = layout.center(cell)
          const [at, text, fill] =
            kind === 'timers'
              ? [
                  { x: x + 0.45 * HEX_RADIUS, y: y - 0.45 * HEX_RADIUS },
                  String(overlay.counts[position]),
                  URGENT,
                ]
              : [{ x, y: y + 0.55 * HEX_RADIUS }, overlay.texts[position], color ?? INK]
          this.drawBadge(at, text, fill, Math.min(weight, LARGEST_BADGE_AT / view.hexRadius), view)
        })
      }
    }
    for (const spare of this.texts.splice(this.textsInUse)) spare.destroy()
  }

  private drawTarget(layout: Layout, cell: number, weight: number, side: 1 | -1): void {
    const { graphics } = this
    const { x, y } = layout.center(cell)
    strokeLoops(graphics, [layout.cornersOf(cell, 0.94)], GOLD, 7 * weight)
    const tip = y + side * HEX_RADIUS * 0.7
    const pointer = (fill: number, grown: number): void => {
      const [point, base] = [tip - side * 1.8 * grown, tip + side * (32 * weight + grown)]
      const half = 20 * weight + 1.8 * grown
      graphics.fillStyle(fill).fillTriangle(x, point, x - half, base, x + half, base)
    }
    pointer(INK, 4 * weight)
    pointer(GOLD, 0)
  }

  private drawBadge({ x, y }: Point, letters: string, fill: number, weight: number, view: Screen): void {
    const text = (this.texts[this.textsInUse++] ??= this.scene.add
      .text(0, 0, '', { fontFamily: 'system-ui, sans-serif', fontStyle: 'bold', color: '#fffaf0' })
      .setOrigin(0.5)
      .setDepth(2))
    const size = Math.round(26 * weight * view.scale)
    if (text.style.fontSize !== `${size}px`) text.setFontSize(size)
    text
      .setText(letters)
      .setPosition(x, y)
      .setScale(1 / view.scale)
    for (const [color, radius] of [
      [LIGHT, 21 * weight],
      [fill, 18 * weight],
    ]) {
      const half = radius + Math.max(0, text.displayWidth / 2 - 12 * weight)
      this.graphics.fillStyle(color).fillRoundedRect(x - half, y - radius, 2 * half, 2 * radius, radius)
    }
  }
}
