import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { History } from '../../src/workbench/editing/history.js'
import { packDraft, unpackDraft } from '../../src/workbench/editing/stored-draft.js'
import { PRESETS } from '../../src/page/generation/presets.js'

test('a gesture is one step to undo, and an edit after undo ends the redo', () => {
  const doc = (text) => ({ text, file: 'a.json' })
  const history = new History(doc('0'))
  for (const text of ['1', '2']) history.record(doc(text), 'drag')
  history.endGesture()
  history.record(doc('3'), 'drag')
  const after = (move) => (history[move](), history.present.text)
  expect(['undo', 'undo', 'undo', 'redo'].map(after)).toEqual(['2', '0', '0', '2'])
  history.record(doc('4'), 'drag')
  expect(['redo', 'undo'].map(after)).toEqual(['4', '2'])
})

test('a draft of version 1 is still read, and a later or damaged one is not taken for one', () => {
  const stored = readFileSync(new URL('samples/draft-version-1.txt', import.meta.url), 'utf8')
  const draft = { file: 'settings.json', text: '{ "seed": "mine" }', base: '{}' }
  expect([unpackDraft(stored), unpackDraft(packDraft(draft))]).toEqual([draft, draft])
  for (const other of [stored.replace(':1', ':2'), stored.slice(9), 'null', '{"version":1}'])
    expect(unpackDraft(other)).toBeUndefined()
})

test('the workbench offers every shipped preset', () => {
  expect(
    Object.keys(PRESETS)
      .map((name) => `${name}.json`)
      .sort(),
  ).toEqual(
    readdirSync('assets/presets')
      .filter((name) => name.endsWith('.json'))
      .sort(),
  )
})
