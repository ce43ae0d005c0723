import { printable } from '../core/settings/settings-error.js'
import type { RankedSeed, SeedWins, Statistic, SurveyReport } from '../analysis/survey/survey-report.js'
import { formatHeat } from './heat-text.js'

const BARS = '▁▂▃▄▅▆▇█'
/** More kinds of amount than this are given as a range. */
const MOST_AMOUNTS = 8
const FAILURES_SHOWN = 10

/** A survey as a report for a terminal: tables, a heat map of each resource, and the seeds that failed. */
export function formatSurvey(report: SurveyReport): string {
  const { seeds, maps, failed, width, height, orientation } = report
  const heading = `${counted(seeds, 'seed')}, ${width}×${height}, ${orientation}: ${counted(maps, 'map')}, ${failed} failed`
  const sections = [totals, amounts, nodes, spreads, formatHeat, ranking, wins, luck, warnings, failures]
  const paragraphs = sections.map((section) => section(report).map(printable).join('\n'))
  return `${[heading, ...paragraphs.filter(Boolean)].join('\n\n')}\n`
}

function totals({ resources, maps }: SurveyReport): string[] {
  return table(
    ['Units on a map', 'lowest', 'median', 'highest', 'limit', 'reached', 'lowest to highest'],
    resources.map(({ name, total, limit, limitReached }) => [
      name,
      ...range(total),
      String(limit),
      share(limitReached, maps),
      sparkline(total),
    ]),
  )
}

function amounts({ resources, maps }: SurveyReport): string[] {
  const rows = resources.map(({ name, amounts }) => {
    const all = amounts.reduce((sum, { deposits }) => sum + deposits, 0)
    const shares =
      amounts.length > MOST_AMOUNTS
        ? `${amounts[0].units} to ${amounts[amounts.length - 1].units} units`
        : amounts.map(({ units, deposits }) => `${counted(units, 'unit')} ${share(deposits, all)}`).join(', ')
    return [name, (all / maps).toFixed(1), shares]
  })
  return table(['Deposits', 'on a map', 'by amount'], rows)
}

function nodes(report: SurveyReport): string[] {
  return table(
    ['Nodes on a map', 'lowest', 'median', 'highest', 'lowest to highest'],
    report.nodes.map(({ name, count }) => [name, ...range(count), sparkline(count)]),
  )
}

function spreads(report: SurveyReport): string[] {
  const figures = [...report.resources, { name: 'the widest', spread: report.spread }]
  return table(
    [
      `Spread between starts${report.measure ? ' (race)' : ''}`,
      'lowest',
      'median',
      'highest',
      'lowest to highest',
    ],
    figures.flatMap(({ name, spread }) =>
      spread ? [[name, ...range(spread, percent), sparkline(spread)]] : [],
    ),
  )
}

function ranking({ best, worst, rankedBy, games }: SurveyReport): string[] {
  // Where games were played, they say better than a spread which seeds are fair.
  if (games?.luckiest || !best || !worst || best.score === worst.score) return []
  const scored = ({ seed, score }: RankedSeed): string =>
    `seed ${JSON.stringify(seed)} (${rankedBy === 'spread' ? `spread ${percent(score)}` : counted(score, 'unit')})`
  const [first, last] = rankedBy === 'spread' ? ['Fairest', 'Least fair'] : ['Richest', 'Poorest']
  return [`${first}: ${scored(best)}. ${last}: ${scored(worst)}.`]
}

function wins({ games }: SurveyReport): string[] {
  if (!games?.played) return []
  const { perMap, skill, played, drawn } = games
  const heading = `${counted(perMap, 'game')} on each map between ${skill} bots: ${played} played, ${drawn} drawn`
  if (drawn === played) return [heading]
  const byChance = percent(1 / games.wins.length)
  const rows = games.wins.map((won, start) => [
    `start ${start + 1}`,
    String(won),
    percent(won / (played - drawn)),
    byChance,
  ])
  return [heading, ...table(['Wins by start', 'games', 'share', 'by chance'], rows)]
}

function luck({ games }: SurveyReport): string[] {
  if (!games?.luckiest) return []
  const { share, byChance, fairest, leastFair } = games.luckiest
  const scored = ({ seed, wins }: SeedWins): string =>
    `seed ${JSON.stringify(seed)} (wins ${wins.join(', ')})`
  return [
    ...table(
      ["A map's luckiest start", 'lowest', 'median', 'highest', 'mean', 'by chance', 'lowest to highest'],
      [['share of wins', ...range(share, percent), percent(share.mean), percent(byChance), sparkline(share)]],
    ),
    '',
    `Fairest: ${scored(fairest)}. Least fair: ${scored(leastFair)}.`,
  ]
}

function warnings({ warned }: SurveyReport): string[] {
  if (!warned) return []
  return [
    `${counted(warned.maps, 'map')} came with a warning. Seed ${JSON.stringify(warned.seed)}: ${warned.warning}`,
  ]
}

function failures({ causes, failures }: SurveyReport): string[] {
  return causes.flatMap(({ setting, seeds }) => {
    const own = failures.filter((failure) => failure.setting === setting).slice(0, FAILURES_SHOWN)
    const names = own.map(({ seed }) => JSON.stringify(seed)).join(', ')
    const [{ seed, problem, remedy }] = own
    return [
      `${counted(seeds, 'seed')} failed on ${setting}: ${names}${seeds > own.length ? ', …' : ''}`,
      `  Seed ${JSON.stringify(seed)}: ${problem}`,
      `  ${remedy}`,
    ]
  })
}

/** Figures are set right; the first and last columns, which are text, left. */
function table(heading: string[], rows: string[][]): string[] {
  if (rows.length === 0) return []
  const lines = [heading, ...rows.map(([name, ...rest]) => [`  ${name}`, ...rest])]
  const widths = heading.map((_, column) => Math.max(...lines.map((line) => line[column].length)))
  const isText = (column: number): boolean => column === 0 || column === heading.length - 1
  return lines.map((line) =>
    line
      .map((cell, column) => (isText(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join('  ')
      .trimEnd(),
  )
}

function range({ lowest, median, highest }: Statistic, show: (value: number) => string = String): string[] {
  return [lowest, median, highest].map(show)
}

function sparkline({ histogram }: Statistic): string {
  if (histogram.length === 1) return 'always the same'
  const most = Math.max(...histogram.map(({ maps }) => maps))
  return histogram.map(({ maps }) => BARS[Math.ceil((maps / most) * BARS.length) - 1] ?? ' ').join('')
}

/** A fraction, to a tenth of a percent. */
export function percent(fraction: number): string {
  return `${(fraction * 100).toFixed(1)}%`
}

/** Rounding never turns "nearly always" into 100%, nor "seldom" into 0%. */
export function share(part: number, whole: number): string {
  const rounded = Math.round((100 * part) / whole)
  if (rounded === 100 && part < whole) return '>99%'
  return rounded === 0 && part > 0 ? '<1%' : `${rounded}%`
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
