import type { Skill } from '../../core/settings/schema/game-schema.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import type { SurveyReport } from '../../analysis/survey/survey-report.js'
import { Observable } from '../../page/observable.js'

/** What the page asks of the survey's worker. */
export interface SurveyJob {
  settings: Settings
  seeds: number
  /** Games between bots on each map; may be 0. */
  games: number
  skill: Skill
}

/** What that worker tells the page: the findings so far, or why it stopped. */
export interface SurveyReply {
  report?: SurveyReport
  failure?: string
}

interface SurveyState extends SurveyReply {
  job?: SurveyJob
  running: boolean
}

/** One survey at a time, off the main thread. */
export class SurveyRun extends Observable<SurveyState> {
  private worker?: Worker

  constructor() {
    super({ running: false })
  }

  start(job: SurveyJob): void {
    this.stop()
    const worker = new Worker(new URL('./survey-worker.ts', import.meta.url), { type: 'module' })
    const take = (reply: SurveyReply): void => {
      if (worker !== this.worker) return
      this.update(reply)
      if (reply.failure !== undefined || reply.report?.seeds === job.seeds) this.stop()
    }
    worker.onmessage = ({ data }: MessageEvent<SurveyReply>) => take(data)
    worker.onerror = () =>
      take({ failure: 'The survey could not run. Reload the page, or try a smaller map.' })
    worker.postMessage(job)
    this.worker = worker
    this.update({ job, running: true, report: undefined, failure: undefined })
  }

  /** Ends the worker at once. The findings so far stay. */
  stop(): void {
    this.worker?.terminate()
    this.worker = undefined
    this.update({ running: false })
  }
}
