import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Game } from '../../game/game.js'
import { sameSettings, type SettingsFile } from '../generation/settings-file.js'
import type { Session } from '../play/session.js'
import { Icon } from '../shell/icon.js'
import { usePage } from '../shell/page.js'
import { capitalised, counted, figure } from '../wording.js'

/** Copies how the game went, in one line, with a link to the same map. Where that is not allowed, it shows the line. */
export function CopyResult({ session }: { session: Session }): JSX.Element {
  const { store } = usePage()
  const [copied, setCopied] = useState(false)
  const [uncopied, setUncopied] = useState<string>()
  const copy = async (): Promise<void> => {
    // Settings too large for a link leave the result without one.
    const link = await linkTo(session.game, store.state.file).catch(() => '')
    const line = `${resultText(session)} ${link}`.trim()
    try {
      await navigator.clipboard.writeText(line)
      setCopied(true)
    } catch {
      setUncopied(line)
    }
  }
  return uncopied ? (
    <input
      type="text"
      readOnly
      aria-label="Your result, to copy"
      value={uncopied}
      ref={(field) => field?.select()}
    />
  ) : (
    <button type="button" aria-live="polite" onClick={copy}>
      <Icon name={copied ? 'check' : 'copy'} />
      {copied ? 'Copied' : 'Copy result'}
    </button>
  )
}

function resultText({ game, me }: Session): string {
  const { difficulty } = game
  const winner = game.outcome?.winner ?? null
  const verb = winner === me ? 'won' : winner === null ? 'drew' : 'lost'
  const best = game.standings().find(({ player }) => player !== me)
  const score = figure(game.score(me)) + (best ? ` to ${figure(best.score)}` : ' points')
  const level = difficulty ? ` on ${capitalised(difficulty)}` : ''
  const seed = JSON.stringify(game.world.seed)
  return `Hexlode ${seed}${level}: ${verb} in ${counted(game.state.tick, 'turn')}, ${score}.`
}

/** An address that opens a game's map. If the page's own settings do not give that map, it carries those that do. */
async function linkTo(game: Game, file?: SettingsFile): Promise<string> {
  const { settings, seed } = game.world
  const { difficulty } = game
  const url = new URL(location.pathname, location.href)
  if (difficulty) url.searchParams.set('difficulty', difficulty)
  if (file?.settings && !file.shared && sameSettings(file.settings, settings)) {
    if (file.preset) url.searchParams.set('preset', file.preset)
    url.searchParams.set('seed', seed)
  } else {
    const { encodeLink } = await import('../../formats/link.js')
    url.hash = encodeLink({ text: JSON.stringify(settings), seed })
  }
  return url.href
}
