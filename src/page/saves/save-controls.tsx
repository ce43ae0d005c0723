import type { JSX } from 'preact'
import { useRef, useState } from 'preact/hooks'
import { LONGEST_SAVE } from '../../core/world/saves/save-text.js'
import { loadGame, saveGame } from '../../game/saves/save.js'
import { download } from '../download.js'
import { useObserved } from '../observable.js'
import { Icon } from '../shell/icon.js'
import { Notice } from '../shell/notice.js'
import { usePage } from '../shell/page.js'
import { useShortcuts } from '../shell/shortcuts.js'

/** Exports the game as a file, and imports one. */
export function SaveControls(): JSX.Element {
  const { store, autosave } = usePage()
  const { game } = useObserved(store)
  const [refusal, setRefusal] = useState<Error>()
  const picker = useRef<HTMLInputElement>(null)
  const exportGame = (): void => game && download(`hexlode-turn-${game.state.tick}.json`, saveGame(game))
  const chooseFile = (): void => picker.current?.click()
  const importGame = async (input: HTMLInputElement): Promise<void> => {
    const file = input.files?.[0]
    if (!file) return
    try {
      // One byte past the limit is enough for the loader to refuse it.
      const loaded = loadGame(await file.slice(0, LONGEST_SAVE + 1).text())
      setRefusal(undefined)
      autosave.switchTo()
      store.resume(loaded)
      autosave.keep(loaded)
    } catch (error) {
      setRefusal(error as Error)
    }
    input.value = ''
  }
  useShortcuts([
    { keys: ['o'], shown: ['O'], does: 'Export the game', run: exportGame },
    { keys: ['i'], shown: ['I'], does: 'Import a game', run: chooseFile },
  ])
  return (
    <div class="row">
      <button type="button" class="quiet" disabled={!game} onClick={exportGame}>
        <Icon name="export" />
        Export game
      </button>
      <button type="button" class="quiet" onClick={chooseFile}>
        <Icon name="import" />
        Import game
      </button>
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={({ currentTarget }) => importGame(currentTarget)}
      />
      {refusal && (
        <Notice about={refusal} kind="error" title="That game was not imported">
          <p>{refusal.message}</p>
        </Notice>
      )}
    </div>
  )
}
