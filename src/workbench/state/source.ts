import { decode } from '../../core/settings/text/decode.js'
import { SettingsSyntaxError } from '../../core/settings/text/syntax-tree.js'
import { putSettings } from '../../page/generation/put-settings.js'
import { fetchSettings, type SettingsFile } from '../../page/generation/settings-file.js'
import type { WorldStore } from '../../page/generation/world-store.js'
import { Observable } from '../../page/observable.js'
import type { Doc } from '../editing/document.js'
import { DraftStorage } from './draft-storage.js'
import { Draft } from './draft.js'

/** Milliseconds without an edit before the draft is stored. Leaving the page stores it at once. */
const QUIET_TIME = 400

/** One version of the settings file. */
interface Version {
  text: string
  /** What a save over it must quote. Undefined if it may not be saved over. */
  revision?: string
  /** Whether its bytes are other than plain UTF-8, which a save writes. */
  isRecoded?: boolean
  /** Whether this page wrote it. */
  isSaved?: boolean
}

interface SourceState {
  /** What the draft was made from. */
  base: Version
  /** The file on disk, if it has changed under unsaved edits and nobody has yet chosen between them. */
  conflict?: Version
  /** Whether the draft is just as it was left before this page was loaded. */
  isRestored: boolean
  saving: boolean
}

/** The file that the draft came from. It follows that file, saves to it, and sees that no edit gets lost. */
export class Source extends Observable<SourceState> {
  readonly draft: Draft
  readonly name: string
  private readonly storage: DraftStorage
  private file: SettingsFile
  private timer?: ReturnType<typeof setTimeout>

  constructor(private readonly store: WorldStore) {
    const file = store.state.file as SettingsFile
    const version = versionOf(file) ?? { text: '{}\n' }
    super({ base: version, isRestored: false, saving: false })
    this.file = file
    this.name = file.name
    this.draft = new Draft({ text: version.text, file: file.name })
    // A link ends in its checksum.
    this.storage = new DraftStorage(file.shared ? location.hash.slice(-8) : file.name)
    this.restore()
    store.subscribe(({ file }) => file && file !== this.file && this.follow(file))
    // After a further edit, to discard the restored ones would take that too.
    this.draft.subscribe(() => this.update({ isRestored: false }))
    this.draft.subscribe(() => this.shelveSoon())
    this.subscribe(() => this.shelveSoon())
    addEventListener('beforeunload', (event) => this.shelve() || event.preventDefault())
    document.addEventListener('visibilitychange', () => this.shelve())
  }

  get isEdited(): boolean {
    return this.draft.state.doc.text !== this.state.base.text
  }

  /** Goes back to the file as it is on disk. This can be undone. */
  revert(): void {
    const base = this.state.conflict ?? this.state.base
    this.update({ base, conflict: undefined, isRestored: false })
    this.draft.replace({ text: base.text, file: this.name })
  }

  /** Settles a conflict for the draft, so that the next save goes over the file on disk. */
  keepDraft(): void {
    this.update({ base: this.state.conflict ?? this.state.base, conflict: undefined, isRestored: false })
  }

  /** Writes a text to the file, and says whether it did. It does not if the file has changed meanwhile. */
  async save({ text }: Doc): Promise<boolean> {
    const { store } = this
    const before = store.state.settings
    this.update({ saving: true })
    // Otherwise the page would take the saved file for an outside edit, and end the game in Play.
    store.adopt(this.draft.state.settings ?? before)
    try {
      const revision = await putSettings(text, this.state.base.revision ?? '')
      if (revision)
        this.update({ base: { text, revision, isSaved: true }, conflict: undefined, isRestored: false })
      else store.adopt(before)
      store.follow(await fetchSettings())
      return revision !== undefined
    } catch (error) {
      store.adopt(before)
      throw error
    } finally {
      this.update({ saving: false })
      this.follow(this.file)
    }
  }

  private restore(): void {
    const stored = this.storage.take()
    const { base } = this.state
    if (!stored || stored.text === base.text) return
    this.draft.replace({ text: stored.text, file: stored.file })
    if (stored.base === base.text) this.update({ isRestored: true })
    else this.update({ base: { ...base, text: stored.base }, conflict: base })
  }

  private follow(file: SettingsFile): void {
    this.file = file
    const version = versionOf(file)
    if (!version || this.state.saving) return
    const { text, revision } = version
    const { base } = this.state
    if (base.isSaved && revision === base.revision) return this.update({ conflict: undefined })
    if (text === base.text || text === this.draft.state.doc.text)
      return this.update({ base: version, conflict: undefined })
    const wasEdited = this.isEdited
    this.update({ conflict: version })
    if (!wasEdited) this.revert()
  }

  private shelveSoon(): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.shelve(), QUIET_TIME)
  }

  private shelve(): boolean {
    return this.storage.put(
      this.isEdited ? { ...this.draft.state.doc, base: this.state.base.text } : undefined,
    )
  }
}

/** Undefined for a file that is missing or is not text. The page says so, and it is never saved over. */
function versionOf({ bytes, revision }: SettingsFile): Version | undefined {
  try {
    if (!bytes) return undefined
    const text = decode(bytes)
    return { text, revision, isRecoded: new TextEncoder().encode(text).length !== bytes.length }
  } catch (error) {
    if (error instanceof SettingsSyntaxError) return undefined
    throw error
  }
}
