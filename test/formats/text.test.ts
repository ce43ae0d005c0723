import { expect, it } from 'vitest'
import { formatText } from '../../src/index.js'
import { limits, worldOf } from '../worlds.js'

const drawn = (orientation) =>
  formatText(
    worldOf({
      resources: { ...limits(0), gold: { limit: 3, min: 3, where: { terrain: ['hills'] } } },
      map: { terrain: ['~1f', 'hT^'], orientation },
    }),
  )

it('pointy rows shift right, with the key and the totals beneath', () => {
  const text = drawn('pointy')
  expect(text).toContain('\n~   @1  f\n  G3  T   ^\n')
  expect(text).toContain('G1-3 gold')
  expect(text).toContain('wood 0 / 0, stone 0 / 0, gold 3 / 3')
})

it('flat columns shift down', () => {
  expect(drawn('flat')).toContain('\n~     f\n   @1\nG3    ^\n   T\n')
})
