import type { MotifName } from '../core/colors/terrain-look.js'
import { disc, fill, line, SVG_START } from './shapes.js'
import { lightnessOf, mix, tonesOf, type Tones } from '../core/colors/tones.js'

/** Where a figure stands in the 128-unit tile. Lists of spots run from back to front. */
type Spot = readonly [x: number, y: number, scale: number]

/** What is drawn on a tile: some large figures, and small ones between them. */
interface Motif {
  spots: readonly Spot[]
  large: (tones: Tones) => string
  small?: (tones: Tones) => string
  /** The ground, if it is not the terrain's colour lit from the top left. */
  ground?: (color: string) => string
}

const ONE: readonly Spot[] = [[64, 64, 1]]
const TWO: readonly Spot[] = [
  [54, 45, 1],
  [75, 83, 0.9],
]
const THREE: readonly Spot[] = [
  [64, 38, 0.9],
  [43, 70, 1],
  [82, 82, 0.95],
]
const FOUR: readonly Spot[] = [
  [60, 36, 0.9],
  [87, 59, 0.85],
  [42, 66, 1],
  [69, 91, 0.95],
]
/** All lie inside a hex of either orientation. */
const BETWEEN: readonly Spot[] = [
  [88, 40, 0.9],
  [30, 50, 0.8],
  [63, 62, 0.7],
  [98, 74, 0.8],
  [45, 96, 1],
]

/** Each variant of a tile moves its figures, so that a field of one terrain shows no pattern. */
const VARIANTS: readonly ((spot: Spot) => Spot)[] = [
  (spot) => spot,
  ([x, y, scale]) => [128 - x, y, scale * 0.92],
  ([x, y, scale]) => [x, 128 - y, scale * 1.04],
]

const flat = (color: string): string => color
const outerSpace = (color: string): string => mix(color, '#12152e', 0.88)
const faint = (markup: string, opacity: number): string => `<g opacity="${opacity}">${markup}</g>`
const pebble = ({ light, shade }: Tones): string =>
  faint(fill('M-5 2L-3-3 2-4 5 0 4 3Z', shade) + fill('M-4 0L-3-3 2-4 3-1Z', light), 0.7)
const star = (): string => faint(fill(disc(0, 0, 1.3) + disc(9, 6, 0.7), '#fff'), 0.7)

