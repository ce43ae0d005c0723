import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { generateWorld, parseSettings, startGame } from '../../../src/index.js'

const TICKS = 120

/** A hash of the world at every tick, while the explorers stay at their camps. */
function historyOf(settings) {
  const world = generateWorld(parseSettings(settings))
  const game = startGame(world, { seats: world.starts.map(() => null), turnLimit: TICKS })
  const hash = createHash('sha256')
  while (game.state.tick < TICKS) {
    game.tick()
    hash.update(JSON.stringify(world))
  }
  return hash.digest('hex').slice(0, 16)
}

// A hash that changes here is a broken promise to users: mend the code, never the sample.
it('spawners grow and fade the worlds that they always have', () => {
  const pinned = readFileSync(new URL('samples/pinned-growth.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(pinned.map(({ settings }) => historyOf(settings))).toEqual(pinned.map(({ hash }) => hash))
})
