import { describe, expect, test } from 'vitest'
import { gameOf, play, refusal, ticks } from '../../game/small-games.js'
import { limits, plains, seeds } from '../../worlds.js'

const nodes = { grove: { yields: { wood: 9 }, size: [3, 3] }, heap: { yields: { stone: 5 } } }

test('a deposit decays `after` its ticks, and its units can be spawned again on that same tick', () => {
  const spawners = [{ every: 2, weights: { heap: 1 }, decay: { after: 4 } }]
  expect(ticks(gameOf({ nodes, spawners, resources: limits(5) }), 6)).toMatchObject([
    { tick: 2, type: 'spawned', yields: { stone: 5 } },
    { tick: 4, type: 'refused' },
    { tick: 6, type: 'decayed', yields: { stone: 5 } },
    { tick: 6, type: 'spawned' },
  ])
})

test("the first map's deposits never decay, nor do those of a spawner without `decay`", () => {
  const spawners = [
    { every: 1, limit: 2 },
    { limit: 0, decay: { after: 1 } },
  ]
  const game = gameOf({ spawners, allocateChance: 0.5 })
  const placed = game.world.deposits().length
  ticks(game, 200)
  expect(game.world.deposits()).toHaveLength(placed + 2)
})

describe('a large node', () => {
  const grove = { every: 100, limit: 1, weights: { grove: 1 } }
  const lifeOf = (spawner, seed = 1) =>
    ticks(gameOf({ seed, map: plains(3, 3), nodes, spawners: [{ ...grove, ...spawner }] }), 150)
  const orderOf = (events, type) =>
    events.filter((event) => event.type === type).map(({ cells }) => String(cells))

  test('builds and decays a few hexes a tick, and its timer starts once it stands', () => {
    const events = lifeOf({ build: { perTick: 4 }, decay: { after: 10, perTick: 3 } })
    expect(events.map(({ tick, type, cells }) => `${tick} ${type} ${cells.length}`)).toEqual([
      '100 spawned 9',
      '100 grew 4',
      '101 grew 4',
      '102 grew 1',
      '112 crumbled 3',
      '113 crumbled 3',
      '114 decayed 9',
    ])
  })

  test('by default builds from its centre and decays towards it', () => {
    const events = lifeOf({ decay: { after: 1 } })
    const built = orderOf(events, 'grew')
    // These two corners are the only hexes of the block that do not touch its centre.
    expect([built[0], ...built.slice(-2)]).toEqual(['1,1', '0,0', '0,2'])
    expect(orderOf(events, 'crumbled').slice(0, 2)).toEqual(['0,0', '0,2'])
    expect(orderOf(events, 'crumbled')).not.toContain('1,1')
  })

  test('can do either the other way round', () => {
    const events = lifeOf({ build: { order: 'to-center' }, decay: { after: 1, order: 'from-center' } })
    expect(orderOf(events, 'grew').at(-1)).toBe('1,1')
    expect(orderOf(events, 'crumbled')[0]).toBe('1,1')
  })

  test('in `random` order takes each hex once, and may begin with any', () => {
    const orders = seeds(60).map((seed) => orderOf(lifeOf({ build: { order: 'random' } }, seed), 'grew'))
    for (const order of orders) expect(new Set(order).size).toBe(9)
    expect(new Set(orders.map(([first]) => first)).size).toBe(9)
  })

  test('cannot be harvested until it is built, and can be while it crumbles', () => {
    const spawners = [{ ...grove, every: 1, decay: { after: 1 } }]
    const game = gameOf({ map: { terrain: ['1...', 'T...', 'T...'] }, nodes, spawners })
    ticks(game, 1)
    play(game, [1, 0])
    expect(game.lifeAt([1, 0])).toMatchObject({ phase: 'building', missing: { length: 8 } })
    expect(refusal(game, { type: 'harvest' })).toBe('This deposit is still forming.')
    ticks(game, 10)
    expect(game.lifeAt([1, 0])).toMatchObject({ phase: 'crumbling', missing: { length: 2 }, ticksLeft: 0 })
    play(game, { type: 'harvest' })
    expect(ticks(game, 7, 'decayed')).toMatchObject([{ yields: { wood: 8 } }])
  })
})

describe('triggers', () => {
  /** A heap at [3, 0] that has just been spawned, with 10 ticks to live. */
  function heapWith(...resetOn) {
    const spawner = { every: 1, limit: 1, weights: { heap: 1 }, where: { area: { hex: [3, 0] } } }
    const game = gameOf({
      map: { terrain: ['1....'] },
      nodes,
      spawners: [{ ...spawner, decay: { after: 10, resetOn } }],
    })
    ticks(game, 1)
    return game
  }
  const left = (game) => game.lifeAt([3, 0]).ticksLeft
  const walkOn = (game) => play(game, [1, 0], [2, 0], [3, 0])

  test('`harvest` sets the timer to `to`, and stepping on does not', () => {
    const game = heapWith({ on: 'harvest', to: 25 })
    walkOn(game)
    expect(left(game)).toBe(10)
    expect(play(game, { type: 'harvest' }).at(-1)).toMatchObject({
      type: 'renewed',
      trigger: 'harvest',
      ticks: 25,
    })
    expect(ticks(game, 30, 'decayed')).toMatchObject([{ tick: 26 }])
  })

  test('`enter` sets it even to less than is left, and harvesting does not', () => {
    const game = heapWith({ on: 'enter', to: 3 })
    walkOn(game)
    ticks(game, 1)
    play(game, { type: 'harvest' })
    expect(left(game)).toBe(2)
  })

  test('without `to`, the timer starts again from `after`', () => {
    const game = heapWith({ on: 'enter' })
    ticks(game, 6)
    walkOn(game)
    expect(left(game)).toBe(10)
  })

  test('a `timer` with a `where` keeps a deposit for as long as a player is near', () => {
    const game = heapWith({ on: 'timer', every: 4, to: 6, where: { playerWithin: 1 } })
    play(game, [1, 0], [2, 0])
    expect(ticks(game, 20, 'renewed').map(({ tick }) => tick)).toEqual([5, 9, 13, 17, 21])
    play(game, [1, 0])
    expect(ticks(game, 10, 'decayed')).toMatchObject([{ tick: 27 }])
  })

  test("a trigger's `where` must hold for it to fire", () => {
    const game = heapWith({ on: 'enter', to: 50, where: { terrain: ['forest'] } })
    walkOn(game)
    expect(left(game)).toBe(10)
  })

  test('the game lists what is about to fade', () => {
    const game = heapWith()
    expect(game.fading(5)).toEqual([])
    ticks(game, 5)
    expect(game.fading(5)).toMatchObject([{ node: 'heap', cells: [[3, 0]], ticksLeft: 5 }])
  })
})
