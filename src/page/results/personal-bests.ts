/** The version of the stored form. A later one is left as it is. */
const VERSION = 1
const FORMAT = 'hexlode-bests'
/** Records of single maps beyond this many are dropped, the least recently played first. */
const MOST_MAPS = 300

/** The best that has been done on some settings at one difficulty. */
export interface Best {
  /** Stands for the settings, less their seed, and the rivals. Games of different rules are not compared. */
  rules: string
  /** The map; null for the best on any map. */
  seed: string | null
  score: number
  /** The turns of the fastest finished camp; null until there is one. */
  turns: number | null
}

/** A game that is over. */
export type Result = Best & { seed: string }

/** The stored text of some bests. */
export function writeBests(bests: readonly Best[]): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, bests })
}

/** The bests in a stored text, or in none; undefined if it is damaged or from a later release. */
export function readBests(text: string | null): Best[] | undefined {
  if (text === null) return []
  try {
    const { format, version, bests } = JSON.parse(text)
    return format === FORMAT && version === VERSION && bests.every(isBest) ? bests : undefined
  } catch {
    return undefined
  }
}

function isBest({ rules, seed, score, turns }: Record<string, unknown>): boolean {
  return (
    typeof rules === 'string' &&
    (seed === null || typeof seed === 'string') &&
    Number.isSafeInteger(score) &&
    (turns === null || Number.isSafeInteger(turns))
  )
}

/** The best on one map, or with a `seed` of null on any. */
export function findBest(bests: readonly Best[], rules: string, seed: string | null): Best | undefined {
  return bests.find((best) => best.rules === rules && best.seed === seed)
}

/** The bests after one more game. Adding the same game again changes nothing. */
export function withResult(bests: readonly Best[], result: Result): Best[] {
  const before = [null, result.seed].map((seed) => findBest(bests, result.rules, seed))
  const after = [null, result.seed].map((seed, position): Best => {
    const { score = 0, turns = null } = before[position] ?? {}
    const times = [turns, result.turns].filter((time) => time !== null)
    return {
      rules: result.rules,
      seed,
      score: Math.max(score, result.score),
      turns: times.length > 0 ? Math.min(...times) : null,
    }
  })
  const all = [...bests.filter((best) => !before.includes(best)), ...after]
  const dropped = all.filter(({ seed }) => seed !== null).slice(0, -MOST_MAPS)
  return all.filter((best) => !dropped.includes(best))
}
