import type { Game } from '../../game/game.js'
import { loadGame, saveGame } from '../../game/saves/save.js'
import { presetInAddress } from '../generation/settings-file.js'
import { Observable } from '../observable.js'
import { readStored, siteKey } from '../storage.js'

/** Milliseconds without a turn before the game is stored. Leaving the page stores it at once. */
const QUIET_TIME = 300
/** A huge game waits for this many times as long as it takes to store, so that storing never holds up play. */
const QUIET_RATIO = 10

/** A stored save that this release cannot load. */
interface UnreadableSave {
  key: string
  text: string
  reason: string
}

interface AutosaveState {
  /** The game in storage, once it has been loaded or stored. */
  saved?: Game
  /** Each is left as it is until the player discards it. */
  unreadable: readonly UnreadableSave[]
  /** Whether the last attempt to store the game failed. */
  failing: boolean
}

/** Keeps the solo game in the browser's storage: in the first slot that holds nothing unreadable. */
export class Autosave extends Observable<AutosaveState> {
  private slot = 0
  /** What the slot held when it was last read or written. */
  private known: string | null = null
  private pending?: Game
  private quietTime = QUIET_TIME
  private timer?: ReturnType<typeof setTimeout>

  /** Games under different names are kept apart. Trying a preset thus leaves the game on one's own settings alone. */
  constructor(private readonly name = presetInAddress() ? 'preset' : 'save') {
    super({ unreadable: [], failing: false })
    addEventListener('pagehide', () => this.flush())
    document.addEventListener('visibilitychange', () => this.flush())
  }

  /** The stored game, if there is one that can be loaded. */
  load(): Game | undefined {
    const unreadable: UnreadableSave[] = []
    let saved: Game | undefined
    for (this.slot = 0; (this.known = readStored(this.key)) !== null; this.slot++) {
      try {
        saved = loadGame(this.known)
        break
      } catch (error) {
        unreadable.push({ key: this.key, text: this.known, reason: (error as Error).message })
      }
    }
    this.update({ saved, unreadable })
    return saved
  }

  /** Stores a game shortly. */
  keep(game: Game): void {
    this.pending = game
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.flush(), this.quietTime)
    if (this.state.saved !== game) this.update({ saved: game })
  }

  /** Stores now whatever is waiting to be stored. */
  flush(): void {
    const game = this.pending
    if (!game) return
    this.pending = undefined
    // Another tab, perhaps of a later release, may have written since.
    if (readStored(this.key) !== this.known) this.load()
    const began = performance.now()
    try {
      const text = saveGame(game)
      localStorage.setItem(this.key, text)
      this.known = text
      this.update({ saved: game, failing: false })
    } catch {
      this.update({ saved: game, failing: true })
    }
    this.quietTime = Math.max(QUIET_TIME, QUIET_RATIO * (performance.now() - began))
  }

  /** Drops the stored game. */
  forget(): void {
    this.pending = undefined
    if (this.known !== null && readStored(this.key) === this.known) localStorage.removeItem(this.key)
    this.known = null
    this.update({ saved: undefined })
  }

  /** Drops the unreadable saves, and moves the stored game up to the first slot. */
  discardUnreadable(): void {
    const { saved, unreadable } = this.state
    this.forget()
    for (const { key } of unreadable) localStorage.removeItem(key)
    this.load()
    if (saved) this.keep(saved)
    this.flush()
  }

  private get key(): string {
    return siteKey(`${this.name}-${this.slot}`)
  }
}
