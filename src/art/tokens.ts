import type { PropertyValue } from '../core/resources/deposit-store.js'
import type { WorldView } from '../core/world/world-view.js'
import { LETTER_WIDTH, lettering } from './lettering.js'
import type { Picture } from './pictures.js'
import { INK, SVG_START } from './shapes.js'

/** A value on show. It is red if it is in its deal's first group of `apart`, as a board game's 6 and 8 are. */
type Token = readonly [value: PropertyValue, isRed: boolean]

const MOST_CHARACTERS = 6
const RADIUS = 20
/** A wider row of tokens is shrunk, to stay inside its hex. */
const WIDEST_ROW = 64
/** The pictures of any further values are loaded when they come into view. */
const MOST_PRELOADED = 200

/** The tokens that show a world's dealt values. Each picture is laid over a deposit's, in the same square. */
export class Tokens {
  private readonly dealt: ReadonlyMap<number, number>[]
  private readonly pictures = new Map<string, Picture>()

  constructor(private readonly view: WorldView) {
    this.dealt = view.properties.dealtValues?.map((pairs) => new Map(pairs)) ?? []
  }

  /** The picture of the tokens on the deposit at an anchor, if it was dealt any. */
  at(anchor: number): Picture | undefined {
    const { store, settings, properties } = this.view
    if (this.dealt.length === 0 || store.anchorAt(anchor) !== anchor) return undefined
    const { kind, extras } = store.recordAt(anchor)
    const tokens = (settings.deals ?? []).flatMap(({ property, to, apart }, deal): Token[] => {
      // A deposit with a serial was spawned or placed after the deal.
      if (extras?.serial || !this.dealt[deal]?.has(anchor) || !to.includes(kind.name)) return []
      const value = properties.get(anchor, property) as PropertyValue
      return [[value, apart?.[0]?.includes(value) ?? false]]
    })
    const key = `Tokens_${JSON.stringify(tokens)}`
    if (tokens.length > 0 && !this.pictures.has(key))
      this.pictures.set(key, { key, texture: key, draw: () => tokenArt(tokens) })
    return this.pictures.get(key)
  }

  /** The pictures to load with the map. */
  toPreload(): Picture[] {
    const anchors = this.dealt.flatMap((values) => [...values.keys()])
    return [...new Set(anchors.flatMap((anchor) => this.at(anchor) ?? []))].slice(0, MOST_PRELOADED)
  }
}

/** SVG text for a row of tokens at the foot of a deposit. One is round, unless its text needs more room. */
function tokenArt(tokens: readonly Token[]): string {
  let width = 0
  const row = tokens.map(([value, isRed]) => {
    const characters = [...(value === true ? '✓' : value === false ? '✗' : String(value))]
    if (characters.length > MOST_CHARACTERS) characters.splice(MOST_CHARACTERS - 1, Infinity, '…')
    const half = RADIUS + (Math.max(0, characters.length - 2) * LETTER_WIDTH) / 2
    const face = (y: number, paint: string): string =>
      `<rect x="${-half}" y="${y - RADIUS}" width="${2 * half}" height="${2 * RADIUS}" rx="${RADIUS}" ${paint}/>`
    width += 2 * half
    return `<g transform="translate(${width - half} 0)">
      ${face(6, 'fill="#2a1c14" opacity=".25"')}
      ${face(3, `fill="#c9a56c" stroke="${INK}" stroke-width="2"`)}
      ${face(0, `fill="#fffaf0" stroke="${INK}" stroke-width="2"`)}
      <g transform="scale(${characters.length > 1 ? 0.92 : 1.1})">${lettering(characters, isRed ? '#c62f22' : INK)}</g></g>`
  })
  const scale = Math.min(0.9, WIDEST_ROW / width)
  return `${SVG_START}<g transform="translate(${64 - (scale * width) / 2} 96) scale(${scale})">${row.join('')}</g></svg>`
}
