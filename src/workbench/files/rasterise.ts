import { EXPORT_FORMATS } from '../../formats/export-formats.js'
import type { Drawing } from '../../formats/svg/sheet.js'

/** The pixels of a drawing, as `Rasterise` gives them. */
export async function rasterise({ svg, width, height }: Drawing): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(width, height)
  const image = new Image()
  image.src = URL.createObjectURL(new Blob([svg], { type: EXPORT_FORMATS.svg.mediaType }))
  try {
    await image.decode()
    const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D
    context.drawImage(image, 0, 0)
    return new Uint8Array(context.getImageData(0, 0, width, height).data.buffer)
  } catch (cause) {
    const message = `This browser cannot draw a picture of ${width} × ${height}. Export SVG, or use "hexlode generate".`
    throw new Error(message, { cause })
  } finally {
    URL.revokeObjectURL(image.src)
    canvas.width = canvas.height = 0
  }
}
