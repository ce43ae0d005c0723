/** The key of something that this site stores. Sites under different paths of one host keep theirs apart. */
export function siteKey(name: string): string {
  return `hexlode:${new URL('.', location.href).pathname}:${name}`
}

/** What the browser has stored under a key. Blocked storage holds nothing; only a write to it is an error. */
export function readStored(key: string): string | null {
  try {
    return localStorage.getItem(key)
  } catch {
    return null
  }
}

/** Stores something that the page can do without, and says whether it could. */
export function writeStored(key: string, text: string): boolean {
  try {
    localStorage.setItem(key, text)
    return true
  } catch {
    return false
  }
}
