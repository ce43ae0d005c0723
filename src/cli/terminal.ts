import { printable } from '../core/settings/settings-error.js'

export const EXIT = { success: 0, cannotBeMet: 1, badInput: 2 } as const

/** The standard streams: those of `process`, or a test's. */
export interface Streams {
  stdin: AsyncIterable<Buffer>
  stdout: {
    write(data: string | Uint8Array, written?: (error?: Error | null) => void): unknown
    isTTY?: boolean
  }
  stderr: { write(data: string): unknown; isTTY?: boolean; columns?: number }
}

/** Text of several lines with every other control character spelled out. JSON stays the same JSON. */
function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n')
}

/** A command's way in and out. All text passes through here, so none of a user's can steer the terminal. */
export class Terminal {
  exitCode: number = EXIT.success

  constructor(readonly streams: Streams) {}

  /** Writes a result to standard output. */
  print(result: string): void {
    this.streams.stdout.write(printableLines(result))
  }

  /** Writes a long result to standard output, no faster than it is read. Bytes and `exact` text go as they are. */
  async printPieces(pieces: Iterable<string | Uint8Array>, { exact = false } = {}): Promise<void> {
    for (const piece of pieces) {
      const data = exact || typeof piece !== 'string' ? piece : printableLines(piece)
      const error = await new Promise((written) => this.streams.stdout.write(data, written))
      if (error) return
    }
  }

  /** Writes a message to standard error. */
  tell(message: string): void {
    this.streams.stderr.write(`${printableLines(message.trimEnd())}\n`)
  }
}
