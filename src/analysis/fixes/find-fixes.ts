import type { parseSettings, ParseOptions } from '../../core/settings/parse-settings.js'
import { requireOptions } from '../../core/world/require-options.js'
import { isWithin } from '../setting-paths.js'
import { candidatesFor } from './candidates.js'
import { spelledAsIn, type SettingsChange } from './changes.js'
import { readRefused } from './read-refused.js'
import type { Relaxation } from './relaxations.js'
import { Trials, type Refusal } from './trials.js'

/** A way to get a world from refused settings. */
export interface Fix {
  /** What the changes do, in one sentence. */
  text: string
  /** To be made together, in this order. */
  changes: SettingsChange[]
}

/** How to look for fixes. */
export interface FixOptions extends ParseOptions {
  /** The seed that a fix must give a world on. By default the settings' own, or else 1. */
  seed?: string | number
  /** @internal In place of `seed`: a fix must give a world on all of these. */
  seeds?: readonly string[]
  /** Called before each trial, with the share of the allowed work that is done. */
  onProgress?: (share: number) => void
}

/** Relaxations that are made together, each to a degree. */
type Plan = readonly { relaxation: Relaxation; degree: number }[]

const MOST_FIXES = 4
/** A fix that changes more settings is offered only if the mildest does too. */
const MOST_PARTS = 3
/** The effort for one seed: about a second's, or on a large map enough to make it a few dozen times. */
const EFFORT = { least: 24_000_000, perCell: 2000 }
/** The first fix may take this many times the effort, and until it is found, these trials whatever they cost. */
const FOR_FIRST = { times: 2, trials: 30 }

/**
 * Finds a few changes that each make refused settings give a world, the mildest first. It takes whatever
 * `parseSettings` takes or gives. Settings that already give a world have no fixes.
 * @throws SettingsError if they cannot be read, unless the fault is an amount that a fix mends.
 */
export function findFixes(input: Parameters<typeof parseSettings>[0], options: FixOptions = {}): Fix[] {
  requireOptions(options, "{ seed: 'meadow' }")
  const { written, settings, unreadable } = readRefused(input, options.file)
  const { seeds = [options.seed ?? settings.seed ?? 1], onProgress } = options
  const trials = new Trials(written, seeds)
  const refusal = trials.refusalOf([])
  if (!refusal) return []
  const cells = settings.map.width * settings.map.height
  const allowed = trials.effort + seeds.length * Math.max(EFFORT.least, EFFORT.perCell * cells)
  const found: Plan[] = []
  const mayGoOn = (): boolean => trials.effort < allowed * (found.length > 0 ? 1 : FOR_FIRST.times)
  const stepsOf = (plan: Plan): ReturnType<Relaxation['at']>[] =>
    plan.filter(({ degree }) => degree > 0).map(({ relaxation, degree }) => relaxation.at(degree))
  const changesOf = (plan: Plan): SettingsChange[] =>
    stepsOf(plan).flatMap(({ changes }) =>
      changes.map((each) => ({ ...each, path: spelledAsIn(written, each.path) })),
    )
  const refusalOf = (plan: Plan): Refusal | undefined => {
    onProgress?.(Math.min(1, trials.effort / allowed))
    return trials.refusalOf(changesOf(plan))
  }

  /** Adds some relaxations in full. If that uncovers another refusal, it adds some for that too, and so on. */
  function extend(plan: Plan, group: readonly Relaxation[], met: readonly Refusal[]): Plan | undefined {
    const longer = [...plan]
    for (const relaxation of group)
      if (!touches(longer, relaxation)) longer.push({ relaxation, degree: relaxation.degrees })
    const mustGoOn = found.length === 0 && trials.count < FOR_FIRST.trials
    if (longer.length === plan.length || !(mustGoOn || mayGoOn())) return undefined
    const next = refusalOf(longer)
    if (!next) return longer
    if (met.some(({ path }) => isWithin(next.path, path))) return undefined
    for (const more of candidatesFor(settings, next)) {
      const whole = extend(longer, more, [...met, next])
      if (whole) return whole
    }
    return undefined
  }

  /** Takes one part of a plan that works back, by bisection, to a degree below which it does not. */
  function soften(plan: Plan, _: unknown, position: number): Plan {
    const withDegree = (degree: number): Plan => plan.with(position, { ...plan[position], degree })
    let [fails, works] = [-1, plan[position].degree]
    while (works - fails > 1 && mayGoOn()) {
      // A limit may be raised by millions, and nearly always needs far less.
      const middle = works > 1000 && works > 4 * fails ? Math.sqrt((fails + 1) * works) : (fails + works) / 2
      const degree = fails < 0 ? 0 : Math.floor(middle)
      if (refusalOf(withDegree(degree))) fails = degree
      else works = degree
    }
    return withDegree(works)
  }

  const useless = new Set<Relaxation>()
  for (const group of candidatesFor(settings, refusal)) {
    if (group.every((one) => useless.has(one) || found.some((plan) => touches(plan, one)))) continue
    const plan = extend([], group, [refusal])
    const softened = plan?.reduce(soften, plan).filter(({ degree }) => degree > 0)
    // What was not softened to the end may ask for needless changes, and serves only for want of another.
    if (softened && (found.length === 0 || mayGoOn())) found.push(softened)
    else for (const one of group) useless.add(one)
  }
  if (unreadable && found.length === 0) throw unreadable

  const lossOf = (plan: Plan): number => stepsOf(plan).reduce((sum, { loss }) => sum + loss + 0.25, 0)
  return found
    .sort((a, b) => lossOf(a) - lossOf(b))
    .filter((plan, rank) => !found.slice(0, rank).some((milder) => includesAll(plan, milder)))
    .filter((plan) => plan.length <= Math.max(MOST_PARTS, found[0].length))
    .slice(0, MOST_FIXES)
    .map((plan) => {
      const texts = stepsOf(plan).map((step) => step.text)
      const text = texts.length > 1 ? `${texts.slice(0, -1).join(', ')}, and ${texts.at(-1)}` : texts[0]
      return { text: `${text[0].toUpperCase()}${text.slice(1)}.`, changes: changesOf(plan) }
    })
}

function touches(plan: Plan, { path }: Relaxation): boolean {
  return plan.some(({ relaxation }) => isWithin(path, relaxation.path) || isWithin(relaxation.path, path))
}

/** Whether a plan changes every setting that another does. */
function includesAll(plan: Plan, other: Plan): boolean {
  return other.every(({ relaxation }) => touches(plan, relaxation))
}
