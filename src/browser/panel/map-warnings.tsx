import type { JSX } from 'preact'
import type { World } from '../../world/world.js'
import { Icon } from '../shell/icon.js'

/** What a user should know of a map, if anything. */
export function MapWarnings({ world }: { world: World }): JSX.Element | null {
  if (world.warnings.length === 0) return null
  return (
    <ul class="warnings" aria-label="Warnings">
      {world.warnings.map((warning) => (
        <li key={warning}>
          <Icon name="warning" />
          {warning}
        </li>
      ))}
    </ul>
  )
}
