import type { JSX } from 'preact'
import { usePage } from '../shell/page.js'
import { useShortcuts } from '../shell/shortcuts.js'
import { counted } from '../wording.js'
import type { Seat } from './seat.js'

/** Below this radius in CSS pixels hexes cannot be told apart, and following a hint zooms in. */
const SMALLEST_RADIUS = 10
const VERBS = { move: 'Go', harvest: 'Harvest', build: 'Build', upgrade: 'Buy', trade: 'Trade', wait: 'Wait' }

/** One line on what to do next, with a button that does it. */
export function Advice({ session: { game, me }, runner, hint, warning }: Seat): JSX.Element | null {
  const { view } = usePage()
  const { order, refusal } = runner.state

  const follow = (): void => {
    if (!hint) return
    if (view.viewport.hexRadius < SMALLEST_RADIUS) view.input.centerOn(view.input.home)
    runner.give(hint.order)
  }
  useShortcuts([
    { keys: ['g'], shown: ['G'], does: 'Follow the hint', run: follow },
    {
      keys: ['e'],
      shown: ['E'],
      does: 'Harvest here',
      run: () => runner.give({ action: { type: 'harvest' } }),
    },
    { keys: ['Escape'], shown: ['Esc'], does: 'Stop walking', run: () => runner.stop() },
  ])
  if (game.outcome) return null

  const isNew = game.score(me) === 0 && game.isAtCamp(me) && !warning
  return (
    <div class={`card advice${refusal ? ' refused' : ''}${warning ? ' warned' : ''}`}>
      <p role="status">
        {isNew && !order && !refusal && <b>Click or tap a hex to walk there and gather. </b>}
        {warning && (
          <b>
            {game.player(warning.player).name} could finish in about {counted(warning.turns, 'turn')}!{' '}
          </b>
        )}
        {refusal ?? hint?.text ?? 'On the way…'}
      </p>
      <button
        type="button"
        class={order ? undefined : 'primary'}
        title={order ? 'Stop (Esc)' : 'Follow the hint (G)'}
        // The second click of a double click on Go would land on Stop.
        onClick={order ? ({ detail }) => detail < 2 && runner.stop() : follow}
      >
        {hint ? VERBS[hint.action.type] : 'Stop'}
      </button>
    </div>
  )
}
