/** The first item with the lowest score, of a list that is not empty. */
export function lowest<Item>(items: ArrayLike<Item>, score: (item: Item) => number): Item {
  let best = items[0]
  let bestScore = Infinity
  for (let i = 0; i < items.length; i++) {
    const value = score(items[i])
    if (value >= bestScore) continue
    best = items[i]
    bestScore = value
  }
  return best
}
