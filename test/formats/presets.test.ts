import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { PRESETS } from '../../src/page/generation/presets.js'
import { hexlode } from '../cli/hexlode.js'

const files = readdirSync('assets/presets').filter((name) => name.endsWith('.json'))

test('the page lists every shipped preset', () => {
  expect(
    Object.keys(PRESETS)
      .map((name) => `${name}.json`)
      .sort(),
  ).toEqual(files.toSorted())
})

test.each(files.filter((name) => readFileSync(`assets/presets/${name}`, 'utf8').includes('presets/art/')))(
  'an export of %s finds its art, wherever the settings are',
  async (name) => {
    const settings = JSON.parse(readFileSync(`assets/presets/${name}`, 'utf8'))
    expect(await hexlode(['generate', '-', '--seed', '1', '--format', 'svg'], settings)).toMatchObject({
      code: 0,
      err: '',
    })
  },
)
