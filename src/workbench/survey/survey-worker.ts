import { startSurvey } from '../../game/survey-games.js'
import type { SurveyJob, SurveyReply } from './survey-run.js'

/** Milliseconds between reports. */
const REPORT_EVERY = 200

const reply = (message: SurveyReply): void => postMessage(message)

// The page stops a survey by ending its worker, and keeps the last report.
addEventListener('message', ({ data: { settings, ...options } }: MessageEvent<SurveyJob>) => {
  try {
    const surveyor = startSurvey(settings, options)
    while (!surveyor.finished) {
      const due = performance.now() + REPORT_EVERY
      while (!surveyor.finished && performance.now() < due) surveyor.step()
      reply({ report: surveyor.report() })
    }
  } catch (error) {
    reply({ failure: (error as Error).message })
  }
})
