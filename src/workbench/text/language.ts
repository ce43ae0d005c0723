import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language'
import { tags } from '@lezer/highlight'

const QUOTED = /^(?:"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)/
const LITERAL = /^(?:-?\d[\d.eE+-]*|true|false|null)\b/
const BEFORE_COLON = /^\s*:/

interface Reading {
  inComment: boolean
}

/** CodeMirror's own JSON knows neither comments nor Hjson. This only colours the text; parseSettings finds the errors. */
function token(stream: StringStream, reading: Reading): string | null {
  if (reading.inComment || stream.match('/*')) {
    reading.inComment = !stream.match(/^.*?\*\//)
    if (reading.inComment) stream.skipToEnd()
    return 'comment'
  }
  if (stream.match(/^(?:\/\/|#).*/)) return 'comment'
  if (stream.match(LITERAL)) return 'number'
  if (stream.match(QUOTED) || stream.match(/^[^\s{}[\],:]+/))
    return stream.match(BEFORE_COLON, false) ? 'propertyName' : 'string'
  stream.next()
  return null
}

/** The colours of settings in JSON or Hjson. */
export const settingsLanguage = [
  StreamLanguage.define<Reading>({
    startState: () => ({ inComment: false }),
    token,
    languageData: { commentTokens: { line: '//' } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--accent-dark)' },
      { tag: tags.string, color: 'var(--good)' },
      { tag: tags.number, color: '#17569f' },
      { tag: tags.comment, color: 'var(--ink-soft)', fontStyle: 'italic' },
    ]),
  ),
]
