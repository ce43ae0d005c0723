/** Milliseconds of work between two breaks: half a frame. */
const STRETCH = 8

/** A function for long work to await often, so that input and drawing go on. It throws once `signal` is aborted. */
export function breaks(signal?: AbortSignal): () => Promise<void> {
  let since = performance.now()
  return async () => {
    if (performance.now() - since > STRETCH) {
      await new Promise((resolve) => setTimeout(resolve))
      since = performance.now()
    }
    signal?.throwIfAborted()
  }
}
