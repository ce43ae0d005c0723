import { EXPORT_FORMATS } from '../../../formats/export-formats.js'
import { drawingOf, type Drawing } from '../../../formats/svg/sheet.js'
import { element } from '../../../formats/xml.js'
import { HEX_RADIUS } from '../../../hex/layout.js'

/** How far a picture may reach from its centre, in the drawing's units. */
const REACH = 1.5 * HEX_RADIUS
/** A `use` with no other attributes than these shows a picture just as it is defined. */
const PLACING = ['href', 'x', 'y', 'transform']
const SHAPES_BETWEEN_PAUSES = 100

type Brush = OffscreenCanvasRenderingContext2D

/** The bytes of a PNG of a drawing. The page stays free meanwhile, and aborting rejects. */
export async function rasterise({ svg, width, height }: Drawing, signal: AbortSignal): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(width, height)
  try {
    await paint(canvas.getContext('2d', { willReadFrequently: true }) as Brush, svg, signal)
    return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())
  } catch (cause) {
    const message = `This browser cannot draw a picture of ${width} × ${height}. Export SVG, or use "hexlode generate".`
    throw new Error(message, { cause })
  } finally {
    canvas.width = canvas.height = 0
  }
}

/**
 * Paints shape by shape, from one image of each picture. As a whole, a browser would copy a picture's
 * elements for each use of it: 4,096 hexes then hold the page for seconds, and take 450 MB.
 */
async function paint(brush: Brush, svg: string, signal: AbortSignal): Promise<void> {
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml').querySelector('svg') as SVGSVGElement
  const { x, y, width, height } = root.viewBox.baseVal
  const definitions = [...root.querySelectorAll(':scope > defs > *, :scope > g > defs > *')]
  // Each picture is a group. An image takes only those that it shows.
  const imageWithin = (box: number[], markup: string): Promise<HTMLImageElement> => {
    const needed = definitions.filter(({ tagName, id }) => tagName !== 'g' || markup.includes(`"#${id}"`))
    return imageOf(
      drawingOf(box[2], box[3], box, [element('defs', {}, needed.map(markupOf).join('')), markup]).svg,
    )
  }
  const pictures = new Map<string, HTMLImageElement>()
  let others = ''
  const paintOthers = async (): Promise<void> => {
    if (others) brush.drawImage(await imageWithin([x, y, width, height], others), x, y, width, height)
    others = ''
  }

  brush.scale(brush.canvas.width / width, brush.canvas.height / height)
  brush.translate(-x, -y)
  for (const [position, shape] of shapesOf(root).entries()) {
    if (position % SHAPES_BETWEEN_PAUSES === 0) await pause(brush, signal)
    if (!isPlacedPicture(shape)) {
      others += markupOf(shape)
      continue
    }
    await paintOthers()
    const href = shape.href.baseVal
    const picture =
      pictures.get(href) ??
      (await imageWithin([-REACH, -REACH, 2 * REACH, 2 * REACH], element('use', { href })))
    pictures.set(href, picture)
    brush.save()
    const { a = 1, b = 0, c = 0, d = 1, e = 0, f = 0 } = shape.transform.baseVal.consolidate()?.matrix ?? {}
    brush.transform(a, b, c, d, e, f)
    brush.drawImage(
      picture,
      shape.x.baseVal.value - REACH,
      shape.y.baseVal.value - REACH,
      2 * REACH,
      2 * REACH,
    )
    brush.restore()
  }
  await paintOthers()
}

/** In the order of drawing. A layer is a group with no more than a name, so its shapes look the same outside it. */
function shapesOf(root: Element): Element[] {
  const isLayer = (part: Element): boolean => part.tagName === 'g' && part.getAttributeNames().join() === 'id'
  return [...root.children]
    .flatMap((part) => (isLayer(part) ? [...part.children] : part))
    .filter(({ tagName }) => tagName !== 'defs')
}

function isPlacedPicture(shape: Element): shape is SVGUseElement {
  return shape.tagName === 'use' && shape.getAttributeNames().every((name) => PLACING.includes(name))
}

function markupOf(part: Element): string {
  return new XMLSerializer().serializeToString(part)
}

async function pause(brush: Brush, signal: AbortSignal): Promise<void> {
  // Until a pixel is read, a canvas only lists what it is to draw, and would then draw it all at once.
  brush.getImageData(0, 0, 1, 1)
  await new Promise((resolve) => setTimeout(resolve))
  signal.throwIfAborted()
}

async function imageOf(svg: string): Promise<HTMLImageElement> {
  const image = new Image()
  image.src = URL.createObjectURL(new Blob([svg], { type: EXPORT_FORMATS.svg.mediaType }))
  try {
    await image.decode()
    return image
  } finally {
    URL.revokeObjectURL(image.src)
  }
}
