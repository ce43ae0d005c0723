import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { firstOffer } from '../../game/bots/needs.js'
import type { Action } from '../../game/events.js'
import { CAMP_STAGES } from '../../game/state.js'
import { useShortcuts } from '../shell/shortcuts.js'
import type { Seat } from './seat.js'

const NOTHING_SPARE = 'Your camp needs all that you have. To trade all the same, choose what to give.'

/** The town's market, at the foot of the panel. It opens on a trade that helps, or on none if there is none. */
export function TownTrade({ session: { game, me }, runner }: Seat): JSX.Element {
  const { goods, world } = game
  const { tradeRate } = world.view.settings.game
  const { pack, stock } = game.player(me)
  const owned = (name: string): number => pack[name] + stock[name]
  const offer = firstOffer(game, me)
  const [offered, setOffered] = useState<string>()
  const [wanted, setWanted] = useState<string>()
  // Another game, with other goods, may have taken the place of the one in which the choices were made.
  const give = offered && goods.includes(offered) ? offered : offer?.give
  const lack = game.lack(me, CAMP_STAGES)
  const others = goods.filter((name) => name !== give)
  const get =
    [wanted, offer?.get].find((name) => name && others.includes(name)) ??
    others.toSorted((a, b) => lack[b] - lack[a])[0]
  const action: Action | undefined = give === undefined ? undefined : { type: 'trade', give, get }
  const reason = action ? game.whyNot(me, action) : NOTHING_SPARE
  const trade = (): void => (action ? runner.give({ action }) : runner.refuse(NOTHING_SPARE))
  useShortcuts([{ keys: ['x'], shown: ['X'], does: 'Make this trade', worksIn: '.trade select', run: trade }])

  const choice = (
    label: string,
    names: readonly string[],
    value: string | undefined,
    choose: (name: string) => void,
  ): JSX.Element => (
    <label>
      {label}
      <select value={value ?? ''} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {value === undefined && <option value="">No spare</option>}
        {names.map((name) => (
          <option key={name} value={name}>
            {name} ({owned(name)})
          </option>
        ))}
      </select>
    </label>
  )
  return (
    <section class="trade" aria-label="Town market">
      <h2>Market</h2>
      {choice(`Give ${tradeRate}`, goods, give, setOffered)}
      {choice('Get 1', others, get, setWanted)}
      <button
        type="button"
        class={reason ? undefined : 'primary'}
        aria-disabled={Boolean(reason)}
        title={reason ?? 'Trade (X)'}
        onClick={trade}
      >
        Trade
      </button>
    </section>
  )
}
