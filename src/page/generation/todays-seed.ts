import { dailySeed } from '../../game/daily-seed.js'

/** The seed of the map of the day, by the player's own calendar. */
export function todaysSeed(): string {
  const now = new Date()
  const parts = [now.getFullYear(), now.getMonth() + 1, now.getDate()]
  return dailySeed(parts.map((part) => String(part).padStart(2, '0')).join('-'))
}
