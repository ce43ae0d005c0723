import { NO_CELL } from '../../core/hex/board.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { explainCell } from '../../analysis/explain-cell.js'
import type { GenerationHistory } from '../../analysis/generation-history.js'
import type { Stage } from '../../core/world/generate-world.js'
import { restoreWorld } from '../../core/world/snapshot.js'
import type { World } from '../../core/world/world.js'
import type { Recording } from '../generation/recording.js'
import { STAGE_TITLES } from '../generation/stage-titles.js'
import { capitalised, counted, figure, kindTitle, unitsText } from '../wording.js'

/** One moment of a replay. */
export interface Frame {
  stage: Stage
  /** The map at the end of that stage. */
  world: World
  /** The hexes that have asked so far; in any stage but the scatter, all. */
  asked: number
  /** The hex that has just asked, or `NO_CELL`. */
  cell: number
}

/** A recording as numbered frames: one for each stage that did something, and one more for each hex of the scatter. */
export class ReplayFrames {
  /** The stages that have frames, each with its first. */
  readonly stages: { stage: Stage; first: number }[] = []
  readonly length: number
  /** The cells of the scatter, in the order in which they asked. */
  readonly order: Int32Array
  /** For each cell, its place in that order, from 1; 0 if it never asked. */
  readonly turnOf: Int32Array
  private latest?: { stage: Stage; world: World }
  private tally?: { asked: number; totals: Record<string, number> }

  constructor(
    private readonly settings: Settings,
    private readonly recording: Recording,
  ) {
    this.order = recording.asked
    this.turnOf = new Int32Array(settings.map.width * settings.map.height)
    this.order.forEach((cell, position) => (this.turnOf[cell] = position + 1))
    let first = 0
    for (const { stage } of recording.stages) {
      this.stages.push({ stage, first })
      first += stage === 'scatter' ? this.order.length + 1 : 1
    }
    this.length = first
  }

  frame(position: number): Frame {
    const { stage, first } = this.stages.findLast(({ first }) => first <= position) ?? this.stages[0]
    if (this.latest?.stage !== stage)
      this.latest = { stage, world: restoreWorld(this.settings, this.recorded(stage).snapshot) }
    if (stage !== 'scatter') return { ...this.latest, asked: this.order.length, cell: NO_CELL }
    return { ...this.latest, asked: position - first, cell: this.order[position - first - 1] ?? NO_CELL }
  }

  /** The ledger at a frame. The cost follows the distance from the last frame asked about. */
  totalsAt({ stage, world, asked }: Frame): Record<string, number> {
    if (stage !== 'scatter') return world.totals
    const tally = (this.tally ??= { asked: this.order.length, totals: world.totals })
    while (tally.asked !== asked) {
      const sign = Math.sign(asked - tally.asked)
      const cell = this.order[sign > 0 ? tally.asked : tally.asked - 1]
      for (const [name, units] of givenTo(world, cell)) tally.totals[name] += sign * units
      tally.asked += sign
    }
    return { ...tally.totals }
  }

  /** A frame's title: its stage, or what the hex that has just asked was given. */
  headline({ stage, world, asked, cell }: Frame): string {
    if (cell === NO_CELL) return STAGE_TITLES[stage]
    const units = unitsText(givenTo(world, cell))
    const kind = units && world.view.store.kindAt(cell)
    const gift = !kind ? 'nothing' : kind.isResource ? units : `${kindTitle(kind)} (${units})`
    return `Hex ${figure(asked)} of ${figure(this.order.length)} gets ${gift}`
  }

  /** What happens in a frame, in a sentence. */
  narration(frame: Frame, history?: GenerationHistory): string {
    const { stage, world, cell } = frame
    const deposits = counted(world.view.store.count, 'deposit')
    if (stage === 'terrain') return `The ground comes first: ${world.width} by ${world.height} hexes.`
    if (stage === 'starts')
      return `The map gets ${world.town ? 'a town and ' : ''}${counted(world.starts.length, 'start')}.`
    if (stage === 'sites') return `The sites are placed, largest first: ${deposits}.`
    if (stage === 'minimums') return `Each resource gets its minimum: ${deposits} so far.`
    if (stage === 'fairness') return 'Deposits move until the starts are evenly served.'
    // The headline has already said which hex this is.
    if (cell !== NO_CELL)
      return capitalised(this.explanation(frame, cell, history)?.replace(/^Hex \d+ to ask: /, '') ?? '')
    if (this.order.length === 0) return 'No hex asks the allocator: none is free, or every limit is reached.'
    return `Each free hex asks the allocator, ${this.settings.order === 'scan' ? 'row by row' : 'in a shuffled order'}.`
  }

  /** Why a cell has what it has in a frame. It tells nothing of later frames. */
  explanation({ stage, world, asked }: Frame, cell: number, history?: GenerationHistory): string | undefined {
    if (!history) return undefined
    if (stage === 'fairness') return explainCell(world, history, cell)
    const isSettled = stage === 'scatter' ? this.turnOf[cell] <= asked : world.view.store.covering[cell] > 0
    if (isSettled) return explainCell(world, { ...history, finished: history.scattered }, cell)
    return this.turnOf[cell] > 0 ? 'It has yet to ask the allocator.' : undefined
  }

  /** The cells that hold a deposit in a frame and did not in the stage before, if they are few. */
  arrivals({ stage }: Frame): number[] {
    return this.recorded(stage).arrivals
  }

  private recorded(stage: Stage): Recording['stages'][number] {
    return this.recording.stages.filter((recorded) => recorded.stage === stage)[0]
  }
}

/** The units that a hex was given when it asked: those of the deposit that it anchors. */
function givenTo(world: World, cell: number): [string, number][] {
  const { store, catalogue } = world.view
  if (store.anchorAt(cell) !== cell) return []
  return store
    .kindAt(cell)
    .yields.map(({ resource }, slot) => [catalogue.resources[resource], store.unitsAt(cell, slot)])
}
