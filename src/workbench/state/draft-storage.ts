import { readStored, siteKey } from '../../page/storage.js'
import { packDraft, unpackDraft, type StoredDraft } from '../editing/stored-draft.js'

/** Keeps unsaved settings in the browser's storage, and never drops what another tab has put there. */
export class DraftStorage {
  private readonly key: string
  /** What this tab last read there or wrote. */
  private own: string | null = null

  /** Each site has a key in storage for each file that it serves, and for each link. */
  constructor(name: string) {
    this.key = siteKey(`draft:${name}`)
  }

  take(): StoredDraft | undefined {
    const stored = readStored(this.key)
    const draft = stored === null ? undefined : unpackDraft(stored)
    if (draft) this.own = stored
    return draft
  }

  /** Stores a draft, or with none removes the stored one. Says whether a reload would now lose nothing. */
  put(draft?: StoredDraft): boolean {
    const stored = readStored(this.key)
    if (stored !== null && stored !== this.own) return !draft
    try {
      const packed = draft ? packDraft(draft) : null
      if (packed === null) localStorage.removeItem(this.key)
      else localStorage.setItem(this.key, packed)
      this.own = packed
      return true
    } catch {
      return !draft
    }
  }
}
