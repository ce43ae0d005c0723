/** A save that cannot be loaded. The message says why, for a player. */
export class SaveError extends Error {
  override readonly name = 'SaveError'

  constructor(
    /** `later` is a save of a later release; `settings` needs a plugin, or holds settings that are refused. */
    readonly problem: 'damaged' | 'oversized' | 'later' | 'settings',
    message: string,
    /** @internal What is wrong with a damaged save, without the advice to a player. */
    readonly fault?: string,
  ) {
    super(message)
  }
}

/** Refuses a save unless something holds. `fault` says what is wrong otherwise. */
export function assertSave(holds: unknown, fault: string): asserts holds {
  if (!holds)
    throw new SaveError(
      'damaged',
      `This save is damaged: ${fault}. Load another copy, or start a new game.`,
      fault,
    )
}
