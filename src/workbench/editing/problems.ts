import type { Removal, Shortfall } from '../../core/resources/refusals/placement-error.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import type { SettingsProblem } from '../../core/settings/settings-error.js'
import type { Path } from './document.js'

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

/** The path of a setting named as `sites[0].count`. A declared name may itself hold dots and brackets. */
export function pathOf(setting: string, settings: Settings): Path {
  const declared = (['resources', 'nodes', 'terrains', 'tables'] as const).flatMap((section) =>
    Object.keys(settings[section] ?? {}).map((name) => [section, name]),
  )
  const [owner = []] = declared
    .filter((steps) => setting.startsWith(`${steps.join('.')}.`))
    .sort((a, b) => b[1].length - a[1].length)
  // In brackets is a position, or a name in quotes as `showPath` writes one that is no plain word.
  const steps = setting.slice(owner.join('.').length).match(/\[(?:\d+|"(?:[^"\\]|\\.)*")\]|[^.[]+/g) ?? []
  return [...owner, ...steps.map((step) => (step.startsWith('[') ? (JSON.parse(step) as Path)[0] : step))]
}
