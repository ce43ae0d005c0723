import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate/browser'
import { CEILINGS } from '../core/settings/ceilings.js'
import { parseSettings } from '../core/settings/parse-settings.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { SettingsError } from '../core/settings/settings-error.js'
import { crc32, fromBase64, toBase64, unpackWithin } from './bytes.js'
import { FormatError } from './format-error.js'

/**
 * A link ends in `#world=VERSION.PACKED.CHECK`. PACKED is deflated text in base64url: a line of JSON with
 * the seed, then the settings as they were written. CHECK comes last, so that a link without it was cut off.
 */
const OPENING = 'world='
const VERSION = 1
const CHECK_DIGITS = 8
/** Browsers refuse addresses from about a million characters. */
const MOST_CHARACTERS = 1_000_000
/** Room for the seed's line beside the largest settings. */
const MOST_BYTES = CEILINGS.fileBytes + 4096
const ASK_AGAIN = 'Ask for it again, or for the settings file.'

/** What a link is made from. */
export interface LinkSource {
  /** The settings as written, comments included. */
  text: string
  /** The seed of the world, which overrides any in the text. */
  seed: string
  /** The settings file's name. Only whether it ends in `.hjson` travels. */
  file?: string
}

/** What a link holds. */
export interface LinkContents extends Required<LinkSource> {
  /** The checked settings, with the link's seed in them. */
  settings: Settings
}

/**
 * The fragment, `#` included, that shares a world.
 * @throws SettingsError if the settings are not valid, and FormatError if they are too large for a link.
 */
export function encodeLink({ text, seed, file }: LinkSource): string {
  parseSettings(text, { file })
  parseSettings({ seed })
  const hjson = file?.toLowerCase().endsWith('.hjson') || undefined
  const packed = deflateSync(strToU8(`${JSON.stringify({ seed, hjson })}\n${text}`), { level: 9 })
  const body = toBase64(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  const fragment = `#${OPENING}${VERSION}.${body}.${checkOf(body)}`
  if (fragment.length <= MOST_CHARACTERS) return fragment
  throw new FormatError('These settings are too large for a link. Send the settings file instead.')
}

/**
 * The world in a link or its fragment; undefined if it is not a share link at all.
 * @throws FormatError if it is cut off, damaged, too large or from a later version.
 */
export function decodeLink(link: string): LinkContents | undefined {
  const fragment = link.slice(link.indexOf('#') + 1)
  if (fragment === '' || !OPENING.startsWith(fragment.slice(0, OPENING.length))) return undefined
  if (fragment.length > MOST_CHARACTERS) throw tooLarge()
  const { header, text } = unpack(bodyOf(fragment.slice(OPENING.length)))
  const { seed, hjson } = header
  if (typeof seed !== 'string') throw damaged()
  const file = hjson === true ? 'settings.hjson' : 'settings.json'
  try {
    // The reader admits no image path that names a host, so a link cannot make the page ask one.
    const settings = { ...parseSettings(text, { file }), seed: parseSettings({ seed }).seed }
    return { text, seed, file, settings }
  } catch (cause) {
    if (!(cause instanceof SettingsError)) throw cause
    const message = `The settings in this link are not valid. ${ASK_AGAIN}\n${cause.message}`
    throw new FormatError(message, { cause })
  }
}

function bodyOf(fields: string): string {
  // Mail wraps long lines, and prose puts a bracket or a full stop after a link.
  const [version, body = '', ending] = fields.replace(/\s|%20|%0[ad]/gi, '').split('.', 3)
  if (/^\d{1,6}$/.test(version) && Number(version) > VERSION) {
    throw new FormatError(
      `This link is version ${version}, and this Hexlode reads up to version ${VERSION}. Update Hexlode.`,
    )
  }
  const check = /^[\da-f]*/.exec(ending ?? '')?.[0] ?? ''
  if (check.length < CHECK_DIGITS) {
    throw new FormatError(`This link is cut off: its end is missing. Copy the whole of it. ${ASK_AGAIN}`)
  }
  if (version !== String(VERSION) || check !== checkOf(body)) throw damaged()
  return body
}

function unpack(body: string): { header: Record<string, unknown>; text: string } {
  try {
    const packed = fromBase64(body.replaceAll('-', '+').replaceAll('_', '/'))
    const bytes = unpackWithin(new Inflate(), packed, MOST_BYTES)
    if (bytes) {
      const content = strFromU8(bytes)
      const lineEnd = content.indexOf('\n')
      return { header: { ...JSON.parse(content.slice(0, lineEnd)) }, text: content.slice(lineEnd + 1) }
    }
  } catch {
    throw damaged()
  }
  throw tooLarge()
}

function checkOf(body: string): string {
  return crc32(strToU8(body)).toString(16).padStart(CHECK_DIGITS, '0')
}

function damaged(): FormatError {
  return new FormatError(`This link is damaged: part of it was changed or lost on the way. ${ASK_AGAIN}`)
}

function tooLarge(): FormatError {
  return new FormatError('This link holds more than a settings file may. Ask for the settings file instead.')
}
