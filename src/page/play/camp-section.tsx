import type { JSX } from 'preact'
import type { Action } from '../../game/events.js'
import { countOf, inWords, lackOf, sumOf, type Goods } from '../../game/goods.js'
import { describeUpgrade } from '../../game/rules/abilities.js'
import { CAMP_STAGES, UPGRADES } from '../../game/state.js'
import { Meter } from '../panel/meter.js'
import { Icon } from '../shell/icon.js'
import { useShortcuts } from '../shell/shortcuts.js'
import { Sprite } from '../shell/sprite.js'
import { CAMP_TITLES, counted } from '../wording.js'
import { campPicture } from './pieces.js'
import { Price } from './price.js'
import type { Seat } from './seat.js'
import { useSavings } from './use-savings.js'

/** The goal: the camp's next stage, what each stage costs, and the upgrades that compete with it. */
export function CampSection({ session, runner }: Seat): JSX.Element {
  const { game, me } = session
  const { settings, catalogue } = game.world.view
  const player = game.player(me)
  const held = sumOf(catalogue.resources, [player.pack, player.stock])
  const cost = game.nextCost(me)
  const next = Math.min(CAMP_STAGES, player.stage + 1)
  const affords = (price: Goods): boolean => !game.outcome && countOf(lackOf(price, held)) === 0
  const buy = (price: Goods | undefined, action: Action): void => {
    if (!price || game.outcome) return
    if (!affords(price)) return runner.refuse(`You need another ${inWords(lackOf(price, held))} for that.`)
    if (action.type === 'upgrade') session.noteSaving?.(action.upgrade)
    runner.give({ to: player.camp, action })
  }
  const build = (): void => buy(cost, { type: 'build' })
  const upgrade = (position: number): void => {
    const name = UPGRADES[position]
    if (!player.upgrades.includes(name)) buy(game.terms.upgrades[name], { type: 'upgrade', upgrade: name })
  }
  useShortcuts([
    { keys: ['b'], shown: ['B'], does: 'Go home and build', run: build },
    {
      keys: ['1', '2', '3'],
      shown: ['1', '2', '3'],
      does: 'Go home and buy an upgrade',
      run: (key) => upgrade(Number(key) - 1),
    },
    { keys: ['k'], shown: ['K'], does: 'Walk to your camp', run: () => runner.give({ to: player.camp }) },
    {
      keys: ['t'],
      shown: ['T'],
      does: 'Walk to the town',
      run: () =>
        game.world.town ? runner.give({ to: game.world.town }) : runner.refuse('This map has no town.'),
    },
  ])

  const { savings, isStale } = useSavings({ session, runner })
  const canBuild = cost !== undefined && affords(cost)
  return (
    <section class="camp" aria-label="Your camp">
      <div class="goal">
        <Sprite picture={campPicture(player, next)} />
        <div>
          <h2>{cost ? `Build the ${CAMP_TITLES[next].toLowerCase()}` : 'Camp finished'}</h2>
          <p class="fine">
            {game.players.length > 1
              ? `First to build all ${CAMP_STAGES} wins`
              : `Build all ${CAMP_STAGES} to win`}
          </p>
        </div>
        {cost && (
          <button
            type="button"
            class={canBuild ? 'primary' : undefined}
            aria-disabled={!canBuild}
            title="Go home and build (B)"
            onClick={build}
          >
            Build
          </button>
        )}
      </div>
      <ul class="meters" aria-label="Next cost">
        {catalogue.resources
          .filter((name) => cost && (cost[name] > 0 || held[name] > 0))
          .map((name) => (
            <Meter
              key={name}
              name={name}
              settings={settings}
              count={held[name]}
              of={cost?.[name] ?? 0}
              isGoal
            />
          ))}
      </ul>
      <ol class="camp-stages" aria-label="Costs of the stages">
        {game.terms.stages.map((price, built) => (
          <li
            key={built}
            class={built < player.stage ? 'built' : undefined}
            aria-current={built === player.stage && 'step'}
          >
            <b>{CAMP_TITLES[built + 1]} </b>
            {built < player.stage ? (
              <span class="price">
                <Icon name="check" /> Built
              </span>
            ) : (
              <Price goods={price} settings={settings} />
            )}
          </li>
        ))}
      </ol>
      <ul class="upgrades" aria-label="Upgrades">
        {UPGRADES.map((name, position) => {
          const { name: title, effect } = describeUpgrade(settings.game, name)
          const price = game.terms.upgrades[name]
          const isOwned = player.upgrades.includes(name)
          return (
            <li key={name}>
              <button
                type="button"
                class={isOwned ? 'owned' : undefined}
                aria-disabled={isOwned || !affords(price)}
                title={`${effect}, for ${inWords(price)} (${position + 1})`}
                onClick={() => upgrade(position)}
              >
                <b>{title}</b>
                <span class="fine">{effect}</span>
                {isOwned ? (
                  <span class="price">
                    <Icon name="check" /> Yours
                  </span>
                ) : (
                  <Price goods={price} settings={settings} />
                )}
                {!game.outcome && (
                  <Saving
                    turns={(isOwned ? player.turnsSaved : savings)?.[name]}
                    isStale={isStale && !isOwned}
                  />
                )}
              </button>
            </li>
          )
        })}
      </ul>
    </section>
  )
}

/** A saving in the few words that a card has room for. */
function Saving({ turns, isStale }: { turns?: number; isStale: boolean }): JSX.Element {
  const pays = turns !== undefined && turns > 0
  return (
    <span class={['saving', !pays && 'none', isStale && 'stale'].filter(Boolean).join(' ')}>
      {turns !== undefined && (pays ? `Saves ~${counted(turns, 'turn')}` : 'Won’t pay off')}
    </span>
  )
}
