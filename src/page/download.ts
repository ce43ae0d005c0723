/** Milliseconds for which a download's address stays valid: the browser may ask where to save it first. */
const KEPT_FOR = 60_000

/** Hands the user a file. */
export function download(name: string, content: BlobPart, type = 'application/json'): void {
  const href = URL.createObjectURL(new Blob([content], { type }))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR)
}
