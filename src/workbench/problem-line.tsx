import type { JSX } from 'preact'
import type { Problem } from './editing/problems.js'

/** A problem of the settings in one paragraph, with its setting and its remedy. */
export function ProblemLine({ problem }: { problem: Problem }): JSX.Element {
  return (
    <p class="problem">
      {problem.key && <code>{problem.key}</code>} {problem.message} <b>{problem.remedy}</b>
    </p>
  )
}
