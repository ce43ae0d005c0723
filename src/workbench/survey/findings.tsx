import type { JSX } from 'preact'
import { resourceColor } from '../../art/palette.js'
import { percent, share } from '../../formats/survey-text.js'
import type {
  RankedSeed,
  ResourceSurvey,
  SeedWins,
  SurveyReport,
} from '../../analysis/survey/survey-report.js'
import { useObserved } from '../../page/observable.js'
import { capitalised, counted, figure } from '../../page/wording.js'
import { Emblem } from '../emblem.js'
import { useWorkbench } from '../state/workbench-state.js'
import { Amounts, Histogram, NEUTRAL } from './charts.js'
import { HeatMap } from './heat-map.js'
import { Wins } from './wins.js'

const SEEDS_SHOWN = 12

/** What a survey has found so far. Each seed that it names opens on a click. */
export function Findings({ report }: { report: SurveyReport }): JSX.Element {
  const { resources, nodes, spread, measure, warned, games } = report
  return (
    <>
      <Ranking report={report} />
      <Failures report={report} />
      {warned && (
        <div class="offer">
          <p>
            {counted(warned.maps, 'map')} came with a warning. {warned.warning}
          </p>
          <SeedButton seed={warned.seed} />
        </div>
      )}
      {games && games.played > 0 && <Wins games={games} />}
      {resources.map((resource) => (
        <Resource key={resource.name} report={report} resource={resource} />
      ))}
      {spread && (
        <section aria-label="Spread between starts">
          <h2>
            Spread between starts <small>the widest on a map, by {measure ?? 'access'}</small>
          </h2>
          <Histogram name="Spread" statistic={spread} color={NEUTRAL} show={percent} />
        </section>
      )}
      {nodes.map(({ name, count }) => (
        <section key={name} aria-label={capitalised(name)}>
          <h2>
            <Emblem name={name} />
            {capitalised(name)} <small>deposits on a map</small>
          </h2>
          <Histogram name={`Deposits of ${name}`} statistic={count} color={NEUTRAL} />
        </section>
      ))}
    </>
  )
}

function Resource({ report, resource }: { report: SurveyReport; resource: ResourceSurvey }): JSX.Element {
  const { name, limit, total, limitReached, amounts, spread } = resource
  const color = resourceColor(name)
  return (
    <section aria-label={capitalised(name)}>
      <h2>
        <Emblem name={name} />
        {capitalised(name)}
        <small>
          limit of {figure(limit)} reached on {share(limitReached, report.maps)}
        </small>
      </h2>
      <Histogram name={`Units of ${name}`} statistic={total} color={color} />
      <div class="pair">
        <HeatMap report={report} resource={resource} />
        <div>
          <h3>Deposits by amount</h3>
          <Amounts amounts={amounts} color={color} />
          {spread && (
            <p class="fine">
              Spread between starts: median {percent(spread.median)}, at most {percent(spread.highest)}.
            </p>
          )}
        </div>
      </div>
    </section>
  )
}

/** The seeds at either end: by the bots' wins where games were played, and otherwise by their scores. */
function Ranking({ report: { best, worst, rankedBy, games } }: { report: SurveyReport }): JSX.Element | null {
  const workbench = useWorkbench()
  const shown = useObserved(workbench.preview).seed
  if (!best || !worst) return null
  const card = (title: string, seed: string, detail: string): JSX.Element => (
    <button type="button" aria-pressed={seed === shown} onClick={() => workbench.showSeed(seed)}>
      <b>
        {title}: seed {seed}
      </b>
      <small>{detail}</small>
    </button>
  )
  const byScore = (title: string, { seed, score }: RankedSeed): JSX.Element =>
    card(title, seed, rankedBy === 'spread' ? `spread of ${percent(score)}` : counted(score, 'unit'))
  const byWins = (title: string, { seed, wins }: SeedWins): JSX.Element =>
    card(title, seed, `wins ${wins.join(', ')}`)
  const luckiest = games?.luckiest
  return (
    <div class="row ranking">
      {luckiest ? byWins('Fairest', luckiest.fairest) : byScore('Best', best)}
      {luckiest ? byWins('Least fair', luckiest.leastFair) : byScore('Worst', worst)}
    </div>
  )
}

function Failures({ report: { causes, failures } }: { report: SurveyReport }): JSX.Element {
  return (
    <>
      {causes.map(({ setting, seeds }) => {
        const own = failures.filter((failure) => failure.setting === setting).slice(0, SEEDS_SHOWN)
        return (
          <div key={setting} class="problem" role="group" aria-label={`Seeds that failed on ${setting}`}>
            <p>
              <b>{counted(seeds, 'seed')} failed</b> on <code>{setting}</code> Seed {own[0].seed}:{' '}
              {own[0].problem}. {own[0].remedy}
            </p>
            <div class="chips">
              {own.map(({ seed }) => (
                <SeedButton key={seed} seed={seed} />
              ))}
            </div>
          </div>
        )
      })}
    </>
  )
}

function SeedButton({ seed }: { seed: string }): JSX.Element {
  const workbench = useWorkbench()
  const isShown = useObserved(workbench.preview).seed === seed
  return (
    <button type="button" class="seed-chip" aria-pressed={isShown} onClick={() => workbench.showSeed(seed)}>
      Seed {seed}
    </button>
  )
}
