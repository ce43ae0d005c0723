import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { BOARD_COLORS } from '../../art/palette.js'
import { Board } from '../../core/hex/board.js'
import { Layout } from '../../core/hex/layout.js'
import type { ResourceSurvey, SurveyReport } from '../../analysis/survey/survey-report.js'

/** Pixels across a heat map's canvas. */
const HEAT_WIDTH = 480
const HEAT_COLOR = '#7d1607'

/** Where a resource lands over all maps: the darker a hex, the more. */
export function HeatMap({
  report,
  resource,
}: {
  report: SurveyReport
  resource: ResourceSurvey
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null)
  const { heat, orientation } = report
  const layout = new Layout(new Board(heat.columns, heat.rows, orientation))
  const { left, top, right, bottom } = layout.bounds
  const scale = HEAT_WIDTH / Math.max(right - left, bottom - top)
  // Only those in sight are drawn: all 128 of a large survey would take seconds, at each report.
  useLayoutEffect(() => {
    const element = canvas.current as HTMLCanvasElement
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return
      observer.disconnect()
      const context = element.getContext('2d') as CanvasRenderingContext2D
      context.setTransform(scale, 0, 0, scale, -left * scale, -top * scale)
      context.clearRect(left, top, right - left, bottom - top)
      drawHeat(context, layout, heat.land, resource.heat)
    })
    observer.observe(element)
    return () => observer.disconnect()
  }, [report, resource])
  const most = Number(Math.max(...resource.heat).toPrecision(2))
  return (
    <figure class="heat">
      <canvas
        ref={canvas}
        width={Math.ceil((right - left) * scale)}
        height={Math.ceil((bottom - top) * scale)}
        role="img"
        aria-label={`Heat map of ${resource.name}`}
      />
      <figcaption>
        0 <span style={{ background: `linear-gradient(90deg, ${BOARD_COLORS.sand}, ${HEAT_COLOR})` }} />{' '}
        {most} a hex
      </figcaption>
    </figure>
  )
}

function drawHeat(
  context: CanvasRenderingContext2D,
  layout: Layout,
  land: readonly number[],
  units: readonly number[],
): void {
  const most = Math.max(...units) || 1
  units.forEach((mean, block) => {
    const fill = (color: string, amount: number): void => {
      context.globalAlpha = amount
      context.fillStyle = color
      context.fill()
    }
    context.beginPath()
    for (const { x, y } of layout.cornersOf(block, 0.96)) context.lineTo(x, y)
    fill(BOARD_COLORS.sand, Math.sqrt(land[block]))
    fill(HEAT_COLOR, mean / most)
  })
}
