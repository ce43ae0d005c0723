import { Fragment, type JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { scoreText } from '../../game/event-text.js'
import { describeUpgrade } from '../../game/rules/abilities.js'
import { canReplay, measureSavings } from '../../game/savings.js'
import { startGame } from '../../game/start-game.js'
import { UPGRADES, type Savings } from '../../game/state.js'
import { breaks } from '../breaks.js'
import { makeWorld } from '../generation/jobs.js'
import type { Session } from '../play/session.js'
import { counted } from '../wording.js'

/** How the player's score adds up, and what each upgrade saved or would have saved, where that is known. */
export function ScoreNotes({ session }: { session: Session }): JSX.Element {
  const { game, me, live } = session
  const { upgrades, turnsSaved } = game.player(me)
  const isReplayed = !live && canReplay(game)
  // Undefined while the replays run. Their rows are there already, so that no button moves when they end.
  const [atStart, setAtStart] = useState<Savings | undefined>(isReplayed ? undefined : {})
  useEffect(() => {
    if (!isReplayed) return
    const job = new AbortController()
    // An imported game may be on a map that its settings cannot make. It goes without these figures.
    savingsAtStart(session, job.signal).then(setAtStart, () => setAtStart({}))
    return () => job.abort()
  }, [session])
  const notes = UPGRADES.flatMap((upgrade) => {
    const isOwned = upgrades.includes(upgrade)
    const turns = (isOwned ? turnsSaved : atStart)?.[upgrade]
    const { name } = describeUpgrade(game.world.view.settings.game, upgrade)
    if (!isOwned && !atStart) return { name, text: '…' }
    return turns === undefined ? [] : { name, text: savingText(turns, isOwned) }
  })
  return (
    <>
      <dl class="score-notes">
        <dt>Your score</dt>
        <dd>{scoreText(game, me)}</dd>
        {notes.map(({ name, text }) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{text}</dd>
          </Fragment>
        ))}
      </dl>
      {notes.length > 0 && (
        <p class="fine">
          From replays by the hints, with and without each. Those not bought count from the first turn.
        </p>
      )}
    </>
  )
}

function savingText(turns: number, isOwned: boolean): string {
  if (turns <= 0) return isOwned ? 'Did not pay for itself' : 'Would not have paid'
  const about = `about ${counted(turns, 'turn')}`
  return isOwned ? `Saved ${about}` : `Would have saved ${about}`
}

/** What the cards of the upgrades that were never bought said before the first turn. */
async function savingsAtStart({ game, me }: Session, signal: AbortSignal): Promise<Savings> {
  const { name, seed, terms, players } = game.state
  const world = await makeWorld(game.world.settings, game.world.seed, { signal })
  const seats = players.map(({ bot }) => bot)
  const opening = startGame(world, { name, seed, seats, turnLimit: terms.turnLimit })
  const unbought = UPGRADES.filter((upgrade) => !game.player(me).upgrades.includes(upgrade))
  return measureSavings(opening, me, unbought, breaks(signal))
}
