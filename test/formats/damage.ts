import fc from 'fast-check'

/** A text with up to three small stretches cut out, or replaced by one of some pieces. */
export function damaged(text, pieces) {
  const edit = fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(3), fc.constantFrom('', ...pieces))
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text))
}
