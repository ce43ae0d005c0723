import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { plains } from '../worlds.js'
import { hexlode } from '../cli/hexlode.js'
import { mapOf, playOut, shipped } from './matches.js'

const spawner = { name: 'rain', every: 2, limit: 1, weights: { twig: 1 }, decay: { after: 3 } }
const alone = {
  seed: 1,
  players: 0,
  allocateChance: 0,
  map: plains(1, 1),
  nodes: { twig: { yields: { wood: 2 } } },
  spawners: [spawner],
}
const asJson = async (args, settings) =>
  JSON.parse((await hexlode(['simulate', ...args, '--format', 'json'], settings)).out)

test("simulate plays the library's game to a win", async () => {
  const { state, outcome, world } = playOut(mapOf(shipped)())
  const { spawned, decayed } = world.view.spawning
  expect(await asJson(['-'], shipped)).toEqual({
    tick: state.tick,
    winner: outcome.winner,
    spawned,
    decayed,
    world: world.toJSON(),
  })
  const { out, err } = await hexlode(['simulate', '-', '--verbose'], shipped)
  const ending = new RegExp(`tick ${state.tick}: \\w+ won by finishing the camp`)
  expect([out, err]).toEqual([expect.stringMatching(ending), expect.stringMatching(ending)])
})

test('--ticks stops it sooner, with no winner', async () => {
  expect(await asJson(['-', '--ticks', '12'], shipped)).toMatchObject({ tick: 12, winner: null })
  expect(await asJson(['-', '--ticks', '0'], shipped)).toMatchObject({ tick: 0, spawned: 0 })
})

test('with no players the spawners run alone, past the turn limit, in the world that is named', async () => {
  expect(await asJson(['-', '--ticks', '1000'], alone)).toMatchObject({
    tick: 1000,
    winner: null,
    spawned: 250,
    decayed: 249,
  })
  const confined = { ...alone, spawners: [{ ...spawner, worlds: ['caves'] }] }
  expect(await asJson(['-', '--ticks', '2', '--world', 'caves'], confined)).toMatchObject({ spawned: 1 })
  expect((await hexlode(['simulate', '-', '--verbose'], confined)).err).toBe(
    'rain does not run in the world main\n',
  )
})

test('--verbose tells each spawn, refusal and decay with its reason, and leaves the result as it was', async () => {
  const quiet = await hexlode(['simulate', '-', '--ticks', '5'], alone)
  const verbose = await hexlode(['simulate', '-', '--ticks', '5', '--verbose'], alone)
  expect(verbose.err.trimEnd().split('\n')).toEqual([
    'tick 2: rain: spawned twig at [0, 0], with 2× wood',
    'tick 4: rain: refused, as its limit of 1 alive is reached',
    'tick 5: rain: twig at [0, 0] decayed as its timer ran out, which frees 2× wood',
  ])
  expect(quiet).toEqual({ code: 0, out: verbose.out, err: '' })
  expect(quiet.out).toContain('wood: 0 placed + 2 spawned = 0 on the map + 0 harvested + 2 decayed')
})

test('--out writes JSON to a .json file', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'hexlode-simulate-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const file = join(folder, 'run.json')
  expect((await hexlode(['simulate', '-', '--ticks', '3', '--out', file], alone)).out).toBe('')
  expect(JSON.parse(readFileSync(file, 'utf8')).tick).toBe(3)
})

test.each(['-1', '1.5', 'many', '1000001'])('--ticks %s is bad usage', async (ticks) => {
  expect((await hexlode(['simulate', '--ticks', ticks])).code).toBe(2)
})

test.each(['check', 'simulate'])(
  '%s warns of an idle spawner and of a camp out of reach, and succeeds',
  async (command) => {
    const { code, err } = await hexlode([command, '-'], {
      seed: 1,
      spawners: [{ limit: 0 }],
      game: { turnLimit: 3 },
    })
    expect(code).toBe(0)
    expect(err).toMatch(/Warning: .*spawners\[0\] can never place anything.*\nWarning: .*cannot be won/)
  },
)
