/** A caller's seed in its one form, as text. Anything else would give one world for many different seeds. */
export function seedText(seed: string | number): string {
  if (typeof seed === 'string' || Number.isFinite(seed)) return String(seed)
  const shown = typeof seed === 'number' ? seed : `a value of type ${typeof seed}`
  throw new TypeError(`A seed is text or a number, not ${shown}.`)
}
