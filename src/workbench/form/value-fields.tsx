import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { alternativesOf, choicesOf } from '../../core/settings/reading/schema-shapes.js'
import type { Schema } from '../../core/settings/schema/schema.js'
import { typeOf } from '../editing/deals.js'
import { dataOf, isSameWord, nodeAt } from '../../analysis/setting-paths.js'
import { layoutAt, written } from '../editing/layout.js'
import { namesFor } from '../editing/references.js'
import { childSchema, scalarOf } from '../editing/shapes.js'
import { jsonOf, lineOf, valuesOf } from '../editing/typed-values.js'
import { useForm, type FieldProps } from './form.js'
import { Row } from './frames.js'
import { NumberInput, Select, Slider, TextInput } from './inputs.js'

/** A number that runs no further than this gets a slider too. */
const SLIDER_REACH = 64
/** Longer text scrolls in its field. */
const MOST_LINES = 10
/** About this many characters fit on a line of such a field. */
const LINE_LENGTH = 28

/** The words that a schema allows, if it is a choice of words or of declared names. */
export function useWords(schema: Schema): string[] | undefined {
  const { tree } = useForm()
  const [inner] = alternativesOf(schema)
  const { refersTo } = inner.hints
  if (refersTo) return namesFor(tree, refersTo)
  return inner.definition.type === 'enum' ? choicesOf(inner).map(String) : undefined
}

/** A number, with a slider if it is given a `reach` or has a short range. */
export function NumberField(
  props: FieldProps & { reach?: number; color?: string; emblem?: JSX.Element; note?: string },
): JSX.Element {
  const { schema, path, node, label, color, note } = props
  const form = useForm()
  const [inner] = alternativesOf(schema)
  const { most } = inner
  const { reach = most <= SLIDER_REACH ? most : undefined } = props
  const onValue = (value: number, live: boolean): void => form.set(path, value, live)
  const number = { schema: inner, label, value: scalarOf(schema, node), onValue }
  return (
    <Row {...props} below={reach && <Slider {...number} reach={reach} color={color} />}>
      {note && <small>{note}</small>}
      <NumberInput {...number} />
    </Row>
  )
}

/** A truth value, a colour, a fixed word, a declared name, or any text. */
export function WordField(props: FieldProps & { placeholder?: string }): JSX.Element {
  const { schema, path, node, label, placeholder } = props
  const form = useForm()
  const words = useWords(schema)
  const value = scalarOf(schema, node)
  const set = (chosen: unknown): void => form.set(path, chosen)
  const type = (text: string): void => (text === '' && schema.isOptional ? form.remove(path) : set(text))
  return (
    <Row {...props}>
      {alternativesOf(schema)[0].definition.type === 'boolean' ? (
        <input
          type="checkbox"
          aria-label={label}
          checked={value === true}
          onChange={() => set(value !== true)}
        />
      ) : path.at(-1) === 'color' ? (
        <input
          type="color"
          aria-label={label}
          value={String(value)}
          onInput={({ currentTarget }) => form.set(path, currentTarget.value, true)}
          onChange={({ currentTarget }) => set(currentTarget.value)}
        />
      ) : words ? (
        <Select label={label} value={value} choices={words} onValue={set} />
      ) : (
        <TextInput label={label} value={String(value ?? '')} placeholder={placeholder} onValue={type} />
      )}
    </Row>
  )
}

/** A user's own JSON. A bare word is taken as text. */
export function JsonField(props: FieldProps): JSX.Element {
  const stored = props.node ? written(dataOf(props.node), layoutAt('', 0)) : ''
  const remedy = 'Close every bracket, and put keys and text in double quotes.'
  return <TypedField {...props} stored={stored} read={jsonOf} remedy={remedy} />
}

/** A list of single values, with commas between them. Those of a deal are typed as its property is. */
export function LineField(props: FieldProps): JSX.Element {
  const { path, node } = props
  const { tree } = useForm()
  const isText = typeOf(tree, nodeAt(tree, ...path.slice(0, 2), 'property')?.value) === 'string'
  const values = node?.items?.map(dataOf) ?? []
  const read = (line: string): unknown[] | undefined => valuesOf(line, isText)
  const remedy = 'Give one value or more, with commas between them.'
  return <TypedField {...props} stored={lineOf(values, isText)} read={read} remedy={remedy} isLine />
}

interface TypedProps {
  stored: string
  /** Gives undefined for text that it cannot read. */
  read: (text: string) => unknown
  remedy: string
  /** Whether Enter takes the text. */
  isLine?: boolean
}

