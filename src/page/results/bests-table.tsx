import type { JSX } from 'preact'
import { useMemo } from 'preact/hooks'
import { canonicalText } from '../generation/settings-file.js'
import { hashText } from '../hash-text.js'
import type { Session } from '../play/session.js'
import { Icon } from '../shell/icon.js'
import { readStored, siteKey, writeStored } from '../storage.js'
import { capitalised, counted, figure } from '../wording.js'
import { findBest, readBests, withResult, writeBests, type Best, type Result } from './personal-bests.js'

const KEY = 'bests'

interface Records {
  rules: string
  before: Best[]
  after: Best[]
  /** Why this game was not stored, if it was not. */
  problem?: string
}

/** So that a game's new records are still marked when its end screen is opened again. */
const recorded = new WeakMap<Session['game'], Records>()

/** Adds a finished game to the stored bests, once. */
export function recordResult({ game, me }: Session): Records {
  const known = recorded.get(game)
  if (known) return known
  const settings = hashText(canonicalText({ ...game.world.settings, seed: undefined }))
  const rules = `${settings.toString(16)}:${game.players.map(({ bot }) => bot ?? 'person').join()}`
  const isFinished = game.outcome?.reason === 'camp' && game.outcome.winner === me
  const turns = isFinished ? game.state.tick : null
  const result: Result = { rules, seed: game.world.seed, score: game.score(me), turns }
  const stored = readBests(readStored(siteKey(KEY)))
  const records: Records = { rules, before: stored ?? [], after: withResult(stored ?? [], result) }
  if (!stored)
    records.problem = 'The stored bests are damaged or from a later release, and were left as they are.'
  else if (!writeStored(siteKey(KEY), writeBests(records.after)))
    records.problem = 'The browser’s storage is full or blocked, so these are not kept.'
  recorded.set(game, records)
  return records
}

/** The player's best score and fastest win, on this map and on any, with a star on what this game improved. */
export function BestsTable({ session }: { session: Session }): JSX.Element {
  const { game } = session
  const { rules, before, after, problem } = useMemo(() => recordResult(session), [session])
  const { difficulty } = game
  const row = (title: string, seed: string | null): JSX.Element => {
    const was = findBest(before, rules, seed)
    const { score, turns } = findBest(after, rules, seed) as Best
    return (
      <tr>
        <th scope="row">{title}</th>
        <Figure isNew={score > (was?.score ?? 0)} text={figure(score)} />
        <Figure
          isNew={turns !== (was?.turns ?? null)}
          text={turns === null ? 'none yet' : counted(turns, 'turn')}
        />
      </tr>
    )
  }
  return (
    <section class="bests" aria-label="Your bests">
      <table>
        <thead>
          <tr>
            <th scope="col">Your bests{difficulty && ` on ${capitalised(difficulty)}`}</th>
            <th scope="col">Score</th>
            <th scope="col">Fastest win</th>
          </tr>
        </thead>
        <tbody>
          {row('This map', game.world.seed)}
          {row('Any map', null)}
        </tbody>
      </table>
      {problem && <p class="fine">{problem}</p>}
    </section>
  )
}

function Figure({ isNew, text }: { isNew: boolean; text: string }): JSX.Element {
  return (
    <td class={isNew ? 'record' : undefined} title={isNew ? 'A new best' : undefined}>
      {isNew && <Icon name="star" />}
      {text}
      {isNew && <span class="unseen"> (new)</span>}
    </td>
  )
}
