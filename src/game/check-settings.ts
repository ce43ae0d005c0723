import type { Settings } from '../core/settings/schema/settings-schema.js'
import { checkGeneration, type CheckOptions, type CheckReport } from '../analysis/check-generation.js'
import { generateWorld } from '../core/world/generate-world.js'
import { startGame } from './start-game.js'
import { playWarnings } from './rules/winnable.js'

/**
 * Tries the settings' own seed, the worst case of their ranges, and a batch of seeds named 1, 2, 3…
 * It also warns of idle spawners, and of a camp that cannot be finished, on the map of their own seed.
 */
export function checkSettings(settings: Settings, options: CheckOptions = {}): CheckReport {
  const report = checkGeneration(settings, options)
  const seed = settings.seed ?? '1'
  if (report.failures.some((failure) => (failure.seed ?? seed) === seed)) return report
  const warnings = playWarnings(startGame(generateWorld(settings, { seed })))
  report.warnings.push(...warnings.map((warning) => `Seed ${JSON.stringify(seed)}: ${warning}`))
  return report
}