/** A value that is typed as text. What cannot be read waits in the field to be mended. */
function TypedField(props: FieldProps & TypedProps): JSX.Element {
  const { path, label, stored, read, remedy, isLine } = props
  const form = useForm()
  const [typed, setTyped] = useState<{ text: string; isRefused?: boolean }>()
  useLayoutEffect(() => setTyped(undefined), [stored])
  const text = typed?.text ?? stored
  const take = (given: string): void => {
    const value = read(given.trim())
    setTyped(value === undefined ? { text: given, isRefused: true } : undefined)
    if (value !== undefined && given.trim() === '') form.remove(path)
    else if (value !== undefined) form.set(path, value)
  }
  const press = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') setTyped(undefined)
    if (event.key !== 'Enter' || !isLine) return
    event.preventDefault()
    take(text)
  }
  const rows = isLine ? Math.ceil((text.length + 1) / LINE_LENGTH) : Math.max(2, text.split('\n').length)
  const below = (
    <>
      <textarea
        aria-label={label}
        aria-invalid={typed?.isRefused}
        rows={Math.min(MOST_LINES, rows)}
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => setTyped({ ...typed, text: currentTarget.value })}
        onChange={({ currentTarget }) => take(currentTarget.value)}
        onKeyDown={press}
      />
      {typed?.isRefused && (
        <p class="problem" role="alert">
          This is not {isLine ? 'a list' : 'JSON'}, so it is not in the settings yet. <b>{remedy}</b>
        </p>
      )}
    </>
  )
  return (
    <Row {...props} below={below}>
      {isLine && props.node?.items?.[6] && <small>{props.node.items.length} in all</small>}
    </Row>
  )
}

/** A fixed number or a range, as its two ends. */
export function RangeField(props: FieldProps): JSX.Element {
  const { schema, path, node, label } = props
  const form = useForm()
  const [end] = alternativesOf(schema)
  const [low, high] = [0, 1].map((side) => Number(scalarOf(end, node?.items?.[side] ?? node)))
  const set = (from: number, to: number, live: boolean): void =>
    form.set(path, from === to ? from : [from, to], live)
  const setLow = (value: number, live: boolean): void => set(value, high >= value ? high : value, live)
  const setHigh = (value: number, live: boolean): void => {
    // A 1 on its way to 12 must not pull the low end down.
    if (!live || value >= low) set(low <= value ? low : value, value, live)
  }
  return (
    <Row {...props}>
      <NumberInput schema={end} label={`${label}, lowest`} value={low} onValue={setLow} />
      <small>to</small>
      <NumberInput schema={end} label={`${label}, highest`} value={high} onValue={setHigh} />
    </Row>
  )
}

/** A cell or a size. */
export function PairField(props: FieldProps): JSX.Element {
  const { schema, path, node, label } = props
  const form = useForm()
  const part = childSchema(schema, 0) as Schema
  const pair = [0, 1].map((side) => scalarOf(part, node?.items?.[side]) ?? part.least)
  const isSize = path.at(-1) === 'size'
  const input = (side: number, name: string): JSX.Element => (
    <NumberInput
      schema={part}
      label={`${label}, ${name}${isSize ? 's' : ''}`}
      value={pair[side]}
      onValue={(value, live) => form.set(path, pair.with(side, value), live)}
    />
  )
  return (
    <Row {...props}>
      {input(0, 'column')}
      <small>{isSize ? '×' : ','}</small>
      {input(1, 'row')}
    </Row>
  )
}

/** A list of words that are each in it or not. */
export function WordsField(props: FieldProps & { words: readonly string[] }): JSX.Element {
  const { path, node, label, words } = props
  const form = useForm()
  const given = node?.items?.map(({ value }) => String(value)) ?? []
  const strays = given.filter((word) => !words.some((known) => isSameWord(known, word)))
  const chips = [...new Set([...words, ...strays])].map((word) => {
    const others = given.filter((other) => !isSameWord(other, word))
    const isIn = others.length < given.length
    return (
      <label key={word} class="chip">
        <input
          type="checkbox"
          checked={isIn}
          // The list may not be empty, so its last word stays until another is ticked.
          onClick={(event) => isIn && others.length < props.schema.least && event.preventDefault()}
          onChange={() => form.set(path, isIn ? others : [...given, word])}
        />
        <span>{word}</span>
      </label>
    )
  })
  const below = (
    <div class="chips" role="group" aria-label={label}>
      {chips}
    </div>
  )
  return <Row {...props} below={below} />
}
