import type { ActionResult, GameEvent } from '../../game/events.js'
import type { Checkpoint, Lease } from '../storage/lease.js'
import { logLine, type LogLine } from '../storage/logs.js'
import { SharedWorld, type Step } from './shared-world.js'

/** A checkpoint is due once the journal is as long as one, or this long, so its cost is spread over the steps. */
const SHORTEST_JOURNAL = 256 * 1024
/** Ticks take little room but some time to replay. */
const MOST_JOURNAL_TICKS = 1500

/** Changes a shared world, and keeps what is needed to make those changes durable. */
export class Recorder {
  readonly sharedWorld: SharedWorld
  /** Whether anything but quiet ticks has happened since the last commit. */
  hasNews = true
  private steps: Step[] = []
  private events: GameEvent[] = []
  private logs: LogLine[] = []
  private readonly spawnerTroubles = new Map<string, string>()
  private needsCheckpoint: boolean
  private checkpointLength: number
  private journal = { length: 0, ticks: 0 }

  /** Rebuilds a shared world from what was stored. */
  constructor(
    private readonly lease: Lease,
    checkpoint: Checkpoint,
    journal: readonly string[],
  ) {
    this.sharedWorld = SharedWorld.load(checkpoint)
    for (const step of journal.flatMap((steps) => JSON.parse(steps) as Step[])) {
      const result = this.sharedWorld.apply(step)
      if (!result.ok) this.log('error', `A stored step is against this release's rules: ${result.reason}`)
    }
    this.needsCheckpoint = journal.length > 0
    this.checkpointLength = checkpoint.game.length
  }

  apply(step: Step): ActionResult {
    const result = this.sharedWorld.apply(step)
    if (!result.ok) return result
    this.steps.push(step)
    if (step.type === 'tick') this.journal.ticks++
    else this.hasNews = true
    for (const event of result.events) this.note(event)
    return result
  }

  log(level: LogLine['level'], message: string): void {
    this.logs.push(logLine(level, message))
    this.hasNews = true
  }

  /** Says that the next commit must hold the whole shared world, as after a change that is not a step. */
  demandCheckpoint(): void {
    this.needsCheckpoint = true
    this.hasNews = true
  }

  /** Makes all changes durable, and gives their events. If it fails, the shared world is ahead of what is stored. */
  async commit(summary: string): Promise<GameEvent[]> {
    const { events, logs, journal } = this
    const steps = this.steps.length > 0 ? JSON.stringify(this.steps) : undefined
    journal.length += steps?.length ?? 0
    const isLong =
      journal.length > Math.max(SHORTEST_JOURNAL, this.checkpointLength) || journal.ticks > MOST_JOURNAL_TICKS
    const checkpoint = this.needsCheckpoint || isLong ? this.sharedWorld.checkpoint : undefined
    if (checkpoint) {
      this.checkpointLength = checkpoint.game.length
      this.journal = { length: 0, ticks: 0 }
    }
    this.steps = []
    this.events = []
    this.logs = []
    this.hasNews = false
    this.needsCheckpoint = false
    await this.lease.commit({ summary, steps, checkpoint, logs })
    return events
  }

  private note(event: GameEvent): void {
    if (event.type === 'refused') {
      if (this.spawnerTroubles.get(event.spawner) !== event.reason)
        this.log('warn', `${event.spawner}: ${event.reason}`)
      this.spawnerTroubles.set(event.spawner, event.reason)
      return
    }
    this.events.push(event)
    this.hasNews = true
    if (event.type !== 'ended') return
    const winner = this.sharedWorld.game.players.find(({ id }) => id === event.winner)?.name
    this.log('info', `Round ${this.sharedWorld.round} ended. ${winner ? `${winner} won.` : 'Nobody won.'}`)
  }
}
