import type * as Phaser from 'phaser'
import type { Picture } from '../../art/pictures.js'
import { HEX_RADIUS, type Layout, type Point } from '../../core/hex/layout.js'
import type { ArtLibrary } from '../art-library.js'
import { captionStyle } from './captions.js'
import { motion } from './motion.js'
import { PictureTextures } from './picture-textures.js'
import { isOnScreen, type Screen } from './screen.js'

/** Something that stands on the board: an explorer, a camp. */
export interface Piece {
  /** The same id in the next `setPieces` is the same piece: it walks to a new cell, or pops to a new picture. */
  id: string
  cell: number
  picture: Picture
  /** Milliseconds that a move takes. Without it the piece jumps. */
  moveTime?: number
  /** A name shown under it, where there is room. */
  label?: string
  /** Its label stands over it instead. */
  labelOver?: boolean
  /** Its label shows at any zoom. */
  prominent?: boolean
  /** Drawn see-through, as one who is away. */
  faded?: boolean
  /** Its size beside a hex; 1 unless set. */
  size?: number
  /** Its place within the cell, in hex radii, so that two pieces can share one. */
  offset?: Point
  /** Drawn over pieces with a lower number. Equals are drawn from the top of the map down. */
  layer?: number
  /** The view pans to keep it in sight as it moves, and its label always shows. */
  followed?: boolean
}

interface PieceSprite extends Point {
  piece: Piece
  /** From 0 to 1 over a move. */
  progress: number
  /** Its progress at the last `update`; undefined if a move has begun since. */
  shownProgress?: number
  /** Extra size while it pops. */
  extraScale: number
  shown?: Picture
  image: Phaser.GameObjects.Image
  label?: Phaser.GameObjects.Text
}

/** Pieces stop shrinking at the first radius in CSS pixels, and far out grow to the second, to stand out among the marks. */
const SMALLEST_RADIUS = { near: 15, far: 25 }
/** Below this radius in CSS pixels, labels would hide the hexes around them. */
const LABELS_FROM = 26
const FADED = 0.55
const HOP = 12
const LAYER_DEPTH = 1e6
const LABEL_DEPTH = 10 * LAYER_DEPTH

/** The pieces, as Phaser images that tweens move. */
export class PieceLayer {
  private readonly sprites = new Map<string, PieceSprite>()
  private readonly textures: PictureTextures

  constructor(
    private readonly scene: Phaser.Scene,
    art: ArtLibrary,
  ) {
    this.textures = new PictureTextures(scene.textures, art, 'piece')
  }

  /** Where a followed piece is, if it has moved since the last `update`. */
  get followed(): Point | undefined {
    return [...this.sprites.values()].find(
      ({ piece, progress, shownProgress }) => piece.followed && progress !== shownProgress,
    )
  }

  set(pieces: readonly Piece[], layout: Layout): void {
    const kept = new Set(pieces.map(({ id }) => id))
    for (const id of this.sprites.keys()) if (!kept.has(id)) this.remove(id)
    for (const piece of pieces) {
      const center = layout.center(piece.cell)
      const x = center.x + (piece.offset?.x ?? 0) * HEX_RADIUS
      const y = center.y + (piece.offset?.y ?? 0) * HEX_RADIUS
      const old = this.sprites.get(piece.id)
      if (old) this.change(old, piece, { x, y })
      else
        this.sprites.set(piece.id, {
          piece,
          x,
          y,
          progress: 1,
          shownProgress: 1,
          extraScale: 0,
          image: this.scene.add.image(x, y, '__DEFAULT'),
        })
    }
  }

  /** Frees the pieces' textures. The next frame makes those that it needs. */
  dropTextures(): void {
    for (const { image } of this.sprites.values()) image.setTexture('__DEFAULT')
    this.textures.sweep()
  }

  /** Puts the images where the pieces are, at a resolution that suits the zoom. */
  update(view: Screen): void {
    const { hexRadius } = view
    const radius = Math.max(hexRadius, SMALLEST_RADIUS.near, SMALLEST_RADIUS.far - hexRadius)
    const fullSide = (2 * HEX_RADIUS * radius) / hexRadius
    for (const sprite of this.sprites.values()) {
      const { piece, x, y, image } = sprite
      sprite.shownProgress = sprite.progress
      const side = fullSide * (piece.size ?? 1)
      const pixels = 2 ** Math.ceil(Math.log2(side * view.scale))
      const key = isOnScreen(view, sprite, side) ? this.textureOf(sprite, pixels) : undefined
      image.setVisible(key !== undefined).setTexture(key ?? '__DEFAULT')
      const isLabelled =
        key !== undefined && (hexRadius >= LABELS_FROM || Boolean(piece.followed || piece.prominent))
      sprite.label?.setVisible(isLabelled)
      if (!key) continue
      image
        .setPosition(x, y - HOP * Math.sin(Math.PI * sprite.progress))
        .setScale((side * (1 + sprite.extraScale)) / pixels)
        .setAlpha(piece.faded ? FADED : 1)
        .setDepth((1 + (piece.layer ?? 0)) * LAYER_DEPTH + y)
      if (!piece.label || !isLabelled) continue
      sprite.label ??= this.scene.add.text(0, 0, piece.label, captionStyle(12, view.density))
      sprite.label
        .setOrigin(0.5, piece.labelOver ? 1 : 0)
        .setPosition(x, y + side * (piece.labelOver ? -0.42 : 0.3))
        .setScale(1 / view.scale)
        .setAlpha(image.alpha)
        .setDepth(LABEL_DEPTH)
    }
    this.textures.sweep()
  }

  /** While a new picture loads, the last one stands in for it. */
  private textureOf(sprite: PieceSprite, pixels: number): string | undefined {
    const key = this.textures.keyOf(sprite.piece.picture, pixels)
    if (key) sprite.shown = sprite.piece.picture
    return key ?? (sprite.shown && this.textures.keyOf(sprite.shown, pixels))
  }

  private change(sprite: PieceSprite, piece: Piece, to: Point): void {
    const { tweens } = this.scene
    const was = sprite.piece
    sprite.piece = piece
    if (was.label !== piece.label) {
      sprite.label?.destroy()
      sprite.label = undefined
    }
    if (was.cell !== piece.cell || was.offset?.x !== piece.offset?.x || was.offset?.y !== piece.offset?.y) {
      tweens.killTweensOf(sprite)
      Object.assign(sprite, { progress: 0, shownProgress: undefined, extraScale: 0 })
      tweens.add({ targets: sprite, ...to, progress: 1, duration: motion(piece.moveTime ?? 0) || 1 })
    }
    if (was.picture.key !== piece.picture.key && motion(1)) {
      tweens.add({ targets: sprite, extraScale: { from: 0.35, to: 0 }, duration: 450, ease: 'Back.easeOut' })
    }
  }

  private remove(id: string): void {
    const sprite = this.sprites.get(id) as PieceSprite
    this.scene.tweens.killTweensOf(sprite)
    sprite.image.destroy()
    sprite.label?.destroy()
    this.sprites.delete(id)
  }
}
