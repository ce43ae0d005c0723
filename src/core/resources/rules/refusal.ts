/** Why a deposit may not lie somewhere. */
export interface Refusal {
  /** A setting, such as `sites[0].where.terrain`, or a fixed rule, such as `impassable`. */
  rule: string
  /** The rule in words. */
  reason: string
}
