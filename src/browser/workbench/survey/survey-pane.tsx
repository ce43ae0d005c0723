import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { DEFAULT_SEEDS, MOST_SEEDS } from '../../../world/survey.js'
import { download } from '../../download.js'
import { sameSettings } from '../../generation/settings-file.js'
import { useObserved } from '../../observable.js'
import { Icon } from '../../shell/icon.js'
import { counted, figure } from '../../wording.js'
import { useBench } from '../state/bench.js'
import { Findings } from './findings.js'

/** Runs the settings over many seeds, and charts the findings as they come in. */
export function SurveyPane(): JSX.Element {
  const { survey, draft } = useBench()
  const { settings } = useObserved(draft)
  const { job, report, running, failure } = useObserved(survey)
  const [seeds, setSeeds] = useState(String(job?.seeds ?? DEFAULT_SEEDS))
  const submit = (event: Event): void => {
    event.preventDefault()
    if (running) survey.stop()
    else if (settings) survey.start({ settings, seeds: Number(seeds) })
  }
  // A survey brings its own seeds.
  const isStale = job && settings && !sameSettings({ ...job.settings, seed: '' }, { ...settings, seed: '' })
  const done = report?.seeds ?? 0
  return (
    <>
      <form class="survey-start" onSubmit={submit}>
        <div class="field-line">
          <label class="label" for="survey-seeds">
            Seeds to try
          </label>
          <input
            id="survey-seeds"
            type="number"
            required
            min={1}
            max={MOST_SEEDS}
            disabled={running}
            value={seeds}
            onInput={({ currentTarget }) => setSeeds(currentTarget.value)}
          />
          <button type="submit" class={running ? undefined : 'primary'} disabled={!running && !settings}>
            {running ? 'Cancel' : 'Run the survey'}
          </button>
        </div>
        {running && <progress aria-label="Seeds tried" value={done} max={job?.seeds} />}
        {job && (
          <p class="verdict" role="status" aria-live={running ? 'off' : 'polite'}>
            {done < job.seeds
              ? `${running ? 'Tried' : 'Stopped after'} ${figure(done)} of ${counted(job.seeds, 'seed')}`
              : `Tried ${counted(done, 'seed')}`}
            {report && `: ${counted(report.maps, 'map')}, ${figure(report.failed)} failed.`}
          </p>
        )}
      </form>
      {!settings && <p class="problem">A survey waits until the settings are mended.</p>}
      {failure && <p class="problem">{failure}</p>}
      {!job && (
        <p class="verdict">
          One map can flatter. A survey makes the map of every seed from 1 up, and shows how much each
          resource varies, where it lands, how fair the starts are, and which seeds fail.
        </p>
      )}
      {isStale && <p class="offer">The settings have changed since. Run it again to see what they do now.</p>}
      {report && <Findings report={report} />}
      {report && !running && (
        <button type="button" onClick={() => download('survey.json', `${JSON.stringify(report)}\n`)}>
          <Icon name="export" />
          Download the findings
        </button>
      )}
    </>
  )
}
