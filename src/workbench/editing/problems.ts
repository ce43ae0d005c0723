import type { Removal, Shortfall } from '../../core/resources/refusals/placement-error.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import type { SettingsProblem } from '../../core/settings/settings-error.js'
import { pathOf, type Path } from '../../analysis/setting-paths.js'

/** Why some settings give no map: they cannot be read, or they cannot be met. */
export interface Problem extends Pick<SettingsProblem, 'line' | 'column' | 'key' | 'message' | 'remedy'> {
  path: Path
  /** Which rule barred how many hexes. */
  removed?: readonly Removal[]
}

/** A promise that cannot be kept, as a problem of the setting that made it. */
export function unmetProblem({ setting, problem, remedy, removed }: Shortfall, settings: Settings): Problem {
  return {
    path: pathOf(setting, settings),
    key: setting,
    message: `Cannot be met: ${problem}.`,
    remedy,
    removed,
  }
}
