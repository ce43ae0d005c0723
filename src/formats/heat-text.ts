import type { ResourceSurvey, SurveyReport } from '../analysis/survey/survey-report.js'

const SHADES = '░▒▓█'
const LINE_WIDTH = 100
const GAP = '   '
/** Blocks along a side, at two characters each. A larger grid is halved. */
const MOST_BLOCKS = 32

/** Lines that show where each resource of a survey lands, side by side as far as they fit. */
export function formatHeat(report: SurveyReport): string[] {
  const { columns, rows, block } = report.heat
  const merge = Math.ceil(Math.max(columns, rows) / MOST_BLOCKS)
  const panels = report.resources.map((resource) => panel(report, resource, merge))
  if (panels.length === 0) return []

  const side = block * merge
  const lines = [
    `Where it lands${side > 1 ? `, in blocks of ${side}×${side} hexes` : ''}: ` +
      `· never, ${SHADES} up to the mean units a hex in brackets`,
  ]
  const width = Math.max(...panels.flat().map((line) => line.length))
  const abreast = Math.max(1, Math.floor((LINE_WIDTH + GAP.length) / (width + GAP.length)))
  for (let first = 0; first < panels.length; first += abreast) {
    const group = panels.slice(first, first + abreast)
    const joined = (at: number): string => group.map((each) => each[at].padEnd(width)).join(GAP)
    lines.push('', ...group[0].map((_, at) => joined(at).trimEnd()))
  }
  return lines
}

function panel(
  { heat: grid, orientation }: SurveyReport,
  { name, heat }: ResourceSurvey,
  merge: number,
): string[] {
  const units = merged(heat, grid.columns, grid.rows, merge)
  const land = merged(grid.land, grid.columns, grid.rows, merge)
  const most = Math.max(...units.flat())
  const staggered = orientation === 'pointy' && grid.block * merge === 1
  const mark = (mean: number, walkable: number): string => {
    if (mean > 0) return SHADES[Math.ceil((mean / most) * SHADES.length) - 1].repeat(2)
    return walkable > 0 ? '· ' : '  '
  }
  const picture = units.map(
    (means, row) =>
      (staggered && row % 2 ? ' ' : '') + means.map((mean, col) => mark(mean, land[row][col])).join(''),
  )
  return [`${name} (${Number(most.toPrecision(2))})`, ...picture]
}

/** The mean of each square of `merge` by `merge` values, as rows. */
function merged(values: readonly number[], columns: number, rows: number, merge: number): number[][] {
  const meanAt = (left: number, top: number): number => {
    const square: number[] = []
    for (let row = top; row < Math.min(rows, top + merge); row++) {
      square.push(...values.slice(row * columns + left, row * columns + Math.min(columns, left + merge)))
    }
    return square.reduce((sum, value) => sum + value) / square.length
  }
  return Array.from({ length: Math.ceil(rows / merge) }, (_, row) =>
    Array.from({ length: Math.ceil(columns / merge) }, (_, col) => meanAt(col * merge, row * merge)),
  )
}
