import type { JSX } from 'preact'
import { download } from '../download.js'
import { sameSettings } from '../generation/settings-file.js'
import { useObserved } from '../observable.js'
import { Notice } from '../shell/notice.js'
import { usePage } from '../shell/page.js'
import { figure } from '../wording.js'

/** What a player must know of saving: a save that cannot be read or written, or a game on other settings. */
export function SaveNotices(): JSX.Element {
  const { store, autosave } = usePage()
  const { game, settings, file, failure, progress } = useObserved(store)
  const { others, forked, failing } = useObserved(autosave)
  const unreadable = others.filter(({ game }) => !game)
  const isOutdated = game && settings && !failure && !progress && !sameSettings(game.world.settings, settings)
  const downloadAll = (): void =>
    unreadable.forEach(({ text }) => download('hexlode-unreadable-save.json', text))
  return (
    <>
      {unreadable.length > 0 && (
        <Notice about={unreadable.length} kind="warning" title="A saved game could not be loaded">
          <p>{unreadable[0].reason}</p>
          <p class="fine">It has been left as it is. New games are saved beside it.</p>
          <div class="row">
            <button type="button" onClick={downloadAll}>
              Download it
            </button>
            <button type="button" onClick={() => unreadable.forEach((slot) => autosave.discard(slot))}>
              Discard it
            </button>
          </div>
        </Notice>
      )}
      {forked && forked === game && (
        <Notice about={forked} kind="news" title="Another tab is playing too">
          <p>Each tab now saves a game of its own, and the panel offers the other.</p>
        </Notice>
      )}
      {failing && (
        <Notice about="storage" kind="warning" title="This game is not being saved">
          <p>The browser’s storage is full or blocked. Play on, and use Export game to keep it.</p>
        </Notice>
      )}
      {isOutdated && (
        <Notice about={game} kind="warning" title="This game has other settings">
          <p>It keeps the settings that it began with, and {file?.name} differs from them.</p>
          <button type="button" onClick={() => store.generate(settings.seed ?? game.world.seed)}>
            Show the map of {file?.name}
          </button>
        </Notice>
      )}
    </>
  )
}

/** Offers each unfinished game in storage but the one on show. A turn on another map replaces only this tab's. */
export function ResumeOffers(): JSX.Element {
  const { store, autosave } = usePage()
  const { game } = useObserved(store)
  const { saved, others } = useObserved(autosave)
  return (
    <>
      {saved && saved !== game && !saved.outcome && (
        <div class="offer">
          <p>Your game at turn {figure(saved.state.tick)} is kept until you move on this map.</p>
          <button type="button" onClick={() => store.resume(saved)}>
            Resume
          </button>
        </div>
      )}
      {others.map((slot) => {
        const other = slot.game
        if (!other || other.outcome) return null
        const resume = (): void => {
          autosave.switchTo(slot)
          store.resume(other)
        }
        return (
          <div key={slot.key} class="offer">
            <p>
              Also saved: turn {figure(other.state.tick)} on “{other.world.seed}”.
            </p>
            <button type="button" class="quiet" onClick={() => autosave.discard(slot)}>
              Discard
            </button>
            <button type="button" onClick={resume}>
              Resume
            </button>
          </div>
        )
      })}
    </>
  )
}
