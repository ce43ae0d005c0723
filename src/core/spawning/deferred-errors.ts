/** Holds back what plugins throw, so that the tick or the action in which they threw is still carried out whole. */
export class DeferredErrors {
  private errors: unknown[] = []

  /** The result of some work that calls a plugin; undefined if it throws. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work()
    } catch (error) {
      this.errors.push(error)
      return undefined
    }
  }

  /** Throws the first error since the last call, if there was one. */
  rethrow(): void {
    const { errors } = this
    if (errors.length === 0) return
    this.errors = []
    throw errors[0]
  }
}
