import type { JSX } from 'preact'
import { useMemo } from 'preact/hooks'
import { likelyMistakes } from '../../analysis/likely-mistakes.js'
import type { World } from '../../core/world/world.js'
import { Icon } from '../shell/icon.js'

/** What a user should know of a map, if anything. */
export function MapWarnings({ world }: { world: World }): JSX.Element | null {
  const warnings = useMemo(() => [...likelyMistakes(world.settings), ...world.warnings], [world])
  if (warnings.length === 0) return null
  return (
    <ul class="warnings" aria-label="Warnings">
      {warnings.map((warning) => (
        <li key={warning}>
          <Icon name="warning" />
          {warning}
        </li>
      ))}
    </ul>
  )
}
