import { PlacementError } from '../../core/resources/refusals/placement-error.js'
import { parseSettings } from '../../core/settings/parse-settings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { SettingsError } from '../../core/settings/settings-error.js'
import { generateWorld, type Stage } from '../../core/world/generate-world.js'
import type { World } from '../../core/world/world.js'
import { pathOf, type Path } from '../setting-paths.js'
import { withChange, type SettingsChange } from './changes.js'

/** Why some settings give no world. */
export interface Refusal {
  /** The setting that cannot be met. */
  path: Path
  /** The settings that barred hexes, those that barred most first. */
  rules: Path[]
}

/** Effort is counted as the generator counts it, in cells looked at. These stand for the work that it leaves out. */
const EFFORT = {
  ofTrial: 100_000,
  ofCell: 60,
  ofCellForStart: 20,
  ofCellForPairOfRacers: 100,
  mostForRacers: 100_000_000,
}

/** Tries changes to some settings on some seeds, and counts the effort. */
export class Trials {
  effort = 0
  private readonly outcomes = new Map<string, Refusal | undefined>()

  constructor(
    private readonly written: unknown,
    private readonly seeds: readonly (string | number)[],
  ) {}

  get count(): number {
    return this.outcomes.size
  }

  /** Why the settings are refused with these changes. Undefined if they give a world on every seed. */
  refusalOf(changes: readonly SettingsChange[]): Refusal | undefined {
    const key = JSON.stringify(changes)
    if (!this.outcomes.has(key)) this.outcomes.set(key, this.run(changes.reduce(withChange, this.written)))
    return this.outcomes.get(key)
  }

  private run(input: unknown): Refusal | undefined {
    let settings: Settings | undefined
    const attempts = new Set<{ spent: number }>()
    const onStage = (stage: Stage, world: World): void => {
      if (stage === 'terrain') this.effort += uncountedEffort(world.settings)
      attempts.add(world.internals.generatingPlacer.context.effort)
    }
    try {
      settings = parseSettings(input)
      for (const seed of this.seeds) generateWorld(settings, { seed, onStage })
      return undefined
    } catch (error) {
      if (error instanceof SettingsError) return { path: error.problems[0].path, rules: [] }
      if (!(error instanceof PlacementError)) throw error
      const named = [error.setting, ...error.removed.map(({ rule }) => rule)]
      const [path, ...rules] = named.map((setting) => pathOf(setting, settings as Settings))
      return { path, rules }
    } finally {
      this.effort += [...attempts].reduce((sum, { spent }) => sum + spent, EFFORT.ofTrial)
    }
  }
}

/** The effort of one attempt's terrain and starts. Evening out the starts of a race far outweighs the rest. */
function uncountedEffort({ map, players, fairness }: Settings): number {
  const cells = map.width * map.height
  const pairs = fairness?.measure === 'race' ? players * players : 0
  return (
    cells * (EFFORT.ofCell + players * EFFORT.ofCellForStart) +
    Math.min(EFFORT.mostForRacers, cells * pairs * EFFORT.ofCellForPairOfRacers)
  )
}
