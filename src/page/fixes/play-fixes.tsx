import type { JSX } from 'preact'
import { parseSettings } from '../../core/settings/parse-settings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { decode } from '../../core/settings/text/decode.js'
import type { Doc } from '../../workbench/editing/document.js'
import { download } from '../download.js'
import { putSettings } from '../generation/put-settings.js'
import { sameSettings, type SettingsFile } from '../generation/settings-file.js'
import type { WorldStore } from '../generation/world-store.js'
import { Observable, useObserved } from '../observable.js'
import { Notice } from '../shell/notice.js'
import { usePage } from '../shell/page.js'
import { FixList } from './fix-list.js'

/** Settings, with their file. Those that the workbench handed over unsaved have none. */
interface Version {
  settings?: Settings
  file?: SettingsFile
}

/** A fix that has been made. */
interface Made {
  text: string
  fixed: Doc
  before: Version
  after: Version
}

/** Changes Play's settings: in their file if the page may write it, and otherwise in the page alone. */
class Fixer extends Observable<{ made?: Made; trouble?: Error }> {
  /** The revision that the last change left on disk. */
  private revision?: string

  make(store: WorldStore, made: Made): Promise<void> {
    this.revision = made.before.file?.revision
    return this.goTo(store, made.after, made)
  }

  async goTo(store: WorldStore, { file, settings }: Version, made?: Made): Promise<void> {
    try {
      if (file?.bytes && this.revision) {
        const revision = await putSettings(file.bytes, this.revision)
        if (!revision) throw new Error(`${file.name} has changed on disk meanwhile. Edit it by hand.`)
        this.revision = revision
      }
      if (file) store.follow({ ...file, revision: this.revision })
      else if (settings) void store.apply(settings)
      this.update({ made, trouble: undefined })
    } catch (error) {
      this.update({ trouble: error as Error })
    }
  }
}

const fixer = new Fixer({})

/** The fixes for the settings that Play could make no map of. */
export function PlayFixes(): JSX.Element {
  const { store } = usePage()
  const { file: own, settings } = useObserved(store)
  const file = own?.settings && settings && !sameSettings(own.settings, settings) ? undefined : own
  const doc = file?.bytes
    ? { text: decode(file.bytes), file: file.name }
    : { text: JSON.stringify(settings, undefined, 2), file: 'settings.json' }
  const choose = (fixed: Doc, text: string): void => {
    const parsed = parseSettings(fixed.text, { file: fixed.file })
    const bytes = new TextEncoder().encode(fixed.text)
    const after = { settings: parsed, file: file && { ...file, bytes, settings: parsed, error: undefined } }
    void fixer.make(store, { text, fixed, before: { file, settings }, after })
  }
  return (
    <FixList doc={doc} seed={store.seed || undefined} saves={Boolean(file?.revision)} onChoose={choose} />
  )
}

/** What the last fix did, with a way back, for as long as its settings are in use. */
export function LastFix(): JSX.Element | null {
  const { store } = usePage()
  const { settings, file } = useObserved(store)
  const { made, trouble } = useObserved(fixer)
  if (trouble)
    return (
      <Notice about={trouble} kind="error" title="The settings were not changed">
        <p>{trouble.message}</p>
      </Notice>
    )
  if (!made?.after.settings || !settings || file?.error || !sameSettings(settings, made.after.settings))
    return null
  const isSaved = made.before.file?.revision !== undefined
  return (
    <Notice
      about={made}
      kind="news"
      title={isSaved ? `The fix is saved in ${made.fixed.file}` : 'The fix holds in this page only'}
    >
      <p>{made.text}</p>
      <div class="row">
        <button type="button" onClick={() => fixer.goTo(store, made.before)}>
          Undo the fix
        </button>
        {!isSaved && (
          <button
            type="button"
            onClick={() => download(made.fixed.file, made.fixed.text, 'application/octet-stream')}
          >
            Download {made.fixed.file}
          </button>
        )}
      </div>
    </Notice>
  )
}
