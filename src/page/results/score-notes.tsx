import { Fragment, type JSX } from 'preact'
import { scoreText } from '../../game/event-text.js'
import { upgradeSaving } from '../../game/forecast.js'
import { describeUpgrade } from '../../game/rules/abilities.js'
import { UPGRADES } from '../../game/state.js'
import type { Session } from '../play/session.js'

/** How the player's score adds up, and what each upgrade saved or would have saved, where that is known. */
export function ScoreNotes({ session: { game, me } }: { session: Session }): JSX.Element {
  const savings = UPGRADES.map((upgrade) => ({
    name: describeUpgrade(game.world.view.settings.game, upgrade).name,
    text: upgradeSaving(game, me, upgrade).text,
  }))
  return (
    <dl class="score-notes">
      <dt>Your score</dt>
      <dd>{scoreText(game, me)}</dd>
      {savings
        .filter(({ text }) => text)
        .map(({ name, text }) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{text}</dd>
          </Fragment>
        ))}
    </dl>
  )
}
