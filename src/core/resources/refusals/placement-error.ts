/** How many hexes one rule ruled out. Each hex counts once, under the first rule that bars it. */
export interface Removal {
  /** A setting, such as `sites[0].where.terrain`, or a fixed rule, such as `impassable`. */
  rule: string
  /** The rule in words. */
  reason: string
  hexes: number
}

/** A promise of the settings that cannot be kept. */
export interface Shortfall {
  /** The setting, such as `sites[0].count`. */
  setting: string
  /** What went wrong, with the numbers. */
  problem: string
  /** What to change. */
  remedy: string
  asked?: number
  placed?: number
  removed?: readonly Removal[]
}

/** Valid settings that cannot be met. */
export class PlacementError extends Error {
  override readonly name = 'PlacementError'
  /** The setting that cannot be met, such as `sites[0].count`. */
  readonly setting: string
  /** What went wrong, with the numbers. */
  readonly problem: string
  /** What to change. */
  readonly remedy: string
  readonly asked?: number
  readonly placed?: number
  /** Which rule removed how many hexes, most first. */
  readonly removed: readonly Removal[]

  constructor(
    shortfall: Shortfall,
    /** The seed that failed; undefined if no seed could succeed. */
    readonly seed?: string,
    /** How many maps were tried; 0 if the settings were refused outright. */
    readonly attempts = 0,
  ) {
    super(describe(shortfall, seed, attempts))
    this.setting = shortfall.setting
    this.problem = shortfall.problem
    this.remedy = shortfall.remedy
    this.asked = shortfall.asked
    this.placed = shortfall.placed
    this.removed = shortfall.removed ?? []
  }
}

function describe(
  { setting, problem, remedy, removed = [] }: Shortfall,
  seed: string | undefined,
  attempts: number,
): string {
  const tries = attempts > 1 ? `, the last of ${attempts} attempts` : ''
  const context = seed === undefined ? '' : ` (seed ${JSON.stringify(seed)}${tries})`
  const width = String(removed[0]?.hexes).length
  return [
    `${setting} cannot be met: ${problem}${context}.`,
    ...(removed.length > 0 ? ['Hexes ruled out:'] : []),
    ...removed.map(({ rule, reason, hexes }) => {
      const source = rule.includes('.') ? ` (${rule})` : ''
      return `  ${String(hexes).padStart(width)}  ${reason}${source}`
    }),
    remedy,
  ].join('\n')
}
