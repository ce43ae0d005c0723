import * as Phaser from 'phaser'
import type { Box } from '../../core/hex/layout.js'
import { createContext, discard } from '../textures/canvas.js'
import { uniqueKey } from '../textures/map-textures.js'
import type { Resolution } from './mark-sizes.js'

/** Canvas pixels from one chunk to the next. */
const STEP = 256
/** A chunk overlaps the next by this many pixels, so that no seam shows while a zoom stretches them. */
const OVERLAP = 2
/** The largest map at the closest zoom is far fewer chunks wide than this. */
const KEY_STRIDE = 1 << 16

/** Paints the square of the scaled map whose top left corner is given, in canvas pixels. */
type PaintChunk = (context: CanvasRenderingContext2D, left: number, top: number) => void

/** How to fill the chunks of one frame. */
interface Painting {
  paint: PaintChunk
  /** A quick stand-in, for a new chunk that comes up after the deadline. */
  sketch: PaintChunk
  deadline: number
}

interface Chunk {
  context: CanvasRenderingContext2D
  image: Phaser.GameObjects.Image
  /** A `rough` chunk is a sketch, or was on show when it changed, and serves until it is painted. A `wrong` one does not. */
  state: 'done' | 'rough' | 'wrong'
}

/** A chunk's column and row. */
type Slot = readonly [x: number, y: number]

const keyOf = ([x, y]: Slot): number => y * KEY_STRIDE + x

/** The map at one scale, as square Phaser images that are painted when first seen. Its own units are canvas pixels. */
export class Chunks extends Phaser.GameObjects.Container {
  /** Least recently seen first. */
  private readonly chunks = new Map<number, Chunk>()

  constructor(
    scene: Phaser.Scene,
    readonly resolution: Resolution,
    private readonly opaque: boolean,
  ) {
    super(scene)
    this.setScale(1 / resolution.scale)
  }

  /** Shows the chunks over a box of the map, and hides the rest. Returns whether they are all up to date. */
  cover(box: Box, { paint, sketch, deadline }: Painting): boolean {
    const slots = this.slotsOver(box)
    for (const { image } of this.chunks.values()) image.setVisible(false)
    const wanted = slots.filter((slot) => this.touch(slot)?.state !== 'done')
    let isComplete = true
    for (const [position, slot] of wanted.entries()) {
      const isLate = position > 0 && performance.now() > deadline
      const known = this.chunks.get(keyOf(slot))
      isComplete &&= !isLate
      if (isLate && known?.state === 'rough') continue
      const chunk = known ?? this.blankChunk(3 * slots.length + 16)
      const [left, top] = [slot[0] * STEP, slot[1] * STEP]
      const fill = isLate ? sketch : paint
      fill(chunk.context, left, top)
      // Under WebGL this uploads the pixels.
      chunk.image.setPosition(left, top).setVisible(true).frame.source.update()
      chunk.state = isLate ? 'rough' : 'done'
      this.chunks.set(keyOf(slot), chunk)
    }
    return isComplete
  }

  /**
   * Lets the chunks overlap, or cuts them to meet edge to edge.
   * @param overdraw How many pixels larger than it is the renderer draws an image.
   */
  setOverlap(overlap: boolean, overdraw: number): void {
    for (const { image } of this.chunks.values()) {
      if (overlap) image.setCrop()
      else if (image.visible) image.setCrop(0, 0, STEP - overdraw, STEP - overdraw)
    }
  }

  /** Copies the chunks, stretched, into a chunk of another scale. */
  copyTo(context: CanvasRenderingContext2D, left: number, top: number, scale: number): void {
    const stretch = scale / this.resolution.scale
    const side = (STEP + OVERLAP) * stretch
    for (const { image, context: source, state } of this.chunks.values()) {
      const [x, y] = [image.x * stretch - left, image.y * stretch - top]
      if (state !== 'wrong' && x > -side && y > -side && x < STEP + OVERLAP && y < STEP + OVERLAP)
        context.drawImage(source.canvas, x, y, side, side)
    }
  }

  /** Has a part of the map, or all of it, painted again. Where it is on show, the old picture serves until then. */
  invalidate(box?: Box): void {
    const chunks = box
      ? this.slotsOver(box, OVERLAP).map((slot) => this.chunks.get(keyOf(slot)))
      : this.chunks.values()
    for (const chunk of chunks) if (chunk) chunk.state = chunk.image.visible ? 'rough' : 'wrong'
  }

  override destroy(fromScene?: boolean): void {
    for (const { context, image } of this.chunks.values()) {
      image.texture.manager.remove(image.texture)
      discard(context.canvas)
    }
    this.chunks.clear()
    super.destroy(fromScene)
  }

  /** Shows the chunk of a slot, if it has one, and makes it the most recently seen. */
  private touch(slot: Slot): Chunk | undefined {
    const key = keyOf(slot)
    const chunk = this.chunks.get(key)
    if (chunk && this.chunks.delete(key)) this.chunks.set(key, chunk)
    chunk?.image.setVisible(true)
    return chunk
  }

  private blankChunk(capacity: number): Chunk {
    if (this.chunks.size >= capacity) {
      const [[key, oldest]] = this.chunks
      this.chunks.delete(key)
      return oldest
    }
    const context = createContext(STEP + OVERLAP, STEP + OVERLAP, { opaque: this.opaque })
    const key = uniqueKey('hexlode-chunk')
    // As an image, since `addCanvas` would read every pixel back.
    this.scene.textures.addImage(key, context.canvas as unknown as HTMLImageElement)
    const image = new Phaser.GameObjects.Image(this.scene, 0, 0, key).setOrigin(0)
    this.add(image)
    return { context, image, state: 'wrong' }
  }

  private slotsOver(box: Box, overlap = 0): Slot[] {
    const slot = (position: number, less = 0): number =>
      Math.floor((position * this.resolution.scale - less) / STEP)
    const slots: Slot[] = []
    for (let y = slot(box.top, overlap); y <= slot(box.bottom); y++) {
      for (let x = slot(box.left, overlap); x <= slot(box.right); x++) slots.push([x, y])
    }
    return slots
  }
}
