import type { JSX } from 'preact'
import type { Game } from '../../game/game.js'
import { percent, verdictOf } from '../../analysis/verdict.js'
import type { World } from '../../core/world/world.js'
import { figure } from '../wording.js'
import { Totals } from './meter.js'

/** Two rows of meters. */
const MOST_LISTED = 6

interface LimitsProps {
  world: World
  game?: Game
}

/** The rule in figures: the chance of a hex, and each resource as placed / limit, with what play has left of it. */
export function Limits({ world, game }: LimitsProps): JSX.Element {
  const { settings } = world.view
  // This is `ResourceManager.instance`, but for the moment in which the next map is being made.
  const { limits, totals } = world.manager
  const chance = percent(settings.allocateChance)
  const hasTables = Object.keys(settings.tables).length > 0
  const withTables = settings.allocateChance === 0 ? 'By terrain tables' : `${chance} or a table`
  const isBySites = settings.allocateChance === 0 && settings.sites.length > 0
  const rule = hasTables ? withTables : isBySites ? 'By sites' : `${chance} chance a hex`
  return (
    <section class="limits" aria-label="Limits">
      <h2 title={hasTables ? 'A terrain that has a table rolls on that instead' : undefined}>
        {rule} <small>placed / limit</small>
      </h2>
      <Totals
        settings={settings}
        limits={limits}
        totals={game?.state.tally.placed ?? totals}
        left={game && totals}
        most={MOST_LISTED}
      />
    </section>
  )
}

/** Whether the limits, the chance or the sites decided a map. */
export function Verdict({ world, game }: LimitsProps): JSX.Element {
  const { settings, scatter } = world.view
  const isTopHeavy = settings.order === 'scan' && scatter.asked > 0 && scatter.asked < scatter.eligible
  return (
    <p class="verdict">
      {isTopHeavy
        ? `Only the top rows are filled: with "order": "scan", hexes ask row by row, and every limit was ` +
          `reached after ${figure(scatter.asked)} of ${figure(scatter.eligible)}.`
        : verdictOf(world, game?.state.tally.placed)}
    </p>
  )
}
