import type { Game } from '../../game/game.js'
import { saveGame } from '../../game/saves/save.js'
import { sameRules, type SettingsFile } from '../generation/settings-file.js'
import { Observable } from '../observable.js'
import { readStored, siteKey, writeStored } from '../storage.js'
import { freeKey, readSlots, saveNames, type Slot } from './save-slots.js'

/** Milliseconds without a turn before the game is stored. Leaving the page stores it at once. */
const QUIET_TIME = 300
/** A huge game waits for this many times as long as it takes to store, so that storing never holds up play. */
const QUIET_RATIO = 10

interface AutosaveState {
  /** This tab's game in storage, once it has been loaded or stored. */
  saved?: Game
  /** The other saves, readable or not. Each is left as it is until the player resumes or discards it. */
  others: readonly Slot[]
  /** The game that was moved to a new slot because another tab played on in its own. */
  forked?: Game
  /** Whether the last attempt to store the game failed. */
  failing: boolean
}

/** Keeps the solo game in the browser's storage. A tab writes only over what it has itself read or written. */
export class Autosave extends Observable<AutosaveState> {
  private names: readonly string[] = []
  /** This tab's slot, as it was last read or written. */
  private slot?: Slot
  private pending?: Game
  private quietTime = QUIET_TIME
  private timer?: ReturnType<typeof setTimeout>

  constructor() {
    super({ others: [], failing: false })
    addEventListener('pagehide', () => this.flush())
    addEventListener('storage', () => this.catchUp())
    document.addEventListener('visibilitychange', () => {
      this.flush()
      this.catchUp()
    })
  }

  /** The stored game to go on with under some settings: this tab's last, or else the last of any tab. */
  load(file: SettingsFile): Game | undefined {
    this.names = saveNames(file)
    const slots = readSlots(this.names, [])
    const usable = slots.filter(
      ({ key, game }) =>
        game &&
        (key.startsWith(siteKey(`${this.names[0]}-`)) ||
          (file.settings && sameRules(game.world.settings, file.settings))),
    )
    const lastKeys = [readStored(this.lastKey, 'sessionStorage'), readStored(this.lastKey)]
    const [last] = lastKeys.flatMap((lastKey) => usable.filter(({ key }) => key === lastKey))
    this.take(last ?? usable[0], slots)
    return this.state.saved
  }

  /** Stores a game shortly, in place of this tab's last. */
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
    const ownKey = this.isIntact() ? this.slot?.key : undefined
    const isForked = this.slot && !ownKey
    const began = performance.now()
    try {
      const slot = { key: ownKey ?? freeKey(this.names[0]), text: saveGame(game), game }
      localStorage.setItem(slot.key, slot.text)
      this.take(slot, this.state.others)
      this.update({ failing: false, ...(isForked && { forked: game }) })
      writeStored(this.lastKey, slot.key)
    } catch {
      this.update({ saved: game, failing: true })
    }
    this.quietTime = Math.max(QUIET_TIME, QUIET_RATIO * (performance.now() - began))
  }

  /** Goes on with one of the other saves, or with none in a new slot. An unfinished game joins the others. */
  switchTo(slot?: Slot): void {
    this.flush()
    if (this.state.saved?.outcome) this.forget()
    this.take(slot, readSlots(this.names, this.state.others))
  }

  /** Drops this tab's stored game. */
  forget(): void {
    this.pending = undefined
    if (this.slot) this.discard(this.slot)
    this.take(undefined, this.state.others)
  }

  /** Drops a save, unless another tab has written over it since. */
  discard({ key, text }: Slot): void {
    if (readStored(key) === text) localStorage.removeItem(key)
    this.update({ others: this.state.others.filter((other) => other.key !== key) })
  }

  /** Takes in what other tabs have stored. If one wrote over this tab's unfinished game, that is stored again. */
  private catchUp(): void {
    const { saved, others } = this.state
    if (saved && !saved.outcome && this.slot && !this.isIntact()) {
      this.keep(saved)
      this.flush()
    }
    if (document.hidden) return
    const own = this.isIntact() ? this.slot : undefined
    const slots = readSlots(this.names, own ? [own, ...others] : others)
    this.update({ others: slots.filter((slot) => slot !== own) })
  }

  /** Makes a slot this tab's own, and the rest of `slots` the others. */
  private take(slot: Slot | undefined, slots: readonly Slot[]): void {
    this.slot = slot
    if (slot) writeStored(this.lastKey, slot.key, 'sessionStorage')
    this.update({ saved: slot?.game, others: slots.filter(({ key }) => key !== slot?.key) })
  }

  private isIntact(): boolean {
    return this.slot !== undefined && readStored(this.slot.key) === this.slot.text
  }

  /** Where the key of the slot last played in is stored: for this tab, and for the browser. */
  private get lastKey(): string {
    return siteKey(`${this.names[0]}-last`)
  }
}
