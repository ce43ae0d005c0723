/** A link or a map that cannot be read, or a world too large for a format. The message gives the remedy. */
export class FormatError extends Error {
  override readonly name = 'FormatError'
}
