import type { Box } from '../../hex/layout.js'
import { discard, newBrush, type Brush } from './canvas.js'
import type { Viewport } from './viewport.js'

/** The side of a chunk, in device pixels. */
export const CHUNK_SIDE = 256

/** Paints the square of the scaled map whose top left corner is given, in device pixels. */
export type PaintChunk = (brush: Brush, left: number, top: number, scale: number) => void

interface Chunk {
  brush: Brush
  stale: boolean
}

/** A chunk's column and row. */
type Slot = readonly [x: number, y: number]

/** The largest map at the closest zoom is far fewer chunks wide than this. */
const KEY_STRIDE = 1 << 16
const keyOf = ([x, y]: Slot): number => y * KEY_STRIDE + x

/** The map at one scale, as square pictures that are painted when first seen and then only copied. */
export class ChunkLevel {
  /** Least recently seen first. */
  private readonly chunks = new Map<number, Chunk>()

  constructor(readonly scale: number) {}

  /** Paints what is missing or stale in view until a time, and tells how many chunks are still either. */
  update(viewport: Viewport, paint: PaintChunk, deadline: number): { missing: number; stale: number } {
    const slots = this.slotsOver(viewport.visible)
    const behind = { missing: 0, stale: 0 }
    const wanted = slots.filter((slot) => this.touch(slot)?.stale !== false)
    for (const [position, slot] of wanted.entries()) {
      const old = this.chunks.get(keyOf(slot))
      if (position > 0 && performance.now() > deadline) {
        behind[old ? 'stale' : 'missing']++
        continue
      }
      const brush = old?.brush ?? this.blankBrush(3 * slots.length + 16)
      paint(brush, slot[0] * CHUNK_SIDE, slot[1] * CHUNK_SIDE, this.scale)
      this.chunks.set(keyOf(slot), { brush, stale: false })
    }
    return behind
  }

  /** Copies the painted chunks to the screen, stretched if the viewport has another scale. */
  draw(screen: Brush, viewport: Viewport): void {
    const side = (CHUNK_SIDE * viewport.scale) / this.scale
    const { left, top, width, height } = viewport
    for (const [key, { brush }] of this.chunks) {
      const row = Math.round(key / KEY_STRIDE)
      const col = key - row * KEY_STRIDE
      // Both edges are rounded, so that stretched neighbours meet with no seam.
      const [x, y] = [Math.round(col * side) - left, Math.round(row * side) - top]
      const [right, bottom] = [Math.round((col + 1) * side) - left, Math.round((row + 1) * side) - top]
      if (right > 0 && bottom > 0 && x < width && y < height) {
        screen.drawImage(brush.canvas, x, y, right - x, bottom - y)
      }
    }
  }

  /** Has a part of the map, or all of it, painted again. The old picture serves until then. */
  invalidate(box?: Box): void {
    const chunks = box
      ? this.slotsOver(box).map((slot) => this.chunks.get(keyOf(slot)))
      : this.chunks.values()
    for (const chunk of chunks) if (chunk) chunk.stale = true
  }

  destroy(): void {
    for (const { brush } of this.chunks.values()) discard(brush.canvas)
    this.chunks.clear()
  }

  private touch(slot: Slot): Chunk | undefined {
    const key = keyOf(slot)
    const chunk = this.chunks.get(key)
    if (chunk && this.chunks.delete(key)) this.chunks.set(key, chunk)
    return chunk
  }

  private blankBrush(capacity: number): Brush {
    if (this.chunks.size < capacity) return newBrush(CHUNK_SIDE, CHUNK_SIDE, { opaque: true })
    const [[key, oldest]] = this.chunks
    this.chunks.delete(key)
    return oldest.brush
  }

  private slotsOver(box: Box): Slot[] {
    const slot = (position: number): number => Math.floor((position * this.scale) / CHUNK_SIDE)
    const slots: Slot[] = []
    for (let y = slot(box.top); y <= slot(box.bottom); y++) {
      for (let x = slot(box.left); x <= slot(box.right); x++) {
        slots.push([x, y])
      }
    }
    return slots
  }
}
