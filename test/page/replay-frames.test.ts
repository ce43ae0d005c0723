import { expect, test } from 'vitest'
import { historyOf } from '../../src/analysis/generation-history.js'
import { generateWorld, parseSettings } from '../../src/index.js'
import { recordGeneration } from '../../src/page/generation/recording.js'
import { ReplayFrames } from '../../src/page/replay/replay-frames.js'

function replayOf(input) {
  const settings = parseSettings(input)
  const frames = new ReplayFrames(settings, recordGeneration(settings, '1'))
  const all = Array.from({ length: frames.length }, (_, position) => frames.frame(position))
  return { frames, all, world: generateWorld(settings, { seed: '1' }), history: historyOf(settings, '1') }
}

test('what a site fills after the scatter, and what is dealt, is shown last and credited to no hex', () => {
  const { frames, all, world, history } = replayOf({
    resources: { gold: { weight: 0, limit: 100 }, stone: { min: 3 } },
    properties: { number: { type: 'int' } },
    nodes: { camp: { yields: { gold: 1 } } },
    sites: [{ node: 'camp', fill: true, buffer: 0, where: { around: { of: ['wood'] } } }],
    deals: [{ property: 'number', to: ['camp'], values: Array(100).fill(6) }],
  })
  const last = all.at(-1)
  expect(world.totals.gold).toBeGreaterThan(0)
  expect(all.slice(0, -1).map((frame) => frames.totalsAt(frame).gold)).toEqual(Array(all.length - 1).fill(0))
  expect(last.world.toJSON().deposits).toEqual(world.toJSON().deposits)
  expect(frames.narration(all.find(({ stage }) => stage === 'sites'))).toContain('the minimums with them')
  expect(frames.headline(last)).toBe('Finishing')
  expect(frames.narration(last)).toMatch(/^The sites that fill .* number are dealt\.$/)
  expect(frames.explanation(last, frames.arrivals(last)[0], history)).toMatch(
    /a site that fills, which then put camp \(1 unit\) here\. It was dealt the number 6\.$/,
  )
})

test('a replay shows the last attempt alone, with the starts where they were moved to', () => {
  const input = {
    players: 4,
    map: { width: 20, height: 14 },
    resources: { gold: { limit: 100 } },
    sites: [{ node: 'gold', perStart: true, count: 2, where: { terrain: ['hills'], fromStart: [1, 2] } }],
  }
  const startsTried = new Set<string>()
  const onStage = (stage, { starts }) => stage === 'starts' && startsTried.add(String(starts))
  generateWorld(parseSettings(input), { seed: '1', onStage })
  // More than the six maps that are tried before any start is moved.
  expect(startsTried.size).toBeGreaterThan(6)

  const { frames, all, world } = replayOf(input)
  expect(frames.stages.map(({ stage }) => stage)).toEqual(['terrain', 'starts', 'sites', 'scatter'])
  expect(all[1].world.starts).toEqual(world.starts)
  expect(all.at(-1).world.toJSON().deposits).toEqual(world.toJSON().deposits)
})
