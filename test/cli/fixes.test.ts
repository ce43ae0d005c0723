import { expect, test } from 'vitest'
import { hexlode } from './hexlode.js'

const STRIP = { players: 0, map: { terrain: ['hhh...'] } }
const ON_HILLS = { ...STRIP, sites: [{ node: 'gold', count: 5, buffer: 0, where: { terrain: ['hills'] } }] }
const FIXES = '  - Lower sites[0].count (gold) from 5 to 3.\n  - Remove sites[0].where.terrain (gold).\n'

test('generate tells the fixes after the refusal, and writes no result', async () => {
  const { code, out, err } = await hexlode(['generate', '-', '--seed', '7', '--format', 'json'], ON_HILLS)
  expect([code, out]).toEqual([1, ''])
  expect(err).toMatch(/^sites\[0]\.count cannot be met/)
  expect(err).toContain(`gives a world on the seed "7":\n${FIXES}`)
})

test('check tells fixes that serve several of the seeds that failed', async () => {
  const sites = [{ node: 'gold', count: [1, 12], buffer: 0 }]
  const { code, out, err } = await hexlode(['check', '-', '--seeds', '20'], { ...STRIP, sites })
  expect([code, out]).toEqual([1, ''])
  const [, seeds, high] = /on the seeds (.*):\n {2}- Lower .* to \[1, (\d+)]/.exec(err)
  expect(JSON.parse(`[${seeds}]`)).toHaveLength(5)
  for (const seed of JSON.parse(`[${seeds}]`)) {
    const fixed = { ...STRIP, sites: [{ ...sites[0], count: [1, Number(high)] }] }
    expect((await hexlode(['generate', '-', '--seed', seed], fixed)).code).toBe(0)
  }
})

test.each(['generate', 'check'])(
  '%s tells the fixes for a min above its limit, as bad settings',
  async (command) => {
    const { code, err } = await hexlode([command, '-'], { resources: { gold: { min: 30 } } })
    expect(code).toBe(2)
    expect(err).toMatch(
      /^<stdin>:1:\d+: resources\.gold\.min: [^]*- Raise resources\.gold\.limit from 20 to 30\./,
    )
  },
)

test.each([
  ['generate', /making the map: terrain[^]*looking for fixes/],
  ['check', /1 \/ 100, 1 failed[^]*looking for fixes/],
])('%s shows its progress in a terminal only, and clears it', async (command, progress) => {
  const args = [command, '-', '--seed', '1']
  const { err } = await hexlode(args, ON_HILLS, { isTTY: true })
  expect(err).toMatch(progress)
  expect(err.replace(/^.*\r(?=.*$)|^[^\n]*\r/gm, '')).toBe((await hexlode(args, ON_HILLS)).err)
  expect(err).toMatch(/\r +\r\nEach of these/)
})
