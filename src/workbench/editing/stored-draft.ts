import type { Doc } from './document.js'

/** Unsaved settings, as the browser keeps them. */
export interface StoredDraft extends Doc {
  /** The text of the file that they were made from. */
  base: string
}

const VERSION = 1

export function packDraft({ text, file, base }: StoredDraft): string {
  return JSON.stringify({ version: VERSION, file, text, base })
}

/** The draft in some stored text; undefined if it is damaged, or from a later release. */
export function unpackDraft(stored: string): StoredDraft | undefined {
  try {
    const { version, text, file, base } = JSON.parse(stored)
    const isWhole = [text, file, base].every((part) => typeof part === 'string')
    return version === VERSION && isWhole ? { text, file, base } : undefined
  } catch {
    return undefined
  }
}