const MOTIFS = {
  waves: {
    spots: [
      [50, 50, 1],
      [80, 82, 0.6],
    ],
    ground: flat,
    large: ({ light }) => faint(line('M-14 0Q-7 4 0-3Q7 4 14 0', light, 2.2), 0.7),
  },
  grass: {
    spots: TWO,
    large: ({ light }) =>
      faint(fill('M-24 0Q-22-8-6-8Q4-13 16-8Q28-6 24 1Q20 7 6 6Q-20 11-24 0Z', light), 0.5),
    small: ({ shade }) => faint(line('M-2 0Q-3-4-6-6M0 0Q0-6 1-9M2.5 0Q4-4 7-5', shade, 1.8), 0.55),
  },
  undergrowth: {
    spots: FOUR,
    large: ({ light, shade }) =>
      faint(fill('M-23 7Q-27-3-16-4Q-14-14-3-11Q6-17 13-7Q26-7 23 7Q0 14-23 7Z', shade), 0.42) +
      faint(line('M-19-1Q-15-3-13-2Q-11-11-2-8Q4-13 10-6', light, 2), 0.4),
    small: ({ light }) =>
      faint(line('M0 4Q-2-4-9-5M0 4V-8M0 4Q2-4 9-5M0 4Q-5 0-9 2M0 4Q5 0 9 2', light, 1.7), 0.55),
  },
  hills: {
    spots: FOUR,
    large: ({ light, shade }) =>
      fill('M-30 11C-19 7-16-14-2-14S18 6 30 11Q0 18-30 11Z', light) +
      faint(fill('M-2-14C12-14 18 6 30 11Q18 14 4 14Q14-2-2-14Z', shade), 0.7) +
      faint(line('M-28 10C-18 5-15-14-2-14S17 5 28 10', shade, 1.4), 0.8),
  },
  dunes: {
    spots: TWO,
    large: ({ light, shade }) =>
      faint(fill('M-2-9Q12-7 28 6Q12 10-6 8Q6 1-2-9Z', shade), 0.35) +
      fill('M-28 5Q-14 1-2-9Q6 1-6 8Q-18 9-28 5Z', light),
    small: ({ shade }) => faint(line('M-9 0q4-3 9 0t9 0', shade, 1.4), 0.3),
  },
  peaks: {
    spots: [
      [87, 62, 0.72],
      [59, 56, 1.15],
      [44, 84, 0.5],
      [79, 88, 0.58],
    ],
    large: ({ glint, light, shade, deep }) =>
      fill('M-34 28L-22 4-17 2 0-32 13-14 21 4 25 7 35 28 8 34Z', light) +
      fill('M0-32L13-14 21 4 25 7 35 28 8 34 2 18 7 6-1-8Z', shade) +
      fill('M0-32L-12-8-6-11-4-3 1-9 7-4 12-14Z', glint) +
      line('M-34 28L-22 4-17 2 0-32 13-14 21 4 25 7 35 28', deep, 1.8),
  },
  houses: {
    spots: FOUR,
    large: ({ glint, light, shade, deep }) =>
      line('M-15 14V-2L-8-15H9L16-2V14Z', deep, 3.5) +
      fill('M-15 14V-2H16V14Z', glint) +
      fill('M6 14V-2H16V14Z', light) +
      fill('M-17-1L-8-15H9L18-1Z', shade) +
      fill('M-8 14V4H-2V14ZM9 3H13V8H9Z', deep),
  },
  reeds: {
    spots: THREE,
    large: ({ light, deep }) =>
      faint(fill('M-19 3Q-18-4-4-4Q8-8 17-2Q22 5 8 6Q-14 11-19 3Z', '#4f8fa0'), 0.6) +
      line('M-8 2H3', light, 1.2) +
      faint(line('M13 0V-14M17 1L20-10M9-1L6-10', deep, 1.5) + line('M13-11V-16', deep, 3.4), 0.75),
    small: ({ shade }) => line('M-2 0L-5-7M0 0V-9M2 0L5-6', shade, 1.4),
  },
  furrows: {
    spots: ONE,
    large: ({ light, shade }) =>
      faint(line('M-38-14L14-40M-42 4L32-33M-36 17L41-21M-29 30L42-6M-13 38L38 12', shade, 3), 0.3) +
      faint(line('M-40-5L23-37M-39 10L37-27M-33 24L42-14M-21 34L40 3', light, 4), 0.7),
  },
  pebbles: {
    spots: THREE,
    large: ({ light, shade }) =>
      faint(fill('M-20 1Q-17-7-3-6Q10-10 19-2Q20 5 5 5Q-14 9-20 1Z', light), 0.6) +
      faint(line('M8 9h7M-14 11h4', shade, 1.4), 0.4),
    small: pebble,
  },
  cracks: {
    spots: THREE,
    large: ({ glint, shade }) =>
      faint(line('M-20-3L-8 2 0-5 11-1 20-7M-8 2L-6 12M11-1L14 9M0-5L-2-13', shade, 3), 0.45) +
      faint(line('M-20-4L-8 1 0-6 11-2 20-8', glint, 1.2), 0.8),
  },
  stars: {
    spots: [
      [50, 40, 0.9],
      [78, 88, 0.55],
    ],
    ground: flat,
    large: ({ glint }) => fill('M0-5L1-1 5 0 1 1 0 5-1 1-5 0-1-1Z', glint),
    small: star,
  },
  clouds: {
    spots: THREE,
    large: ({ glint, light }) =>
      faint(fill(disc(-10, 2, 17) + disc(10, -2, 20), light), 0.2) +
      faint(fill(disc(-6, 1, 10) + disc(8, -3, 12), light), 0.25) +
      faint(line('M-16 6Q-2 12 6 2T18-4', glint, 1.5), 0.25),
    small: star,
  },
  asteroids: {
    spots: FOUR,
    large: ({ glint, light, deep }) =>
      fill('M-13 2L-9-9 2-12 12-5 13 5 4 12-8 10Z', light) +
      faint(fill('M-13 2L-9-9 2-12 8-8-4-4Z', glint), 0.6) +
      faint(fill(`M12-5L13 5 4 12-8 10 5 5Z${disc(-2, 1, 2.5)}`, deep), 0.5),
    small: pebble,
  },
  planet: {
    spots: ONE,
    ground: outerSpace,
    large: ({ glint, light, base, shade }) =>
      faint(fill(disc(0, 0, 42), base), 0.15) +
      faint(fill(disc(0, 0, 36), base), 0.25) +
      fill(disc(0, 0, 30), shade) +
      fill(disc(-3, -3, 25.5), base) +
      line('M-23-8Q-6-2 14-14M-21 8Q0 13 18 0', light, 4) +
      line('M-18-16Q-13-22-6-23', glint, 2.5),
    small: star,
  },
  station: {
    spots: ONE,
    ground: outerSpace,
    large: ({ glint, light, base, deep }) =>
      line(disc(0, 0, 31), deep, 13) +
      line('M-30 0H30M0-30V30', base, 5) +
      line(disc(0, 0, 31), light, 8) +
      fill(disc(0, 0, 13), light) +
      fill(disc(-2, -2, 8), glint) +
      fill(disc(22, 22, 2) + disc(-22, 22, 2) + disc(22, -22, 2) + disc(-22, -22, 2), '#ffd34d'),
    small: star,
  },
} satisfies Record<MotifName, Motif>

/** SVG text for a tile of a terrain that has no sprites, in a `#rrggbb` colour. Variants count from 0. */
export function terrainArt(name: MotifName, color: string, variant: number): string {
  const { spots, large, small, ground }: Motif = MOTIFS[name]
  const tones = tonesOf(color)
  // Nothing is lighter than snow, so there the shadows must do the drawing.
  if (lightnessOf(color) > 0.88) Object.assign(tones, { light: '#ffffff', shade: mix(color, '#3c5a8c', 0.4) })
  const [lit, dim] = ground
    ? [ground(color), ground(color)]
    : [mix(color, tones.light, 0.25), mix(color, tones.shade, 0.2)]
  const place = (id: string, at: readonly Spot[]): string[] =>
    at
      .map(VARIANTS[variant % VARIANTS.length])
      .sort((a, b) => a[1] - b[1])
      .map(
        ([x, y, scale]) => `<use href="#${id}" transform="translate(${x} ${y}) scale(${scale.toFixed(2)})"/>`,
      )
  return [
    SVG_START,
    `<defs><linearGradient id="ground" x2="0.7" y2="1"><stop stop-color="${lit}"/><stop offset="1" stop-color="${dim}"/></linearGradient>`,
    `<g id="large">${large(tones)}</g><g id="small">${small?.(tones) ?? ''}</g></defs>`,
    '<rect width="128" height="128" fill="url(#ground)"/>',
    ...place('small', small ? BETWEEN : []),
    ...place('large', spots),
    '</svg>',
  ].join('\n')
}
