import { findFixes, type Fix } from '../../analysis/fixes/find-fixes.js'
import { SettingsError } from '../../core/settings/settings-error.js'

/** How far the search has come, from 0 to 1, or at its end what it found. */
export type FixesReply = number | Fix[]

addEventListener(
  'message',
  ({ data: { text, ...options } }: MessageEvent<{ text: string; file: string; seed?: string }>) => {
    try {
      postMessage(findFixes(text, { ...options, onProgress: (share) => postMessage(share) }))
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error
      postMessage([])
    }
  },
)
