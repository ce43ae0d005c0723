import type * as Phaser from 'phaser'
import { createContext } from './canvas.js'

type Frame = Phaser.Textures.Frame

/** Paints any of Phaser's frames on a canvas: of an image, of an atlas, or of a texture that lives only on the GPU. */
export class FramePainter {
  private readBack = new WeakMap<Phaser.Textures.TextureSource, HTMLCanvasElement>()

  /** Paints a frame so that it fills a rectangle, with any margin that a packer has trimmed off. */
  paint(
    context: CanvasRenderingContext2D,
    frame: Frame,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    const { cutX, cutY, cutWidth, cutHeight, source } = frame
    const image = this.imageOf(frame)
    if (!image) return
    const [across, down] = [width / frame.realWidth, height / frame.realHeight]
    const target = [x + frame.x * across, y + frame.y * down, cutWidth * across, cutHeight * down] as const
    context.imageSmoothingQuality = 'high'
    if (frame.rotated) {
      // The packer has turned it a quarter clockwise.
      context.save()
      context.transform(0, -1, 1, 0, target[0], target[1] + target[3])
      context.drawImage(image, cutX, cutY, cutHeight, cutWidth, 0, 0, target[3], target[2])
      context.restore()
    } else if (cutWidth === source.width && cutHeight === source.height) context.drawImage(image, ...target)
    else context.drawImage(image, cutX, cutY, cutWidth, cutHeight, ...target)
  }

  /** Has textures read from the GPU again, as the game may have drawn on them. */
  forget(): void {
    this.readBack = new WeakMap()
  }

  private imageOf(frame: Frame): CanvasImageSource | undefined {
    const { source } = frame
    const image: unknown = source.image
    if (image instanceof HTMLElement || image instanceof ImageBitmap) return image as CanvasImageSource
    const copy = this.readBack.get(source) ?? readFromGpu(frame)
    if (copy) this.readBack.set(source, copy)
    return copy
  }
}

/** Phaser's `snapshot` would answer some frames later, and differs between its versions in how it treats alpha. */
function readFromGpu({ source, v0, v1 }: Frame): HTMLCanvasElement | undefined {
  const { width, height, glTexture } = source
  const { gl } = source.renderer as Phaser.Renderer.WebGL.WebGLRenderer
  if (!gl || !glTexture) return undefined
  const bytes = new Uint8Array(4 * width * height)
  const [bound, framebuffer] = [gl.getParameter(gl.FRAMEBUFFER_BINDING), gl.createFramebuffer()]
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer)
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, glTexture.webGLTexture, 0)
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes)
  gl.bindFramebuffer(gl.FRAMEBUFFER, bound)
  gl.deleteFramebuffer(framebuffer)
  const pixels = new ImageData(width, height)
  for (let row = 0; row < height; row++) {
    // Phaser 4 stores the bottom row first.
    const from = 4 * width * (v0 > v1 ? height - 1 - row : row)
    pixels.data.set(bytes.subarray(from, from + 4 * width), 4 * width * row)
  }
  // The GPU holds each colour multiplied by its alpha.
  const { data } = pixels
  for (let at = 0; at < data.length; at++) if (at % 4 < 3) data[at] *= 255 / (data[at | 3] || 1)
  const context = createContext(width, height)
  context.putImageData(pixels, 0, 0)
  return context.canvas
}
