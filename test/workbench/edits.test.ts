import fc from 'fast-check'
import Hjson from 'hjson'
import { expect, test } from 'vitest'
import { parseTree } from '../../src/workbench/editing/document.js'
import { dataOf } from '../../src/analysis/setting-paths.js'
import { removeValue, renameKey, setValue } from '../../src/workbench/editing/edits.js'

const json = (text) => ({ text, file: 'settings.json' })
const hjson = (text) => ({ text, file: 'settings.hjson' })

test('a value changes in place, under keys in any letter case, and nothing else moves', () => {
  const text = '{\n  // Trees\n  "Resources": { " WOOD": { "Limit": "60" /* plenty */ } }, // all\n}'
  expect(setValue(json(text), ['resources', 'wood', 'limit'], 7).text).toBe(text.replace('"60"', '7'))
})

test('a percentage stays a percentage', () => {
  expect(setValue(json('{ "a": "70%" }'), ['a'], 0.29).text).toBe('{ "a": "29%" }')
})

test("a new key follows the file's indentation, line ends and trailing commas", () => {
  const added = (text) => setValue(json(text), ['map', 'width'], 9).text
  expect(added('{\r\n\t"seed": 1 // lucky\r\n}')).toBe(
    '{\r\n\t"seed": 1, // lucky\r\n\t"map": { "width": 9 }\r\n}',
  )
  expect(added('{\n    "seed": 1,\n}')).toBe('{\n    "seed": 1,\n    "map": { "width": 9 },\n}')
  expect(added('{ "map": { "height": 3 } }')).toBe('{ "map": { "height": 3, "width": 9 } }')
})

test('drawn rows stand one above another, and keep the comments between them', () => {
  const drawn = setValue(json('{\n  "terrain": "island"\n}'), ['terrain'], ['~.', 'f1'])
  expect(drawn.text).toBe('{\n  "terrain": [\n    "~.",\n    "f1"\n  ]\n}')
  const noted = json(drawn.text.replace('"~.",', '"~.", // shore'))
  expect(setValue(noted, ['terrain'], ['~h', 'f1', '~~']).text).toBe(
    '{\n  "terrain": [\n    "~h", // shore\n    "f1",\n    "~~"\n  ]\n}',
  )
})

test('a removal takes its line and its comma, and leaves the comments around it', () => {
  const doc = json('{\n  "a": 1, // one\n  // two\n  "b": { "c": 2, "d": 3 }\n}')
  expect(removeValue(doc, ['B']).text).toBe('{\n  "a": 1 // one\n  // two\n}')
  expect(removeValue(doc, ['b', 'c']).text).toContain('"b": { "d": 3 }')
  expect(removeValue(doc, ['b', 'd']).text).toContain('"b": { "c": 2 }')
  expect(removeValue(doc, ['none']).text).toBe(doc.text)
})

test('Hjson is edited in place too, and its bare text never swallows a comma', () => {
  const doc = hjson('# mine\nmap: { terrain: island\n}\nseed: a, b }')
  const edited = setValue(setValue(doc, ['map', 'width'], 9), ['players'], 2)
  expect(edited.text).toBe('# mine\nmap: { terrain: island\n"width": 9\n}\nseed: a, b }\n"players": 2')
  expect(renameKey(doc, ['SEED'], 'a b').text).toContain('"a b": a, b }')
})

const key = fc.constantFrom('a', 'b', 'c', 'd e', 'f"', '#g')
const scalar = fc.oneof(
  fc.integer(),
  fc.boolean(),
  fc.constantFrom('x', 'a, b', '// no', '~.f', '', '}', 'x\ny'),
)
const { value, object } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie('value'), { maxLength: 3 }), tie('object')),
  object: fc.dictionary(key, tie('value'), { maxKeys: 4, noNullPrototype: true }),
}))

/** JSON with spaces, line ends, numbered comments and trailing commas wherever some dice say. */
function untidy(data, dice) {
  let roll = 0
  const next = () => dice[roll++ % dice.length]
  const gap = () => ['', '', ' ', '\n  ', '\r\n', ` /* note${roll}. */ `, ` // note${roll}.\n`][next()]
  const write = (item) => {
    if (typeof item !== 'object') return JSON.stringify(item)
    const [open, close] = Array.isArray(item) ? '[]' : '{}'
    const members = Object.entries(item).map(
      ([name, child]) => gap() + (open === '{' ? `${JSON.stringify(name)}: ` : '') + write(child) + gap(),
    )
    return open + members.join(',') + (members.length > 0 && next() > 4 ? ',' : '') + gap() + close
  }
  return write(data)
}

function pathsIn(data) {
  if (typeof data !== 'object') return []
  return Object.keys(data).flatMap((name) => {
    const step = Array.isArray(data) ? Number(name) : name
    return [[step], ...pathsIn(data[name]).map((path) => [step, ...path])]
  })
}

const at = (data, path) => path.reduce((outer, step) => outer[step], data)
const notesIn = (text) => text.match(/note\d+\./g) ?? []

test('any edit of any text gives just the edited data, in order, with every comment outside it kept', () => {
  const dice = fc.array(fc.nat(6), { minLength: 7, maxLength: 31 })
  const action = fc.constantFrom('set', 'add', 'remove', 'rename')
  fc.assert(
    fc.property(
      object,
      dice,
      fc.nat(3),
      action,
      fc.nat(),
      value,
      (data, dice, style, action, pick, fresh) => {
        const bare = Hjson.stringify(data, { bracesSameLine: style === 2, condense: style === 2 ? 60 : 0 })
        const doc = [
          json(untidy(data, dice)),
          hjson(untidy(data, dice)),
          hjson(bare),
          hjson(bare.slice(1, -1)),
        ][style]
        const paths = action === 'add' ? [[], ...pathsIn(data)] : pathsIn(data)
        fc.pre(paths.length > 0 && doc.text.trim() !== '')
        const path = paths[pick % paths.length]
        const expected = dataOf(parseTree(doc))
        const [parent, step] = [at(expected, path.slice(0, -1)), path.at(-1)]
        let result
        let wanted
        if (action === 'add') {
          const target = at(expected, path)
          fc.pre(typeof target === 'object')
          const last = Array.isArray(target) ? target.length : 'new'
          target[last] = fresh
          result = setValue(doc, [...path, last], fresh)
        } else if (action === 'set') {
          parent[step] = fresh
          result = setValue(doc, path, fresh)
        } else if (action === 'remove') {
          if (Array.isArray(parent)) parent.splice(step, 1)
          else Reflect.deleteProperty(parent, step)
          result = removeValue(doc, path)
        } else {
          fc.pre(typeof step === 'string')
          const renamed = Object.entries(parent).map(([name, child]) => [name === step ? 'new' : name, child])
          wanted = JSON.stringify(expected, (_, item) =>
            item === parent ? Object.fromEntries(renamed) : item,
          )
          result = renameKey(doc, path, 'new')
        }
        expect(JSON.stringify(dataOf(parseTree(result)))).toBe(wanted ?? JSON.stringify(expected))

        const node = path.reduce(
          (outer, step) => outer.items?.[step] ?? outer.entries.find((entry) => entry.key === step).node,
          parseTree(doc),
        )
        const inside = ['set', 'remove'].includes(action)
          ? notesIn(doc.text.slice(node.offset, node.end))
          : []
        const outside = (text) => notesIn(text).filter((note) => !inside.includes(note))
        expect(outside(result.text)).toEqual(outside(doc.text))
      },
    ),
    { numRuns: 3000 },
  )
})
