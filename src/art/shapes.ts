import type { Tones } from '../core/colors/tones.js'

/** A solid about 44 units wide, centred on the origin and standing on y = 18. */
export interface Shape {
  /** Path data of the silhouette, which is filled with the base tone. */
  outline: string
  /** Markup painted over the silhouette. */
  faces: (tones: Tones) => string[]
}

/** The opening tag of every generated picture. */
export const SVG_START =
  '<svg xmlns="http://www.w3.org/2000/svg" width="128" height="128" viewBox="0 0 128 128" fill="none" stroke-linecap="round" stroke-linejoin="round">'

/** The colour of every piece's outline. */
export const INK = '#3a2a24'

/** Markup of a filled path. */
export const fill = (path: string, color: string): string => `<path d="${path}" fill="${color}"/>`
/** Markup of a stroked path. */
export const line = (path: string, color: string, width = 1.5): string =>
  `<path d="${path}" stroke="${color}" stroke-width="${width}"/>`
/** Path data of a circle. */
export const disc = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 0 1 ${2 * r} 0a${r} ${r} 0 0 1 ${-2 * r} 0Z`

const BERRIES = [
  [-9, -3],
  [9, -3],
  [0, 9],
] as const
const TRUNK = 'M-17-1L10-14A10 10 0 0 1 18 5L-7 18A10.5 10.5 0 0 1-17-1Z'
const LEAVES = 'M0-11Q-14-9-15-20Q-3-23 0-11ZM0-11Q2-23 14-21Q14-10 0-11Z'
const EARS = [
  [-13, -9],
  [13, -9],
  [-7, -15],
  [7, -15],
  [0, -18],
] as const
const ear = (x: number, y: number): string =>
  `M${x * 0.6} ${y + 9}Q${x - 9} ${y} ${x * 1.3} ${y - 7}Q${x + 9} ${y} ${x * 0.6} ${y + 9}Z`

/** The shapes of resources. */
export const SHAPES = {
  crystals: {
    outline: 'M-11 18L-21-1-19-11-10-7-8-3-8-15 0-25 8-15 8-1 12-6 21-8 21 2 11 18Z',
    faces: ({ glint, light, shade, deep }) => [
      fill('M-11 18L-21-1-19-11-8 14ZM-8-15L-2-12-1 18H-5L-8-3Z', light),
      fill('M3-12L8-15V-1L5 18H2ZM21-8V2L11 18H7Z', shade),
      fill('M-8-15L0-25-2-12ZM-21-1L-19-11-16-2ZM12-6L21-8 15 0Z', glint),
      line('M-8-3L-5 18M8-1L5 18', deep),
    ],
  },
  gem: {
    outline: 'M-21-5L-12-16H12L21-5 0 19Z',
    faces: ({ glint, light, shade, deep }) => [
      fill('M-21-5H-8L0 19ZM0-16L8-5H-8Z', light),
      fill('M-21-5L-12-16H0L-8-5Z', glint),
      fill('M12-16L21-5H8Z', shade),
      fill('M8-5H21L0 19Z', deep),
    ],
  },
  ingot: {
    outline: 'M-22 9L-18-4 6-15 18-10 22 2-5 17Z',
    faces: ({ glint, light, shade }) => [
      fill('M-18-4L6-15 18-10-6 2Z', light),
      fill('M-6 2L18-10 22 2-5 17Z', shade),
      line('M-16-3L-6 2 16-9M-6 2L-5 14M-6-5L5-10', glint),
    ],
  },
  lump: {
    outline: 'M-21 11L-18-2-10-5-7-15 6-18 14-9 13-3 20 1 21 12 10 18-2 15-12 18Z',
    faces: ({ glint, light, shade, deep }) => [
      fill('M-7-15L6-18 9-10-1-6-10-5ZM-18-2L-10-5-6 3-15 5ZM6 3L13-3 20 1 13 6Z', light),
      fill('M6-18L14-9 13-3 6 3 1 1 9-10ZM13 6L20 1 21 12 10 18ZM-6 3L-2 15-12 18Z', shade),
      line('M-10-5L-6 3-2 15M13-3L6 3 3 12', deep),
      line('M-5-12L2-14', glint),
    ],
  },
  bricks: {
    outline: 'M-21 17V3L-16-2H-12V-10L-6-16H14V-2H21V11L16 17Z',
    faces: ({ light, shade, deep }) => [
      fill('M-12-10L-6-16H14L9-10ZM-21 3L-16-2H-12V3ZM9 3L14-2H21L16 3Z', light),
      fill('M9-10L14-16V-2L9 3ZM16 3L21-2V11L16 17Z', shade),
      line('M-12-2V3H9L14-2M-2 3V17', deep),
    ],
  },
  sheaf: {
    outline: `M-12 18L-5 5-12-6H12L5 5 12 18Q0 21-12 18Z${EARS.map(([x, y]) => ear(x, y)).join('')}`,
    faces: ({ light, shade, deep }) => [
      line('M-2 7L-5 18M2 7L5 18M-2 3L-6-5M2 3L6-5', shade),
      ...EARS.map(([x, y]) => fill(ear(x, y), x > 0 ? shade : light) + line(ear(x, y), deep, 1)),
      line('M-5 5H5', '#a8452c', 4),
    ],
  },
  berries: {
    outline: LEAVES + BERRIES.map(([x, y]) => disc(x, y, 10)).join(''),
    faces: ({ glint, base, shade, deep }) => [
      fill(LEAVES, '#5fae55'),
      ...BERRIES.flatMap(([x, y]) => [
        fill(disc(x, y, 10), shade),
        fill(disc(x - 1.5, y - 1.5, 7.5), base),
        fill(disc(x - 4, y - 4, 2), glint),
        line(disc(x, y, 10), deep, 1),
      ]),
    ],
  },
  sack: {
    outline: 'M-16-5Q-8-10 0-20Q8-10 16-5Q20-2 16 2Q22 18 11 18H-11Q-22 18-16 2Q-20-2-16-5Z',
    faces: ({ glint, shade }) => [
      fill('M0-20Q8-10 16-5L4 0Z', shade),
      line('M-3-13L-8-8', glint, 2),
      fill('M-16-4Q0 1 16-4V2Q22 18 11 18H-11Q-22 18-16 2Z', '#c8935a'),
      fill('M16 2Q22 18 11 18H0Q12 15 9 2Z', '#9a6a3e'),
      line('M-15 0Q0 5 15 0', '#74462a', 5),
      line('M-15-2Q0 3 15-2', '#e6c08a', 5),
    ],
  },
  drop: {
    outline: 'M0-23C5-13 16-6 16 4A16 15 0 0 1-16 4C-16-6-5-13 0-23Z',
    faces: ({ glint, shade }) => [
      fill('M7-13C12-7 16-2 16 4A16 15 0 0 1-12 14Q15 16 7-13Z', shade),
      line('M-10 5Q-11-1-5-7', glint, 3),
    ],
  },
  fish: {
    outline: 'M-22 3Q-16-8-7-9L2-16 5-7Q9-5 12-1L22-9 19 3 22 14 12 6Q-8 24-22 3Z',
    faces: ({ glint, shade, deep }) => [
      fill('M-22 3Q-6 11 12 4V6Q-8 24-22 3Z', glint),
      fill('M-7-9L2-16 5-7ZM12-1L22-9 19 3 22 14 12 6Z', shade),
      line('M-8-4Q-4 2-8 8', deep),
      fill(disc(-14, 0, 2), INK),
    ],
  },
  orb: {
    outline: disc(0, 0, 18),
    faces: ({ glint, light, base, shade }) => [
      fill(disc(0, 0, 18), shade),
      fill(disc(-2, -2, 15), base),
      fill(disc(-4, -5, 9), light),
      fill(disc(-7, -8, 3.5), glint),
    ],
  },
  barrel: {
    outline: 'M-13-16Q0-23 13-16Q19 0 13 15Q0 22-13 15Q-19 0-13-16Z',
    faces: ({ glint, light, shade, deep }) => [
      fill('M6-12L13-16Q19 0 13 15L5 18Q10 3 6-12Z', shade),
      fill('M-13-16Q0-23 13-16Q0-8-13-16Z', light),
      line('M-15-6Q0 1 15-6M-15 7Q0 14 15 7', deep, 2.5),
      line('M-10 0V5', glint, 2),
    ],
  },
  gear: {
    outline:
      'M-4-20H4L5-14 11-17 17-11 14-5 20-4V4L14 5 17 11 11 17 5 14 4 20H-4L-5 14-11 17-17 11-14 5-20 4V-4L-14-5-17-11-11-17-5-14Z',
    faces: ({ light, shade, deep }) => [
      fill('M17-11L14-5 20-4V4L14 5 17 11 11 17 5 14 4 20H-4L-5 14-11 17Z', shade),
      fill(disc(0, 0, 10), light),
      fill(disc(0, 0, 5), deep),
    ],
  },
  pelt: {
    outline: 'M0-21L7-14 19-17 18-9Q10-1 17 8L20 17 7 13 0 20-7 13-20 17-17 8Q-10-1-18-9L-19-17-7-14Z',
    faces: ({ light, shade, deep }) => [
      fill('M7-14L19-17 18-9Q10-1 17 8L20 17 7 13Q11 0 7-14Z', shade),
      fill('M0-15Q8 0 0 14Q-8 0 0-15Z', light),
      line('M-10-8l-2 3M-9 5l-3 3M0-5V4', deep, 1.2),
    ],
  },
  log: {
    outline: `${TRUNK}M-3-7Q-14-10-11-21Q1-19-3-7Z`,
    faces: () => [
      fill(TRUNK, '#a8703f'),
      fill('M-5 9L22-4Q23 2 18 5L-7 18Z', '#74462a'),
      line('M-5-1L11-9M2 2L15-4', '#c8935a'),
      fill(disc(-12, 8, 9), '#f0cf94'),
      line(disc(-12, 8, 4), '#c8935a'),
    ],
  },
} satisfies Record<string, Shape>

/** The name of a resource's shape. */
export type ShapeName = keyof typeof SHAPES

/** The shapes that stand behind a node's resources, or alone when it yields none. */
export const SCENERY = {
  outcrop: {
    outline: 'M-23 14L-20 1-14-2-10-14-2-20 5-15 8-8 14-10 20-1 23 14Q0 22-23 14Z',
    faces: ({ light, shade, deep }) => [
      fill('M-10-14L-2-20-3-9-9-2-14-2ZM-20 1L-14-2-15 7-23 14ZM8-8L14-10 12-2 7 0Z', light),
      fill('M-2-20L5-15 8-8 6 3 8 17 1 18 2-4ZM14-10L20-1 23 14 14 17 15 3Z', shade),
      line('M8-8L6 3M-14-2L-12 5M-3-9L-5-3-3 0', deep, 0.7),
    ],
  },
  thicket: {
    outline: 'M-17 16Q-26 12-21 3Q-23-7-14-8Q-12-19-2-17Q8-21 12-10Q23-9 21 2Q26 12 17 16Q0 20-17 16Z',
    faces: ({ light, shade }) => [
      fill('M21 2Q26 12 17 16Q0 20-17 16Q-22 14-23 9Q-14 12-9 6Q0 10 5 2Q17 3 16-9Q22-6 21 2Z', shade),
      fill('M-19 0Q-20-6-12-6Q-10-17-2-15Q5-17 6-12Q4-6-2-8Q-4-1-10-3Q-14 3-19 0Z', light),
    ],
  },
  obelisk: {
    outline: 'M-13 18V13H-9V9H-6L-4-17 0-23 4-17 6 9H9V13H13V18Z',
    faces: ({ glint, shade, deep }) => [
      fill('M0-23L4-17 6 9H2L1.5-16ZM5 9H9V13H5ZM8 13H13V18H8Z', shade),
      fill('M-4-17L0-23 1.5-16Z', glint),
      line('M-6 9H6M-9 13H9', deep, 0.8),
      line('M-1-12l1.5 2-1.5 2-1.5-2ZM-1-5V0M-3-3H0M-3 3H0V6', '#2a8fa0', 0.9),
    ],
  },
} satisfies Record<string, Shape>
