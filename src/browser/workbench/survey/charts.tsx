import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { BOARD_COLORS } from '../../../formats/art/palette.js'
import { share } from '../../../formats/survey-text.js'
import { Board } from '../../../hex/board.js'
import { Layout } from '../../../hex/layout.js'
import type { ResourceSurvey, Statistic, SurveyReport } from '../../../world/survey-report.js'
import { traceHex } from '../../map/canvas.js'
import { counted, figure } from '../../wording.js'
import { useBench } from '../state/bench.js'

/** Pixels across a heat map's canvas. */
const HEAT_WIDTH = 480
const HEAT_COLOR = '#7d1607'
/** More kinds of amount than this are given as a range. */
const MOST_AMOUNTS = 6

interface HistogramProps {
  name: string
  statistic: Statistic
  color: string
  show?: (value: number) => string
}

/** How one figure varied over the maps. Its lowest and highest open their seeds. */
export function Histogram({ name, statistic, color, show = figure }: HistogramProps): JSX.Element {
  const bench = useBench()
  const { lowest, median, highest, lowestSeed, highestSeed, histogram } = statistic
  if (lowest === highest) return <p class="constant">Always {show(lowest)}.</p>
  const most = Math.max(...histogram.map(({ maps }) => maps))
  const end = (word: string, value: number, seed: string): JSX.Element => (
    <button type="button" class="quiet" title={`Open seed ${seed}`} onClick={() => bench.showSeed(seed)}>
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

/** Where a resource lands over all maps: the darker a hex, the more. */
export function HeatMap({
  report,
  resource,
}: {
  report: SurveyReport
  resource: ResourceSurvey
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null)
  useLayoutEffect(
    () => void (canvas.current && drawHeat(canvas.current, report, resource.heat)),
    [report, resource],
  )
  const most = Number(Math.max(...resource.heat).toPrecision(2))
  return (
    <figure class="heat">
      <canvas ref={canvas} role="img" aria-label={`Heat map of ${resource.name}`} />
      <figcaption>
        0 <span style={{ background: `linear-gradient(90deg, ${BOARD_COLORS.sand}, ${HEAT_COLOR})` }} />{' '}
        {most} a hex
      </figcaption>
    </figure>
  )
}

function drawHeat(
  canvas: HTMLCanvasElement,
  { heat, orientation }: SurveyReport,
  units: readonly number[],
): void {
  const layout = new Layout(new Board(heat.columns, heat.rows, orientation))
  const { left, top, right, bottom } = layout.bounds
  const scale = HEAT_WIDTH / Math.max(right - left, bottom - top)
  canvas.width = Math.ceil((right - left) * scale)
  canvas.height = Math.ceil((bottom - top) * scale)
  const brush = canvas.getContext('2d') as CanvasRenderingContext2D
  const most = Math.max(...units) || 1
  brush.setTransform(scale, 0, 0, scale, -left * scale, -top * scale)
  units.forEach((mean, block) => {
    const fill = (color: string, amount: number): void => {
      brush.globalAlpha = amount
      brush.fillStyle = color
      brush.fill()
    }
    brush.beginPath()
    traceHex(brush, layout.corners, layout.center(block), 0.96)
    fill(BOARD_COLORS.sand, Math.sqrt(heat.land[block]))
    fill(HEAT_COLOR, mean / most)
  })
}
