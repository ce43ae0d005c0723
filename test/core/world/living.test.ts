// Random runs of ticks, harvests, edits, clones and saves, on random settings.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Stream } from '../../../src/core/random/stream.js'
import {
  generateWorld,
  loadGame,
  loadWorld,
  parseSettings,
  PlacementError,
  playBots,
  saveGame,
  saveWorld,
  startGame,
} from '../../../src/index.js'
import { auditLiving, surveyor } from '../../audit.js'
import { randomGame, randomOwnGame, settingsOf } from '../../game/random-games.js'

const RUNS = Number(process.env.PROPERTY_RUNS ?? 25)

function worldFor(drawn) {
  try {
    return generateWorld(parseSettings(settingsOf(drawn)))
  } catch (error) {
    if (!(error instanceof PlacementError)) throw error
    return fc.pre(false)
  }
}

/** The name and arguments of a call, which may well be refused. */
function randomCall(world, dice) {
  const pick = (values) => values[dice.below(values.length)]
  const { resources, nodes, terrains = {} } = world.settings
  const anywhere = () => pick(world.cells())
  const onDeposit = () =>
    pick(
      (dice.below(2) ? pick(world.lives()) : undefined)?.cells ??
        pick(world.deposits())?.cells ??
        world.cells(),
    )
  const cell = onDeposit()
  const resource = pick(Object.keys(world.depositAt(cell)?.yields ?? resources)) ?? 'wood'
  const node = pick([...Object.keys(resources), ...Object.keys(nodes)])
  const yields = { [pick(Object.keys(nodes[node]?.yields ?? { [node]: 1 })) ?? 'wood']: dice.below(5) }
  const terrain = pick(['water', 'water', 'mountain', 'plains', 'hills', 'town', ...Object.keys(terrains)])
  const tick = ['tick', { occupied: [anywhere(), onDeposit()] }]
  return pick([
    tick,
    tick,
    tick,
    ['tick'],
    ['take', cell, resource, 1],
    ['take', cell, world.depositAt(cell)?.node ?? resource],
    ['add', cell, resource, dice.below(9)],
    ['place', node, anywhere(), { force: dice.below(2) === 0 }],
    ['place', node, anywhere(), { yields }],
    ['remove', pick([cell, anywhere()])],
    ['setTerrain', anywhere(), terrain],
    ['setTerrain', pick([cell, ...world.neighbors(world.starts[0] ?? cell)]), terrain],
    pick([['allocateAt', anywhere()], ['reserve', anywhere()], ['enter', cell], ['drainEvents']]),
  ])
}

function attempt(world, [name, ...given]) {
  try {
    return { result: world[name](...given) }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    return { refusal: error.message }
  }
}

const looksOf = (world) =>
  new Map(
    world
      .cells()
      .map((cell) => [String(cell), JSON.stringify([world.terrainAt(cell), world.depositAt(cell)])]),
  )

/** The hexes that hold deposits, and to which no start can walk, by the audit's own walk. */
function outOfReach(world) {
  const map = surveyor(world.toJSON(), world.settings)
  if (map.starts.length === 0 || world.settings.map.connected === false) return []
  const reached = new Set(map.starts.flatMap((start) => [...map.walk(start, { bare: true }).keys()]))
  const isReached = (hex) => reached.has(hex) || (!hex.walkable && hex.next.some((next) => reached.has(next)))
  return map.hexes
    .filter((hex) => (hex.walkable || hex.holdsDeposits) && !isReached(hex))
    .map(({ col, row }) => [col, row])
}

