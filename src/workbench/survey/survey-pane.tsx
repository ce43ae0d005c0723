import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { MOST_GAMES } from '../../game/survey-games.js'
import { SKILLS, type Skill } from '../../core/settings/schema/game-schema.js'
import { DEFAULT_SEEDS, MOST_SEEDS } from '../../analysis/survey/survey.js'
import { download } from '../../page/download.js'
import { sameRules } from '../../page/generation/settings-file.js'
import { useObserved } from '../../page/observable.js'
import { Icon } from '../../page/shell/icon.js'
import { capitalised, counted, figure } from '../../page/wording.js'
import { useWorkbench } from '../state/workbench-state.js'
import { Findings } from './findings.js'
import { Territories } from './territories.js'
import './survey.css'

/** Runs the settings over many seeds, and charts the findings as they come in. */
export function SurveyPane(): JSX.Element {
  const { survey, draft } = useWorkbench()
  const { settings } = useObserved(draft)
  const { job, report, running, failure } = useObserved(survey)
  const [seeds, setSeeds] = useState(String(job?.seeds ?? DEFAULT_SEEDS))
  const [games, setGames] = useState(String(job?.games ?? 0))
  const [skill, setSkill] = useState<Skill>(job?.skill ?? 'normal')
  const hasRivals = (settings?.players ?? 0) > 1
  const submit = (event: Event): void => {
    event.preventDefault()
    if (running) survey.stop()
    else if (settings)
      survey.start({ settings, seeds: Number(seeds), games: hasRivals ? Number(games) : 0, skill })
  }
  // A survey brings its own seeds.
  const isStale = job && settings && !sameRules(job.settings, settings)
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
        {hasRivals && (
          <div class="field-line">
            <label class="label" for="survey-games">
              Games each
            </label>
            <input
              id="survey-games"
              type="number"
              min={0}
              max={MOST_GAMES}
              disabled={running}
              value={games}
              onInput={({ currentTarget }) => setGames(currentTarget.value)}
            />
            <select
              aria-label="Skill of the bots"
              disabled={running}
              value={skill}
              onChange={({ currentTarget }) => setSkill(currentTarget.value as Skill)}
            >
              {SKILLS.map((name) => (
                <option key={name} value={name}>
                  {capitalised(name)} bots
                </option>
              ))}
            </select>
          </div>
        )}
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
          {hasRivals && ' With some games a seed, equal bots race on each map to show which start wins.'}
        </p>
      )}
      {isStale && <p class="offer">The settings have changed since. Run it again to see what they do now.</p>}
      <Territories />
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
