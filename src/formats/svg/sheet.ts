import { strFromU8, strToU8 } from 'fflate/browser'
import { PLATE_EDGE_WIDTH, TILE_LINES, type Band, type Edge } from '../../art/board-look.js'
import { recolor } from '../../art/palette.js'
import type { Picture } from '../../art/pictures.js'
import { terrainColor } from '../../core/colors/terrain-look.js'
import { HEX_RADIUS, type Point } from '../../core/hex/layout.js'
import type { TerrainType } from '../../core/settings/terrains.js'
import { element, type Attributes } from '../xml.js'
import { checkArtSize, type Art } from './art-files.js'
import { embedImage, imageType, inlineShapes, SVG_TYPE } from './embed.js'

/** How far a picture may reach from its centre. Its shapes may spill a little over its square. */
const PICTURE_REACH = 1.25 * HEX_RADIUS

/** Markup that is complete in itself, and draws something within `reach` of the origin, across and down. */
export interface Shape {
  markup: string
  reach: number
}

/** A shape, and where it goes. */
export interface Stamp extends Point {
  shape: Shape
}

/** An SVG document, and the size in pixels at which to rasterise it. */
export interface Drawing {
  svg: string
  width: number
  height: number
}

/** A coordinate to two decimal places. */
export function short(value: number): number {
  return Math.round(value * 100) / 100
}

/** Path data for a closed shape, scaled about the origin and then moved. */
export function polygon(corners: readonly Point[], size = 1, { x, y }: Point = { x: 0, y: 0 }): string {
  return `M${corners.map((corner) => `${short(x + corner.x * size)} ${short(y + corner.y * size)}`).join(' ')}Z`
}

/** An SVG document of some pixels that shows `[left, top, width, height]` of its content. */
export function drawingOf(width: number, height: number, view: number[], content: string[]): Drawing {
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: view.map(short).join(' ') }
  return { svg: `${element('svg', root, `\n${content.filter(Boolean).join('\n')}\n`)}\n`, width, height }
}

/**
 * The parts of one SVG document. Each picture is defined once, when it is first used. Ask for the parts in the order
 * in which they are painted, as that is the order of `stamps`.
 */
export class Sheet {
  /** All that was asked for, as shapes that can be rendered one by one. */
  readonly stamps: Stamp[] = []
  private readonly definitions = new Map<string, { id: string; markup: string }>()
  private readonly shapes = new Map<string, Shape>()
  private readonly hexClip: string
  private artBytes = 0

  constructor(
    private readonly art: Art,
    /** Of the hex that tiles are cut to. */
    private readonly corners: readonly Point[],
  ) {
    this.hexClip = element('clipPath', { id: 'hex' }, element('path', { d: polygon(corners) }))
  }

  /** Markup that shows a picture about a point. `content` may be a `<title>`. */
  picture(picture: Picture, at: Point, scale = 1, content = ''): string {
    const { id, markup } = this.define(picture.key, (prefix) => this.markup(picture, prefix))
    this.stamp(`${id} ${scale}`, at, PICTURE_REACH * scale, () =>
      element('g', { transform: `scale(${scale})` }, markup),
    )
    return element('use', { href: `#${id}`, ...placement(at, scale) }, content)
  }

  /** Markup that shows a tile of some terrain about a point, cut to the hex. */
  tile(terrain: TerrainType, picture: Picture, at: Point): string {
    const { corners } = this
    const { id, markup } = this.define(`tile ${terrain.id} ${picture.key}`, (prefix) => {
      const ground = element('path', { d: polygon(corners), fill: terrainColor(terrain) })
      const lines = (terrain.base === 'water' ? [] : TILE_LINES).map(({ color, opacity, width, size }) =>
        element('path', {
          d: polygon(corners, size),
          fill: 'none',
          stroke: color,
          'stroke-opacity': opacity,
          'stroke-width': width,
        }),
      )
      return (
        ground + element('g', { 'clip-path': 'url(#hex)' }, this.markup(picture, prefix)) + lines.join('')
      )
    })
    this.stamp(id, at, HEX_RADIUS + 2, () => this.hexClip + markup)
    return element('use', { href: `#${id}`, ...placement(at, 1) })
  }

