import type { JSX } from 'preact'
import { share } from '../../formats/survey-text.js'
import type { ResourceSurvey, Statistic } from '../../analysis/survey/survey-report.js'
import { counted, figure } from '../../page/wording.js'
import { useWorkbench } from '../state/workbench-state.js'

/** More kinds of amount than this are given as a range. */
const MOST_AMOUNTS = 6

/** The colour of a chart that is about no one resource. */
export const NEUTRAL = 'var(--sea)'

interface HistogramProps {
  name: string
  statistic: Statistic
  color: string
  show?: (value: number) => string
}

/** How one figure varied over the maps. Its lowest and highest open their seeds. */
export function Histogram({ name, statistic, color, show = figure }: HistogramProps): JSX.Element {
  const workbench = useWorkbench()
  const { lowest, median, highest, lowestSeed, highestSeed, histogram } = statistic
  if (lowest === highest) return <p class="constant">Always {show(lowest)}.</p>
  const most = Math.max(...histogram.map(({ maps }) => maps))
  const end = (word: string, value: number, seed: string): JSX.Element => (
    <button type="button" class="quiet" title={`Open seed ${seed}`} onClick={() => workbench.showSeed(seed)}>
      {word} <b>{show(value)}</b>
    </button>
  )
  return (
    <div class="histogram">
      <div class="bars" role="img" aria-label={`${name}, from ${show(lowest)} to ${show(highest)}`}>
        {histogram.map(({ from, to, maps }) => (
          <span
            key={from}
            title={`${show(from)}${to > from ? ` to ${show(to)}` : ''}: ${counted(maps, 'map')}`}
          >
            {maps > 0 && <span style={{ height: `${(100 * maps) / most}%`, background: color }} />}
          </span>
        ))}
      </div>
      <div class="ends">
        {end('lowest', lowest, lowestSeed)}
        <span>
          median <b>{show(median)}</b>
        </span>
        {end('highest', highest, highestSeed)}
      </div>
    </div>
  )
}

/** The share of a resource's deposits that held each amount. */
export function Amounts({
  amounts,
  color,
}: Pick<ResourceSurvey, 'amounts'> & { color: string }): JSX.Element {
  const all = amounts.reduce((sum, { deposits }) => sum + deposits, 0)
  const perBar = Math.ceil(amounts.length / MOST_AMOUNTS)
  const bars = amounts.flatMap((_, at) => (at % perBar === 0 ? [amounts.slice(at, at + perBar)] : []))
  return (
    <ul class="amounts" aria-label="Deposits by amount">
      {bars.map((bar) => {
        const deposits = bar.reduce((sum, amount) => sum + amount.deposits, 0)
        const [first, last] = [bar[0].units, bar[bar.length - 1].units]
        return (
          <li key={first}>
            <span>{first === last ? counted(first, 'unit') : `${first}–${last}`}</span>
            <span class="meter">
              <span style={{ width: `${(100 * deposits) / all}%`, background: color }} />
            </span>
            <b>{share(deposits, all)}</b>
          </li>
        )
      })}
    </ul>
  )
}
