const FIRST = 'amber brisk calm dusky fern gilded hazy ivory misty mossy quiet russet silver sunny wild windy'
const SECOND = 'bay bluff brook cove crag dell dune fjord glade glen heath isle moor ridge shoal vale'

/** A fresh seed that is easy to say and to type, such as `misty-cove-4821`. */
export function pickSeed(): string {
  // eslint-disable-next-line no-restricted-properties -- choosing a seed is the one unseeded act
  const below = (count: number): number => Math.floor(Math.random() * count)
  const word = (words: string[]): string => words[below(words.length)]
  return `${word(FIRST.split(' '))}-${word(SECOND.split(' '))}-${1000 + below(9000)}`
}
