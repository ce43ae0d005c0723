import { NO_CELL } from '../../hex/board.js'
import { isUnfinished, type SiteBuilder, type SiteTask } from './site-builder.js'
import { SitePool } from './site-pool.js'

/** The dead ends that the first try may meet before the search starts again. Each try may meet half as many more. */
const FIRST_PATIENCE = 20
/** Listing and judging a cell costs at least as much as this many cells of a halo. */
const EFFORT_PER_CANDIDATE = 10

/** One task's prospects at a step of the search. */
interface Options {
  task: SiteTask
  /** Where its next vein may begin. */
  anchors: number[]
  /** Veins still to place. */
  left: number
  /** Whether other deposits can make further places valid for it. */
  mayGain: boolean
}

/**
 * Places every site by a depth-first search that takes back its mistakes, for boards too tight to fill at random.
 * It always goes on with the site that has the least room to spare, so the order of `sites` does not matter.
 * Returns whether it succeeded within `allowedEffort`; if not, the map is as it was.
 */
export function searchSites(builder: SiteBuilder, allowedEffort: number): boolean {
  const { placer, tasks } = builder
  const { context } = placer
  const { effort, land } = context
  const veins = tasks.reduce((sum, { plan }) => sum + plan.veins.length, 0)
  // Even with no mistake, each vein takes a look at the places of the tasks that are left.
  if (veins * veins * EFFORT_PER_CANDIDATE > allowedEffort) return false
  if (tasks.length * land.board.size * EFFORT_PER_CANDIDATE > allowedEffort) return false
  const stopAt = effort.spent + allowedEffort
  const scratch = new Int32Array(land.board.size)
  let patience = 0

  /** Every anchor that a task might take, in the random order that its preferred distance favours. */
  const optionsOf = (task: SiteTask): Options => {
    const { kind, site, settings } = task.plan
    const pool = new SitePool(context, kind, scratch, settings.preferredDistance, task.start)
    const anchors: number[] = []
    for (let anchor; (anchor = pool.draw(task.stream)) !== NO_CELL;) anchors.push(anchor)
    effort.spent += land.board.size
    return { task, anchors, left: 0, mayGain: placer.dependsOnOthers(kind, site) }
  }

  /** Places the rest, from places that have not been ruled out by the steps so far. */
  const solve = (given: readonly Options[]): boolean => {
    const valid = given
      .filter(({ task }) => isUnfinished(task))
      .map((options) => ({
        ...options,
        anchors: options.anchors.filter((anchor) => builder.allows(options.task, anchor)),
        left: options.task.plan.veins.length - options.task.placed,
      }))
    if (valid.length === 0) return true
    const later = valid.map((options) => ({
      ...options,
      anchors: options.mayGain
        ? (given.find(({ task }) => task === options.task) as Options).anchors
        : options.anchors,
    }))
    for (let step; patience > 0 && effort.spent < stopAt && (step = nextStep(valid));) {
      const [position, anchor] = step
      const { task } = valid[position]
      for (const options of [valid[position], later[position]])
        options.anchors = options.anchors.filter((other) => other !== anchor)
      effort.spent += valid.reduce((sum, { anchors }) => sum + anchors.length, 0)
      if (!builder.placeVein(task, anchor)) continue
      if (solve(later)) return true
      builder.liftVein(task)
    }
    patience--
    return false
  }

  for (let allowed = FIRST_PATIENCE; effort.spent < stopAt; allowed *= 1.5) {
    patience = allowed
    if (solve(tasks.map(optionsOf))) return true
    // With patience left, every choice was tried. Only veins, which grow at random, could come out otherwise.
    if (patience > 0 && tasks.every(({ plan }) => plan.veins.every((deposits) => deposits === 1))) break
  }
  return false
}

/** The task to go on with, by its position, and the anchor to try; undefined at a dead end. */
function nextStep(all: readonly Options[]): [position: number, anchor: number] | undefined {
  const rivals = new Map<number, number>()
  let needed = 0
  for (const { anchors, left, mayGain } of all) {
    if (mayGain) continue
    if (anchors.length < left) return undefined
    needed += left
    for (const anchor of anchors) rivals.set(anchor, (rivals.get(anchor) ?? 0) + 1)
  }
  if (rivals.size < needed) return undefined

  // On a board with no hex to spare, the hex that the fewest sites can use comes first.
  const scarcest = rivals.size === needed ? Math.min(...rivals.values()) : undefined
  let best: [number, number] | undefined
  let leastSpare = Infinity
  all.forEach(({ anchors, left }, position) => {
    const anchor = anchors.find(
      (cell) => scarcest === undefined || (rivals.get(cell) ?? scarcest) === scarcest,
    )
    const spare = anchors.length < left ? Number.MAX_VALUE : anchors.length / left
    if (anchor !== undefined && spare < leastSpare) [best, leastSpare] = [[position, anchor], spare]
  })
  return best
}
