import { resourceLook } from './resource-look.js'
import { INK, SCENERY, SHAPES, SVG_START, type Shape, type ShapeName } from './shapes.js'
import { tonesOf } from '../core/colors/tones.js'

/** Where a shape stands in the 128-unit picture. Lists of spots run from back to front. */
type Spot = readonly [x: number, y: number, scale: number]

interface Figure {
  shape: Shape
  color: string
  spots: readonly Spot[]
}

/** The prefabs' arrangements, so that an amount reads the same for every resource. */
const SPOTS_OF_AMOUNT: Record<1 | 2 | 3, readonly Spot[]> = {
  1: [[64, 63, 1.16]],
  2: [
    [44, 54, 0.92],
    [83, 73, 0.92],
  ],
  3: [
    [64, 42, 0.84],
    [41, 76, 0.84],
    [87, 76, 0.84],
  ],
}

const SMALL_NODE: readonly Spot[] = [
  [43, 77, 0.62],
  [85, 77, 0.62],
  [64, 86, 0.66],
]
const LARGE_NODE: readonly Spot[] = [
  [33, 78, 0.48],
  [95, 78, 0.48],
  [64, 66, 0.56],
  [50, 88, 0.52],
  [78, 89, 0.52],
]

/** Resources of these shapes lie before a thicket, and all others before a rock. */
const GROWN: ReadonlySet<ShapeName> = new Set(['log', 'sheaf', 'berries', 'fish'])

const RIM = '#fff6dc'
const SHADOW =
  '<radialGradient id="shadow"><stop offset=".55" stop-color="#2a1c14" stop-opacity=".38"/>' +
  '<stop offset="1" stop-color="#2a1c14" stop-opacity="0"/></radialGradient>'

/** SVG text for a deposit of a resource that has no sprites. The name decides shape and colour. */
export function resourceArt(name: string, amount: 1 | 2 | 3): string {
  return picture([resourceFigure(name, SPOTS_OF_AMOUNT[amount])])
}

/**
 * SVG text for a node that has no sprite: its resources before a rock or a thicket, or a landmark if
 * it yields none. A small node shows its first three resources, and a large one its first five.
 */
export function nodeArt(yields: readonly string[], large: boolean): string {
  if (yields.length === 0) return picture([landmark(large)])
  const grown = yields.every((name) => GROWN.has(resourceLook(name).shape))
  const backdrop: Figure = {
    shape: grown ? SCENERY.thicket : SCENERY.outcrop,
    color: grown ? '#3b9c50' : '#a8917c',
    spots: [large ? [64, 58, 1.8] : [64, 56, 1.4]],
  }
  const spots = large ? LARGE_NODE : SMALL_NODE
  const goods = yields.slice(0, spots.length).map((name, turn) =>
    resourceFigure(
      name,
      spots.filter((_, at) => at % yields.length === turn),
    ),
  )
  return picture([backdrop, ...goods])
}

function landmark(large: boolean): Figure {
  const spots: Spot[] = large
    ? [
        [33, 64, 1],
        [95, 64, 1],
        [64, 64, 1.8],
      ]
    : [[64, 64, 1.7]]
  return { shape: SCENERY.obelisk, color: '#e0d4bc', spots }
}

function resourceFigure(name: string, spots: readonly Spot[]): Figure {
  const { shape, color } = resourceLook(name)
  return { shape: SHAPES[shape], color, spots }
}

/** All shadows, then all rims, then the solids: figures that touch merge into one game token. */
function picture(figures: readonly Figure[]): string {
  const placed = figures.flatMap(({ spots }, id) => spots.map((spot) => ({ id, spot })))
  placed.sort((a, b) => a.spot[1] - b.spot[1])
  const layer = (draw: (id: number, scale: number) => string): string[] =>
    placed.map(
      ({ id, spot: [x, y, scale] }) =>
        `<g transform="translate(${x} ${y}) scale(${scale})">${draw(id, scale)}</g>`,
    )
  return [
    SVG_START,
    `<defs>${SHADOW}${figures.map(define).join('')}</defs>`,
    ...layer(() => '<ellipse cx="3" cy="15" rx="27" ry="10" fill="url(#shadow)"/>'),
    ...layer((id, scale) => edge(id, RIM, 8.6 / scale)),
    ...layer((id, scale) => `${edge(id, INK, 4 / scale)}<use href="#solid${id}"/>`),
    '</svg>',
  ].join('\n')
}

function define({ shape, color }: Figure, id: number): string {
  const faces = shape.faces(tonesOf(color)).join('')
  return `<path id="outline${id}" d="${shape.outline}"/><g id="solid${id}"><use href="#outline${id}" fill="${color}"/>${faces}</g>`
}

function edge(id: number, color: string, width: number): string {
  return `<use href="#outline${id}" stroke="${color}" stroke-width="${width.toFixed(1)}"/>`
}
