import { PlacementError, type Shortfall } from '../../core/resources/refusals/placement-error.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import type { World } from '../../core/world/world.js'
import { makeWorld } from '../../page/generation/jobs.js'
import { sameRules } from '../../page/generation/settings-file.js'
import type { WorldStore } from '../../page/generation/world-store.js'
import { Observable } from '../../page/observable.js'
import { unmetProblem, type Problem } from '../editing/problems.js'

/** Milliseconds for which an outdated job may run on, so that a moving slider still shows maps. */
const GRACE = 700

/** The workbench's map, as it was generated. */
interface PreviewState {
  seed: string
  /** The last good map. */
  world?: World
  /** Why the last map that was asked for was not made. */
  failure?: Problem
  /** Whether a map has been asked for, and has yet to be made or refused. */
  busy: boolean
  /** Set while a worker makes it. */
  stagesDone?: number
}

/** What a map is made from. */
interface MapRequest {
  settings: Settings
  seed: string
}

/** Makes the map of the newest settings and seed, at most once a frame. */
export class Preview extends Observable<PreviewState> {
  private wanted?: MapRequest
  private job?: { controller: AbortController; since: number }
  private readonly pace = { isSlow: false }

  /** Play's map stands in as the last good one until another is made. */
  constructor(
    seed: string,
    private readonly store: WorldStore,
  ) {
    super({ seed, world: store.state.world, busy: false })
  }

  /** The settings and seed of the map that is on its way, or else of the one on show. */
  get newest(): MapRequest | undefined {
    return (this.state.busy && this.wanted) || this.state.world
  }

  /** Asks for a map. With no settings, the last ones serve. */
  ask(settings = (this.wanted ?? this.state.world)?.settings, seed = this.state.seed): void {
    const { wanted, job } = this
    if (!settings) return this.update({ seed })
    if (isSameRequest({ settings, seed }, wanted)) return
    this.wanted = { settings, seed }
    if (job) setTimeout(() => job.controller.abort(), job.since + GRACE - performance.now())
    if (!this.state.busy) requestAnimationFrame(() => void this.work())
    this.update({ seed, busy: true })
  }

  /** Resolves once no map is on its way. */
  async settled(): Promise<void> {
    let unsubscribe = (): void => {}
    if (this.state.busy)
      await new Promise<void>((resolve) => (unsubscribe = this.subscribe(({ busy }) => busy || resolve())))
    unsubscribe()
  }

  /** Stops a worker, and keeps the last map. The same request may then be asked for again. */
  drop(): void {
    this.wanted = undefined
    this.job?.controller.abort()
  }

  /** Drops the request, and says so in place of its map. */
  cancel(): void {
    this.drop()
    const remedy = 'Change a setting or the seed to try again.'
    this.update({ failure: { path: [], key: '', message: 'The new map was cancelled.', remedy } })
  }

  private async work(): Promise<void> {
    for (let request; this.wanted && this.wanted !== request;) {
      request = this.wanted
      const job = (this.job = { controller: new AbortController(), since: performance.now() })
      try {
        const { signal } = job.controller
        const world = (await this.borrow(request, signal)) ?? (await this.make(request, signal))
        this.update({ world, failure: undefined })
      } catch (error) {
        if (job.controller.signal.aborted) request = undefined
        else this.update({ failure: problemOf(error as Error, request.settings) })
      }
    }
    this.job = undefined
    this.update({ busy: false, stagesDone: undefined })
  }

  /** Play's map, if it is the one requested and no turn has changed it. Two of the largest would not fit side by side. */
  private async borrow(request: MapRequest, signal: AbortSignal): Promise<World | undefined> {
    if (this.store.state.progress) await untilIdle(this.store, signal)
    const { world, game } = this.store.state
    return isSameRequest(request, world) && !game?.state.tick ? world : undefined
  }

  private make({ settings, seed }: MapRequest, signal: AbortSignal): Promise<World> {
    const onProgress = (stagesDone: number): void => this.update({ stagesDone })
    return makeWorld(settings, seed, { signal, onProgress, pace: this.pace })
  }
}

/** Whether two requests, or the maps made from them, have the same seed, and the same settings apart from theirs. */
export function isSameRequest(one: MapRequest, other?: MapRequest): boolean {
  return one.seed === other?.seed && sameRules(one.settings, other.settings)
}

/** Resolves once Play's own map is made or refused. Aborting rejects. */
function untilIdle(store: WorldStore, signal: AbortSignal): Promise<void> {
  let unsubscribe: () => void
  return new Promise<void>((resolve, reject) => {
    unsubscribe = store.subscribe(({ progress }) => progress || resolve())
    signal.addEventListener('abort', () => reject(signal.reason))
  }).finally(() => unsubscribe())
}

function problemOf(error: Error, settings: Settings): Problem {
  const shortfall = error instanceof PlacementError ? error : (error.cause as Shortfall | undefined)
  return shortfall
    ? unmetProblem(shortfall, settings)
    : { path: [], key: '', message: error.message, remedy: '' }
}
