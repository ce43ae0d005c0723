import { line } from './shapes.js'

/**
 * Each character, and then its strokes as path data, about 10 units wide and 18 high. Strokes look the same everywhere,
 * and need no font, of which the command line has none.
 */
const STROKES = `
  0M0,6Q0,0,5,0T10,6V12Q10,18,5,18T0,12Z 1M2,3L6,0V18 2M0,4C1-2,10-1,10,5C10,9,3,13,0,18H10
  3M1,2C4-2,10,0,9,5Q8,8,4,8Q10,9,10,13C10,19,2,19,0,16 4M8,18V0L0,13H11 5M9,0H2L1,8C6,5,10,8,10,12C10,19,2,19,0,16
  6M8,0Q0,2,0,13A5,5,0,0,0,10,13A5,5,0,0,0,0,13 7M0,0H10L3,18 9M2,18Q10,16,10,5A5,5,0,0,0,0,5A5,5,0,0,0,10,5
  8M5,8A4,4,0,0,1,5,0A4,4,0,0,1,5,8A5,5,0,0,0,5,18A5,5,0,0,0,5,8 AM0,18L5,0L10,18M2,13H8
  BM0,8H4C11,8,11,0,4,0H0V18H5C12,18,12,8,4,8 CM10,2C-3-8-3,26,10,16 DM0,0V18C14,19,14-1,0,0 EM9,0H1V18H9M1,9H8
  FM9,0H1V18M1,9H8 GM9,1C-3-6-3,26,10,17V10H6 HM0,0V18M10,0V18M0,9H10 IM2,0H8M5,0V18M2,18H8 JM9,0V13C9,20,1,19,1,15
  KM1,0V18M10,0L2,9L10,18 LM1,0V18H9 MM0,18V0L5,11L10,0V18 NM0,18V0L10,18V0 OM5,0C-2,0-2,18,5,18S12,0,5,0
  PM1,18V0H5C12,0,12,10,5,10H1 QM5,0C-2,0-2,18,5,18S12,0,5,0M6,14L11,20 RM1,18V0H5C12,0,12,10,5,10H1M5,10L10,18
  SM9,1C0-3-3,7,5,9S10,22,0,16 TM0,0H10M5,0V18 UM0,0V12C0,20,10,20,10,12V0 VM0,0L5,18L10,0 WM-1,0L2,18L5,7L8,18L11,0
  XM0,0L10,18M10,0L0,18 YM0,0L5,10L10,0M5,10V18 ZM0,0H10L0,18H10 -M2,10H9 +M0,10H10M5,5V15 .M5,18H5.1
  …M0,18H.1M5,18H5.1M10,18H10.1 ✓M-2,10L3,16L12,2 ✗M-1,3L11,15M11,3L-1,15`

/** From one character to the next. */
export const LETTER_WIDTH = 15

const strokesOf = (character: string): string | undefined =>
  character === ' ' ? '' : STROKES.split(` ${character.toUpperCase()}M`)[1]?.replace(/\s.*/s, '')

/** Markup of some characters, centred on the origin, `LETTER_WIDTH` each. Small letters are drawn as small capitals. */
export function lettering(characters: readonly string[], color: string): string {
  const width = characters.length * LETTER_WIDTH
  if (characters.some((character) => strokesOf(character) === undefined)) {
    // As character references, no text can be taken for markup.
    const text = characters.map((one) => `&#${/\p{C}/u.test(one) ? 0xfffd : one.codePointAt(0)};`).join('')
    return `<text x="${-width / 2}" y="7" textLength="${width}" lengthAdjust="spacingAndGlyphs" font-family="sans-serif" font-size="20" font-weight="bold" fill="${color}">${text}</text>`
  }
  const letters = characters.map((character, position) => {
    const small = character === character.toUpperCase() ? '' : ' matrix(.9 0 0 .75 .5 4.5)'
    const place = `translate(${(position + 0.5) * LETTER_WIDTH - width / 2 - 5} -9)${small}`
    return `<g transform="${place}">${line(`M${strokesOf(character) || '0,0'}`, color, 3.6)}</g>`
  })
  return letters.join('')
}
