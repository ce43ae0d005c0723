import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { alternativesOf, choicesOf } from '../../core/settings/reading/schema-shapes.js'
import type { Schema } from '../../core/settings/schema/schema.js'
import { dataOf, isSameWord } from '../../analysis/setting-paths.js'
import { layoutAt, written } from '../editing/layout.js'
import { namesFor } from '../editing/references.js'
import { childSchema, scalarOf } from '../editing/shapes.js'
import { useForm, type FieldProps } from './form.js'
import { Row } from './frames.js'
import { NumberInput, Select, Slider, TextInput } from './inputs.js'

/** A number that runs no further than this gets a slider too. */
const SLIDER_REACH = 64
/** Longer JSON scrolls in its field. */
const MOST_JSON_LINES = 10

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

/** A user's own JSON. A bare word is taken as text, and JSON with a mistake waits in the field to be mended. */
export function JsonField(props: FieldProps): JSX.Element {
  const { path, node, label } = props
  const form = useForm()
  const stored = node ? written(dataOf(node), layoutAt('', 0)) : ''
  const [typed, setTyped] = useState<{ text: string; isRefused?: boolean }>()
  useLayoutEffect(() => setTyped(undefined), [stored])
  const text = typed?.text ?? stored
  const take = (given: string): void => {
    const value = jsonOf(given.trim())
    setTyped(value === undefined ? { text: given, isRefused: true } : undefined)
    if (given.trim() === '') form.remove(path)
    else if (value !== undefined) form.set(path, value)
  }
  const below = (
    <>
      <textarea
        aria-label={label}
        aria-invalid={typed?.isRefused}
        rows={Math.min(MOST_JSON_LINES, Math.max(2, text.split('\n').length))}
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => setTyped({ ...typed, text: currentTarget.value })}
        onChange={({ currentTarget }) => take(currentTarget.value)}
        onKeyDown={({ key }) => key === 'Escape' && setTyped(undefined)}
      />
      {typed?.isRefused && (
        <p class="problem" role="alert">
          This is not JSON, so it is not in the settings yet.{' '}
          <b>Close every bracket, and put keys and text in double quotes.</b>
        </p>
      )}
    </>
  )
  return <Row {...props} below={below} />
}

/** Undefined for what starts as JSON and is not. */
function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return /^[[{"]/.test(text) ? undefined : text
  }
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
