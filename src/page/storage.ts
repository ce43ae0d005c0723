/** The browser's storage, or that of this tab alone. */
type Area = 'localStorage' | 'sessionStorage'

/** The key of something that this site stores. Sites under different paths of one host keep theirs apart. */
export function siteKey(name: string): string {
  return `hexlode:${new URL('.', location.href).pathname}:${name}`
}

/** What the browser has stored under a key. Blocked storage holds nothing; only a write to it is an error. */
export function readStored(key: string, area: Area = 'localStorage'): string | null {
  try {
    return window[area].getItem(key)
  } catch {
    return null
  }
}

/** The keys of all that the browser has stored. */
export function storedKeys(): string[] {
  try {
    return Object.keys(localStorage)
  } catch {
    return []
  }
}

/** Stores something that the page can do without, and says whether it could. */
export function writeStored(key: string, text: string, area: Area = 'localStorage'): boolean {
  try {
    window[area].setItem(key, text)
    return true
  } catch {
    return false
  }
}
