import type { Game } from '../../game/game.js'
import { loadGame } from '../../game/saves/save.js'
import { canonicalText, type SettingsFile } from '../generation/settings-file.js'
import { hashText } from '../hash-text.js'
import { readStored, siteKey, storedKeys } from '../storage.js'

/** A save in the browser's storage: its game, or the reason why this release cannot load it. */
export interface Slot {
  key: string
  text: string
  game?: Game
  reason?: string
}

/**
 * The names under which a page's games are stored. New games go under the first, which is that of one preset, one
 * share link, or the site's own file. The second, which all presets or all links once shared, may still hold a game.
 */
export function saveNames({ shared, preset, settings }: SettingsFile): string[] {
  if (shared && settings) return [`shared:${hashText(canonicalText(settings)).toString(16)}`, 'shared']
  return preset ? [`preset:${preset}`, 'preset'] : ['save']
}

/** The saves under some names. One that is as it was in `known` is not loaded again. */
export function readSlots(names: readonly string[], known: readonly Slot[]): Slot[] {
  const keys = storedKeys().sort()
  return names
    .flatMap((name) => keys.filter((key) => key.replace(/-\d+$/, '') === siteKey(name)))
    .map((key) => {
      const text = readStored(key) ?? ''
      try {
        return (
          known.find((slot) => slot.key === key && slot.text === text) ?? { key, text, game: loadGame(text) }
        )
      } catch (error) {
        return { key, text, reason: (error as Error).message }
      }
    })
}

/** The first key under a name that holds nothing. */
export function freeKey(name: string): string {
  let number = 0
  while (readStored(siteKey(`${name}-${number}`)) !== null) number++
  return siteKey(`${name}-${number}`)
}
