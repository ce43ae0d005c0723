import { checkSize, SettingsSyntaxError } from './syntax-tree.js'

/** Bytes 0x80 to 0x9f in Windows-1252. Some Node releases decode them as Latin-1, so they are spelled out. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ'

/** The text of a settings file, without a byte-order mark. Bytes may be UTF-8, UTF-16 or Windows-1252. */
export function decode(input: string | Uint8Array): string {
  checkSize(input.length)
  if (typeof input === 'string') checkSize(new TextEncoder().encode(input).length)
  const text = typeof input === 'string' ? input : decodeBytes(input)
  if (text.startsWith('\0') || text.startsWith('\0', 1)) {
    throw new SettingsSyntaxError(
      'This is not text in UTF-8, UTF-16 or Windows-1252.',
      'Save the settings as UTF-8.',
    )
  }
  return text.replace(/^\ufeff+/, '')
}

/** The text of some bytes in UTF-8, UTF-16 or Windows-1252, of any size. */
export function decodeBytes(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes)
  try {
    return new TextDecoder(marked ?? 'utf-8', { fatal: true }).decode(bytes)
  } catch {
    if (marked) {
      throw new SettingsSyntaxError(
        `The file starts as ${marked.toUpperCase()} but does not go on so.`,
        'Save it again as UTF-8.',
      )
    }
    refuseMixedEncodings(new TextDecoder().decode(bytes))
    return decodeWindows1252(bytes)
  }
}

/** The text of some bytes that are known to be Windows-1252. */
export function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (mark) => WINDOWS_1252[mark.charCodeAt(0) - 0x80])
}

/**
 * UTF-8 with a stray byte must not pass for Windows-1252, which would garble its names and change its seed.
 * True Windows-1252 forms a UTF-8 character only by rare accident, and never an accented letter or a quote.
 */
function refuseMixedEncodings(asUtf8: string): void {
  const count = (pattern: RegExp): number => asUtf8.match(pattern)?.length ?? 0
  if (!/[\u00a0-\u00ff\u2010-\u20ac]/.test(asUtf8) && count(/[\u0080-\ufffc]/g) <= count(/\ufffd/g)) return
  const line = asUtf8.slice(0, asUtf8.indexOf('\ufffd')).split(/\r\n?|\n/).length
  throw new SettingsSyntaxError(
    `The file is UTF-8, but line ${line} holds a character in another encoding.`,
    'Type that character again, and save the file as UTF-8.',
  )
}

/** Settings open with an ASCII character, so UTF-16 shows in a zero byte even without a mark. */
function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be'
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined
}
