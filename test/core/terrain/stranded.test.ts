import { expect, it } from 'vitest'
import { audited, seeds, worldOf } from '../../worlds.js'

it('a fixed start on a generated map can walk somewhere, even if the land need not be connected', () => {
  const starts = [
    [8, 7],
    [31, 20],
  ]
  for (const seed of seeds(30)) {
    const world = worldOf({
      seed,
      map: { width: 40, height: 28, terrain: 'continents', connected: false, starts },
    })
    expect(world.starts).toEqual(starts)
    for (const start of starts) expect(world.reachable(start, 1).length).toBeGreaterThan(1)
  }
})

it('a drawn start that cannot leave its hex is warned of', () => {
  expect(worldOf({ map: { terrain: ['1~2..'], connected: false } }).warnings).toEqual([
    expect.stringContaining('start at [0, 0] cannot leave'),
  ])
})

it.each([
  ['beside one on the mainland', ['T~.....', '~~..T..', '~~.....'], [4, 1]],
  ['alone', ['T~.....', '~~.....', '~~.....'], [0, 0]],
  ['with a hex to spare', ['T.~..........', '~~~.....T....'], [8, 1]],
])('with a town on an islet, %s, play is on the mainland', (_, terrain, town) => {
  const world = worldOf({ map: { terrain } })
  expect(world.starts[0][0]).toBeGreaterThan(1)
  expect(world.town).toEqual(town)
  expect(world.warnings).toEqual([expect.stringContaining('town at [0, 0] is out of reach')])
  expect(audited({ map: { terrain } }).deposits.length).toBeGreaterThan(5)
})
