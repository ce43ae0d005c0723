import type { Reply } from '../formats/shared-world.js'

/** A request that is turned down. Its message names the cause and the remedy, and its status is HTTP's. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message)
  }
}

const NEEDS_CLEARING = 'These settings need the world to be cleared'

/** The refusal of settings that a stored world cannot go on under. */
export function needsClearing(why: string): Refusal {
  return new Refusal(409, `${NEEDS_CLEARING}: ${why}.`)
}

/** Whether clearing the world would mend an error. It goes by the message, which is all that crosses processes. */
export function isAboutClearing(error: unknown): error is Refusal {
  return error instanceof Refusal && error.message.startsWith(NEEDS_CLEARING)
}

/** A server that cannot start as it was asked to. The message says what to do. */
export class StartError extends Error {}

/** A refusal as plain data, which can cross to another process. */
export type Failure = Extract<Reply, { ok: false }>

export function failure(status: number, error: string): Failure {
  return { ok: false, status, error }
}

/** The message of anything thrown. A refused connection has only a code. */
export function messageOf(error: unknown): string {
  return error instanceof Error
    ? error.message || String((error as NodeJS.ErrnoException).code ?? error.name)
    : String(error)
}