  /** Markup that paints the hexes about some points as one shape. */
  hexes(centers: readonly Point[], paint: Attributes): string {
    // One by one, plain hexes must overlap, or what is under them would show along their edges. Those are covered later.
    const alone = paint.stroke
      ? paint
      : { ...paint, stroke: paint.fill, 'stroke-width': 2, 'shape-rendering': 'crispEdges' }
    const markup = element('path', { d: polygon(this.corners), ...alone })
    for (const center of centers) this.stamp(markup, center, HEX_RADIUS + PLATE_EDGE_WIDTH + 1, () => markup)
    const d = centers.map((center) => polygon(this.corners, 1, center)).join('')
    return d && element('path', { d, ...paint })
  }

  /** Markup that strokes some edges with each band in turn. `id` names their path. */
  bands(id: string, edges: readonly Edge[], bands: readonly Band[]): string[] {
    if (edges.length === 0 || bands.length === 0) return []
    const line = { fill: 'none', 'stroke-linecap': 'round' }
    const segment = ([from, to]: Edge): string =>
      `M${short(from.x)} ${short(from.y)} ${short(to.x)} ${short(to.y)}`
    const strokes = bands.map(({ color, width, drop }) => {
      const stroke = { stroke: color, 'stroke-width': width }
      for (const [from, to] of edges) {
        // An edge and its reverse are one shape.
        const sign = Math.sign(short(to.x - from.x)) || Math.sign(to.y - from.y)
        const [x, y] = [short((sign * (to.x - from.x)) / 2), short((sign * (to.y - from.y)) / 2)]
        const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 + drop }
        this.stamp(`${color} ${width} ${x} ${y}`, middle, (HEX_RADIUS + width) / 2, () =>
          element('path', {
            d: segment([
              { x: -x, y: -y },
              { x, y },
            ]),
            ...line,
            ...stroke,
          }),
        )
      }
      return element('use', { href: `#${id}`, y: drop, ...stroke })
    })
    return [element('defs', {}, element('path', { id, d: edges.map(segment).join(''), ...line })), ...strokes]
  }

  /** The definitions of everything used so far. */
  defs(): string {
    const pictures = Array.from(this.definitions.values(), ({ markup }) => markup)
    return element('defs', {}, [this.hexClip, ...pictures].join('\n'))
  }

  private define(key: string, draw: (prefix: string) => string): { id: string; markup: string } {
    let definition = this.definitions.get(key)
    if (!definition) {
      const id = `art${this.definitions.size}`
      this.definitions.set(key, (definition = { id, markup: element('g', { id }, draw(`${id}-`)) }))
    }
    return definition
  }

  private stamp(key: string, { x, y }: Point, reach: number, draw: () => string): void {
    let shape = this.shapes.get(key)
    if (!shape) this.shapes.set(key, (shape = { markup: draw(), reach }))
    this.stamps.push({ shape, x, y })
  }

  private markup({ file, draw, fallback, color }: Picture, prefix: string): string {
    const bytes = draw ? strToU8(draw()) : this.art.get(file)
    const type = bytes && imageType(bytes)
    if (!type) return fallback ? this.markup(fallback, prefix) : ''
    checkArtSize((this.artBytes += bytes.length))
    if (type !== SVG_TYPE) return embedImage(bytes, type)
    const svg = color ? recolor(strFromU8(bytes), color) : strFromU8(bytes)
    return inlineShapes(svg, prefix) ?? embedImage(color ? strToU8(svg) : bytes, type)
  }
}

function placement({ x, y }: Point, scale: number): Attributes {
  if (scale === 1) return { x: short(x), y: short(y) }
  return { transform: `translate(${short(x)} ${short(y)}) scale(${scale.toFixed(3)})` }
}
