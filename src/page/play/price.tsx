import type { JSX } from 'preact'
import type { Goods } from '../../game/goods.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { ResourceSprite } from '../shell/sprite.js'
import { figure } from '../wording.js'

/** Some goods, as small pictures with their numbers. */
export function Price({ goods, settings }: { goods: Goods; settings: Settings }): JSX.Element {
  const listed = Object.entries(goods).filter(([, units]) => units > 0)
  return (
    <span class="price">
      {listed.length === 0 && 'Free'}
      {listed.map(([resource, units]) => (
        <span key={resource} title={resource}>
          <ResourceSprite name={resource} settings={settings} />
          {figure(units)}
          <span class="unseen">× {resource} </span>
        </span>
      ))}
    </span>
  )
}
