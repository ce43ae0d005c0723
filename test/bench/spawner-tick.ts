// A spawner's tick costs the same on any size of map.
import { generateWorld, parseSettings, startGame } from '../../src/index.js'
import { ms, report, timeEach } from './measure.js'

const TICKS = 2000
const nodes = { grove: { yields: { wood: [4, 8] }, size: [3, 3] } }
const busy = { every: 1, limit: 100, decay: { after: 40 } }

const SPAWNERS = {
  'one-hex deposits': busy,
  'large nodes, gaussian': { ...busy, weights: { grove: 1 }, distribution: 'gaussian' },
  'near an explorer': { ...busy, where: { playerWithin: 8, spacing: 2 } },
  'a search that never succeeds': { ...busy, workPerTick: 50, where: { around: { of: ['grove'] } } },
}

function gameOn(side, spawner) {
  const limit = side * side
  const settings = parseSettings({
    seed: 1,
    allocateChance: 0.05,
    resources: { wood: { limit }, stone: { limit }, gold: { limit } },
    map: { width: side, height: side, terrain: 'plains' },
    nodes,
    spawners: [spawner],
  })
  return startGame(generateWorld(settings), { turnLimit: Number.MAX_SAFE_INTEGER })
}

for (const [name, spawner] of Object.entries(SPAWNERS)) {
  const games = [64, 512].map((side) => gameOn(side, spawner))
  const [small, large] = timeEach(
    games.map((game) => () => {
      for (let tick = 0; tick < TICKS; tick++) game.tick()
    }),
  )
  const spawned = games.map(({ world }) => world.view.spawning.spawned).join(' and ')
  const detail = `${ms(small)} and ${ms(large)} for ${TICKS} ticks; ${spawned} spawned`
  report(`512×512 against 64×64: ${name}`, detail, large / small, { atMost: 2 })
}
