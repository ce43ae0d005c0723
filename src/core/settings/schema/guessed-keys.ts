function each(keys: string[], remedy: string): Record<string, string> {
  return Object.fromEntries(keys.map((key) => [key, remedy]))
}

/** Keys that people try at the top of a file, and where each setting really is. */
export const TOP_GUESSES = {
  ...each(
    ['limit', 'limits', 'wood', 'stone', 'gold', 'woodLimit', 'stoneLimit', 'goldLimit'],
    'Set a limit like this: "resources": { "wood": { "limit": 20 } }.',
  ),
  ...each(
    ['width', 'height', 'orientation', 'terrain', 'land', 'shape', 'connected', 'starts', 'symmetry'],
    'Move it into "map": { … }.',
  ),
}

/** Keys that people try on a resource. */
export const RESOURCE_GUESSES = {
  ...each(['max', 'maximum', 'amount', 'count', 'total'], 'Did you mean "limit"?'),
  ...each(['chance', 'probability', 'rarity'], 'Did you mean "weight"?'),
  ...each(
    ['terrain', 'area', 'fromTown', 'fromStart', 'contested', 'spacing', 'around'],
    'Move it into "where": { … }.',
  ),
}
