import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { explainCell } from '../../src/analysis/explain-cell.js'
import { historyOf } from '../../src/analysis/generation-history.js'
import { playBots, startGame } from '../../src/index.js'
import { limits, plains, seeds, worldOf } from '../worlds.js'

function explained(input, node) {
  const world = worldOf(input)
  const history = historyOf(world.settings, world.seed)
  return Array.from({ length: world.width * world.height }, (_, index) => ({
    deposit: world.depositAt([index % world.width, Math.floor(index / world.width)]),
    words: explainCell(world, history, index, node),
  }))
}

it('a hex says whether its roll failed, what was picked, or that the limits were full', () => {
  const cells = explained({ resources: limits(30, 30, 3) })
  const saying = (pattern) => cells.filter(({ words }) => pattern.test(words))
  for (const { deposit, words } of cells) expect(words.match(/picked (\w+)/)?.[1]).toBe(deposit?.node)
  for (const pattern of [
    /70% roll failed/,
    /Every limit was full/,
    /limit of gold was already full/,
    /water or mountain/,
  ])
    expect(saying(pattern)).not.toEqual([])
  expect(saying(/picked gold.*limit of gold/)).toEqual([])
})

it('a hex tells of sites, minimums, tables and rules', () => {
  const resources = {
    ...limits(0),
    gold: { limit: 99, min: 1, where: { terrain: ['desert', 'hills', 'forest'] } },
  }
  const words = explained({
    allocateChance: 1,
    resources,
    nodes: { hut: { where: { terrain: ['plains'] } } },
    sites: [{ node: 'hut', buffer: 0 }],
    tables: { hills: { weights: { gold: 1 } } },
    map: { terrain: ['1..hhh'] },
  }).map((cell) => cell.words)
  for (const part of [
    'sites put hut here',
    'A min put gold',
    'table of hills picked gold',
    'no limit and rule allowed',
  ])
    expect(words.join('\n')).toContain(part)
})

it('a hex tells of the moves of fairness', () => {
  const cells = explained({ players: 3, fairness: {} })
  const moved = (pattern) =>
    cells.filter(({ words }) => pattern.test(words)).map(({ deposit }) => Boolean(deposit))
  expect(new Set(moved(/fairness then moved .* here/))).toEqual(new Set([true]))
  expect(new Set(moved(/moved it away/))).toEqual(new Set([false]))
})

/** What an account leaves a reader believing to lie on the hex: a name and its units, or nothing. */
function claimOf(words) {
  const steps = words.matchAll(
    /(?:put|picked|moved|is now|Since then,|gone since, and) (?!nothing|a deposit|it away)(.+?)(?: \((\d+) units?\))?(?: here| has appeared|\.)|moved it away|gone since\.|waits to grow back/g,
  )
  const [, node, units = 0] = [...steps].at(-1) ?? []
  return node && `${node} ${units}`
}

const factOf = (deposit) =>
  deposit && `${deposit.node} ${Object.values(deposit.yields).reduce((sum, units) => sum + units, 0)}`

const SHIPPED = ['test/shipped-settings.json', 14]
it.each([
  SHIPPED,
  ...readdirSync('assets/presets')
    .filter((name) => name.endsWith('.json'))
    .map((name) => [`assets/presets/${name}`, 2]),
])('on %s, the account of every hex ends in what lies there, on a new map and during play', (file, count) => {
  for (const seed of ['meadow', ...seeds(count - 1)]) {
    const world = worldOf({ ...JSON.parse(readFileSync(file, 'utf8')), seed })
    const history = historyOf(world.settings, world.seed)
    const game = startGame(world, { seats: world.starts.map(() => 'normal') })
    for (let stop = 0; stop < 4; stop++) {
      const wrong = world.cells().flatMap((cell) => {
        const words = explainCell(world, history, world.view.board.indexOf(cell))
        const isFullAlready = /picked (\w+) \(.* limit of ([^.]* )?\1 /.test(words)
        return claimOf(words) === factOf(world.depositAt(cell)) && !isFullAlready
          ? []
          : `${seed} [${cell}]: ${words}`
      })
      expect(wrong).toEqual([])
      for (let tick = 0; tick < 25; tick++) {
        playBots(game)
        game.tick()
      }
    }
  }
})

it('a deposit that was spawned where one of its kind lay is told apart from it, and one that refilled is not', () => {
  const accountAfter = (more) => {
    const world = worldOf({
      players: 0,
      allocateChance: 1,
      map: plains(1, 1),
      resources: limits(3, 0),
      ...more,
    })
    const history = historyOf(world.settings, world.seed)
    world.take([0, 0], 'wood')
    world.tick()
    return explainCell(world, history, 0).split('. ').at(-1)
  }
  const refilling = (every) => ({ resources: { ...limits(0), wood: { limit: 3, refill: { every } } } })
  expect(accountAfter({ spawners: [{ every: 1 }] })).toBe(
    'It has gone since, and wood (3 units) has appeared here.',
  )
  expect(accountAfter(refilling(1))).toContain('is now wood (1 unit)')
  expect(accountAfter(refilling(2))).toContain('waits to grow back')
})

it('no hex is told that a limit was full, or that a roll passed, when that is not so', () => {
  const resources = { ...limits(3, 0), gold: { weight: 0 } }
  for (const tables of [{}, { hills: { nothing: 1 } }]) {
    const words = explained({
      players: 0,
      allocateChance: 1,
      order: 'scan',
      resources,
      tables,
      map: { terrain: ['..h'] },
    })[1].words
    expect(words).toContain('The allocator had nothing for this hex')
  }
})
