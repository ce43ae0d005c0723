import type { JSX } from 'preact'
import { countOf } from '../../game/goods.js'
import { IconButton } from '../shell/icon.js'
import { useShortcuts } from '../shell/shortcuts.js'
import { ResourceSprite } from '../shell/sprite.js'
import { clockText, figure } from '../wording.js'
import type { Seat } from './seat.js'

/** The goods that the bar has room for. Only those that are carried are listed beyond it. */
const ROOM = 5

/** What the explorer carries, and the turn. */
export function PackBar({ session: { game, me, live }, runner }: Seat): JSX.Element {
  const { pack } = game.player(me)
  const { capacity } = game.abilities(me)
  const carried = countOf(pack)
  const isBuiltWith = (name: string): boolean => game.terms.stages.some((cost) => cost[name] > 0)
  const rank = (name: string): number => (pack[name] > 0 ? 0 : isBuiltWith(name) ? 1 : 2)
  const foremost = game.goods.toSorted((a, b) => rank(a) - rank(b)).slice(0, ROOM)
  const listed = game.goods.filter((name) => pack[name] > 0 || foremost.includes(name))
  const wait = (): void => runner.give({ action: { type: 'wait' } })
  useShortcuts(live ? [] : [{ keys: ['.'], shown: ['.'], does: 'Wait a turn', run: wait }])
  const { tick, terms } = game.state
  return (
    <section class="pack" aria-label="Pack">
      <p class={carried === capacity ? 'gauge full' : 'gauge'}>
        <small>Pack</small> {figure(carried)}/{figure(capacity)}
      </p>
      <ul>
        {listed.map((name) => (
          <li key={name} title={name}>
            <ResourceSprite name={name} settings={game.world.settings} />
            {/* A new key makes a new element, which plays its animation. */}
            <span key={pack[name]} class={pack[name] > 0 ? 'gained' : 'none'}>
              {figure(pack[name])}
            </span>
            <span class="unseen">× {name}</span>
          </li>
        ))}
      </ul>
      <p class="gauge">
        <small>{live ? 'Time' : 'Turn'}</small>{' '}
        {live
          ? clockText((terms.turnLimit - tick) * live.tickTime)
          : `${figure(tick)}/${figure(terms.turnLimit)}`}
      </p>
      {!live && <IconButton icon="wait" label="Wait a turn" shortcut="." onClick={wait} />}
    </section>
  )
}
