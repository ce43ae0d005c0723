import { parseHjson } from './parse-hjson.js'
import { parseJson } from './parse-json.js'
import { SettingsSyntaxError, type SyntaxNode } from './syntax-tree.js'

const FILE_NAME = /^[^\s{"]{1,256}\.h?json$/i

/** Reads Hjson if the file's name says so, and JSON otherwise. Errors that it can read past go to `onError`. */
export function parseText(
  text: string,
  file: string | undefined,
  onError: (error: SettingsSyntaxError) => void,
): SyntaxNode {
  if (FILE_NAME.test(text))
    throw new SettingsSyntaxError('This is the name of a file.', 'Give the contents of the file.', 0)
  if (!text.trim()) throw new SettingsSyntaxError('The settings are empty.', 'Write {} for the defaults.', 0)
  return file?.toLowerCase().endsWith('.hjson') ? parseHjson(text) : parseJson(text, onError)
}
