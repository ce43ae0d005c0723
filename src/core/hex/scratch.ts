/** A smaller buffer costs little, and would only push out a larger one. */
const LEAST_KEPT = 16_384

/** The buffer that was used last, until the garbage collector wants it. */
let spare: WeakRef<Int32Array> | undefined

/**
 * Lends `work` a buffer with one entry a cell, whose contents are left over from its last use. The first touch
 * of new memory costs a plain map a third of its time, so a program that makes several maps reuses one buffer.
 */
export function withScratch<Result>(size: number, work: (scratch: Int32Array) => Result): Result {
  if (size < LEAST_KEPT) return work(new Int32Array(size))
  const kept = spare?.deref()
  const scratch = kept?.length === size ? kept : new Int32Array(size)
  // `work` may call a user's code, which may make another map meanwhile.
  const keep = scratch === kept ? spare : new WeakRef(scratch)
  spare = undefined
  try {
    return work(scratch)
  } finally {
    spare = keep
  }
}