test.each([
  ['built-in terrains', randomGame],
  ['own terrains', randomOwnGame],
])('on %s, any run of calls passes the audit, and clones and saves have the same future', (_, games) => {
  const seen = new Set()
  const holds = fc.property(games, (drawn) => {
    const world = worldFor(drawn)
    const dice = new Stream(drawn.play, 'calls')
    const told = new Set()
    world.onChange((cells) => cells.forEach((cell) => told.add(String(cell))))
    let [twin, looks, text] = [world.clone(), looksOf(world), saveWorld(world)]
    for (let step = 0; step < 60; step++) {
      const call = randomCall(world, dice)
      const why = call[0] === 'place' && !call[3].force && !call[3].yields && world.whyNot(call[1], call[2])
      told.clear()
      const outcome = attempt(world, call)
      expect(attempt(twin, call)).toEqual(outcome)
      if (why) expect(outcome.refusal).toContain(why.reason)
      seen.add(outcome.refusal ? 'refusal' : call[0])
      if (call[0] === 'tick') for (const { type } of outcome.result) seen.add(type)

      const [before, textBefore] = [looks, text]
      ;[looks, text] = [looksOf(world), saveWorld(world)]
      expect(saveWorld(twin)).toBe(text)
      if (outcome.refusal) expect([text, told.size]).toEqual([textBefore, 0])
      expect(
        [...looks.keys()].filter((cell) => looks.get(cell) !== before.get(cell) && !told.has(cell)),
      ).toEqual([])
      expect(auditLiving(world.settings, world.toJSON())).toEqual([])
      expect(world.manager.totals).toEqual(world.totals)
      if (dice.below(5) === 0) twin = dice.below(2) ? twin.clone() : loadWorld(text)
    }
    const { land, board } = world.view
    expect(world.cells().filter((cell) => land.isCutOff(board.indexOf(cell)))).toEqual(outOfReach(world))
    expect(loadWorld(text).view.land.barred).toEqual(land.barred)
    expect(loadWorld(text).view.walker.passage).toEqual(world.view.walker.passage)

    // A game either refuses the world and leaves it as it was, or plays on it and can be saved.
    const { result: game, refusal } = attempt({ startGame }, [
      'startGame',
      world,
      { seats: world.starts.map(() => 'normal') },
    ])
    if (refusal) return void expect(saveWorld(world)).toBe(text)
    for (let tick = 0; tick < 10; tick++) {
      playBots(game)
      game.tick()
    }
    expect(saveGame(loadGame(saveGame(game)))).toBe(saveGame(game))
    seen.add('game')
  })
  fc.assert(holds, { numRuns: RUNS })
  const calls = ['take', 'add', 'place', 'remove', 'setTerrain', 'refusal', 'game']
  expect([...seen]).toEqual(
    expect.arrayContaining([...calls, 'spawned', 'grew', 'decayed', 'refilled', 'renewed']),
  )
})

test('what the starts can reach follows any run of floods and bridges', () => {
  const paints = fc.array(fc.tuple(fc.nat(7), fc.nat(6), fc.constantFrom('water', 'reef', 'plains')), {
    minLength: 80,
    maxLength: 80,
  })
  const holds = fc.property(
    fc.noBias(paints),
    fc.constantFrom('pointy', 'flat'),
    fc.integer({ min: 1, max: 3 }),
    (strokes, orientation, players) => {
      const terrains = { reef: { like: 'water', deposits: true } }
      const world = generateWorld(
        parseSettings({
          seed: 1,
          players,
          terrains,
          map: { terrain: 'plains', width: 8, height: 7, orientation },
        }),
      )
      const { land, board } = world.view
      for (const [col, row, terrain] of strokes) {
        world.setTerrain([col, row], terrain)
        expect(String(world.cells().filter((cell) => land.isCutOff(board.indexOf(cell))))).toBe(
          String(outOfReach(world)),
        )
      }
      expect(loadWorld(saveWorld(world)).view.land.barred).toEqual(land.barred)
    },
  )
  fc.assert(holds, { numRuns: RUNS })
})

test("a bare world that is told of a game's moves and harvests has the events of that game", () => {
  let compared = 0
  const holds = fc.property(fc.oneof(randomGame, randomOwnGame), (drawn) => {
    const bare = worldFor(drawn)
    const game = startGame(bare.clone(), { seats: bare.starts.slice(0, 1).map(() => 'easy') })
    for (let tick = 0; tick < 40 && !game.outcome; tick++) {
      const acted = playBots(game)
      for (const { type, cells, resource, units } of acted)
        if (type === 'harvested') bare.take(cells[0], resource, units)
      if (game.outcome) break
      if (tick === 0) bare.setOccupied(bare.starts.slice(0, 1))
      const keepClear = game.players
        .filter(({ at }) => bare.depositAt(at)?.cells.length > 1)
        .map(({ from }) => from)
      const wanted = [
        ...acted.filter(({ type }) => type === 'renewed'),
        ...game.tick().filter(({ type }) => type !== 'ended'),
      ]
      expect(bare.tick({ occupied: game.players.map(({ at }) => at), keepClear })).toEqual(wanted)
      compared += wanted.length
    }
  })
  fc.assert(holds, { numRuns: RUNS })
  expect(compared).toBeGreaterThan(200)
})
