/** Holds back what plugins throw, so that the tick or the action in which they threw is still carried out whole. */
export class DeferredErrors {
  private readonly errors: unknown[] = []

  /** The result of some work that calls a plugin; undefined if it throws. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work()
    } catch (error) {
      this.errors.push(error)
      return undefined
    }
  }

  /** The errors since the last call. */
  drain(): unknown[] {
    return this.errors.splice(0)
  }
}
