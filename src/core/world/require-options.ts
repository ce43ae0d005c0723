/** Stops a caller without types from passing a bare value in place of options, where it would be ignored. */
export function requireOptions(options: object, example: string): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`Give options as an object, such as ${example}.`)
  }
}
