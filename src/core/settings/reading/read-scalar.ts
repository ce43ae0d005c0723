import { scalarFault } from '../schema/validate.js'
import type { SettingsCursor } from './settings-cursor.js'
import { choicesOf, remedyFor } from './schema-shapes.js'
import type { Schema } from '../schema/schema.js'
import { fold } from '../text/syntax-tree.js'
import { show, suggest } from '../wording.js'

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/
const PERCENTAGE = /^([+-]?[\d.]+)\s*%$/

/** The number or truth value that a text spells, or else the text itself. */
export function unquote(text: string): string | number | boolean {
  const word = fold(text)
  if (word === 'true' || word === 'false') return word === 'true'
  return NUMBER.test(word) ? Number(word) : text
}

/** Reads a number, text, truth value or fixed word, however it is spelled. */
export function readScalar(schema: Schema, place: SettingsCursor, remedy?: string): unknown {
  const written = place.node.value
  const meant = typeof written === 'string' ? interpret(schema, written) : written
  const fault = scalarFault(schema, meant)
  if (fault === undefined) return Object.is(meant, -0) ? 0 : meant
  const advice = remedy ?? remedyFor(schema)
  return place.report(`${show(written)} ${fault}`, likelyMeaning(schema, written, meant, advice))
}

function interpret(schema: Schema, text: string): unknown {
  const { percent, verbatim, tidy } = schema.hints
  if (schema.definition.type === 'string') return verbatim ? text : (tidy?.(text.trim()) ?? text.trim())
  const word = fold(text)
  const choice = choicesOf(schema).find((choice) => fold(String(choice)) === word)
  // Moving the decimal point is exact where dividing by 100 is not.
  return choice ?? unquote(percent ? word.replace(PERCENTAGE, '$1e-2') : text)
}

function likelyMeaning(schema: Schema, written: unknown, meant: unknown, remedy: string): string {
  const { type } = schema.definition
  if (written === null) return `Leave the key out for its default. ${remedy}`
  const isPlainNumber = typeof meant === 'number' && !String(written).includes('%')
  if (schema.hints.percent && isPlainNumber && meant > 1 && meant <= 100) {
    return `Did you mean ${Number(`${meant}e-2`)}, or "${meant}%"? ${remedy}`
  }
  if (type === 'number' && typeof meant === 'string' && /\d[,\s']\d/.test(meant)) {
    return `Write decimals with a point, and thousands with no separator. ${remedy}`
  }
  if (type === 'string' && isPlainNumber) return `Put it in quotes if it is meant as text. ${remedy}`
  if (type !== 'enum' || typeof written !== 'string') return remedy
  return suggest(written, choicesOf(schema).map(String), remedy)
}
