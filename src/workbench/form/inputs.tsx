import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { Schema } from '../../core/settings/schema/schema.js'
import { isSameWord } from '../../analysis/setting-paths.js'

interface NumberProps {
  /** A number's schema, which gives the range. */
  schema: Schema
  label: string
  value: unknown
  /** A `live` value comes while the user is still typing or dragging, and is always in range. */
  onValue: (value: number, live: boolean) => void
}

function stepOf(schema: Schema): number | undefined {
  if (schema.definition.type === 'number' && schema.definition.isInt) return 1
  return schema.hints.percent || schema.most <= 2 ? 0.01 : undefined
}

/** A field for a number. One out of range is handed on too, in the end, so that the schema says what is wrong. */
export function NumberInput({ schema, label, value, onValue }: NumberProps): JSX.Element {
  const field = useRef<HTMLInputElement>(null)
  const { least, most } = schema
  const step = stepOf(schema)
  const show = (): void => {
    // Set by hand, so that "0." is not wiped on its way to "0.5".
    if (field.current && field.current.valueAsNumber !== value)
      field.current.value = Number.isFinite(value) ? String(value) : ''
  }
  useLayoutEffect(show, [value])
  const take = (live: boolean): void => {
    const typed = field.current?.valueAsNumber ?? NaN
    const fits = typed >= least && typed <= most && (step !== 1 || Number.isInteger(typed))
    if (live ? fits : Number.isFinite(typed)) onValue(typed, live)
    else if (!live) show()
  }
  return (
    <input
      ref={field}
      type="number"
      aria-label={label}
      min={least}
      max={most}
      step={step ?? 'any'}
      style={{ '--digits': typeof value === 'number' ? Math.min(9, String(value).length) : 0 }}
      onInput={() => take(true)}
      onChange={() => take(false)}
    />
  )
}

/** A slider that runs to `reach`, or as much further as its value needs. */
export function Slider(props: NumberProps & { reach: number; color?: string }): JSX.Element {
  const { schema, label, value, onValue, reach, color } = props
  const { least, most } = schema
  const number = typeof value === 'number' ? Math.min(most, Math.max(least, value)) : least
  // The scale must hold still under the thumb, so only a value from elsewhere changes it.
  const scale = useRef({ end: 0, slidTo: NaN })
  if (number !== scale.current.slidTo)
    scale.current.end = Math.min(most, number > reach ? roundedUp(number * 1.2) : reach)
  const { end } = scale.current
  const take = (slider: HTMLInputElement, live: boolean): void =>
    onValue((scale.current.slidTo = slider.valueAsNumber), live)
  return (
    <input
      type="range"
      aria-label={label}
      min={least}
      max={end}
      step={stepOf(schema) ?? 1}
      value={number}
      style={{ '--filled': (number - least) / (end - least), '--fill': color }}
      onInput={({ currentTarget }) => take(currentTarget, true)}
      onChange={({ currentTarget }) => take(currentTarget, false)}
    />
  )
}

/** The next of 1, 2, 5, 10, 20, 50… */
export function roundedUp(number: number): number {
  const power = 10 ** Math.floor(Math.log10(number))
  return power * ([1, 2, 5].find((digit) => digit * power >= number) ?? 10)
}

interface TextProps {
  label: string
  value: string
  placeholder?: string
  /** Called when the field is left, or on Enter. */
  onValue: (value: string) => void
}

/** A field for text. Escape gives up what was typed. */
export function TextInput({ label, value, placeholder, onValue }: TextProps): JSX.Element {
  const field = useRef<HTMLInputElement>(null)
  const show = (): void => void (field.current && (field.current.value = value))
  useLayoutEffect(show, [value])
  return (
    <input
      ref={field}
      type="text"
      aria-label={label}
      placeholder={placeholder}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      onChange={({ currentTarget }) => onValue(currentTarget.value)}
      onKeyDown={({ key }) => key === 'Escape' && show()}
    />
  )
}

interface SelectProps {
  label: string
  value: unknown
  choices: readonly string[]
  onValue: (choice: string) => void
}

/** A choice of words. A value that is none of them is shown too, as the text has it. */
export function Select({ label, value, choices, onValue }: SelectProps): JSX.Element {
  const chosen = choices.find((choice) => isSameWord(choice, value))
  return (
    <select
      aria-label={label}
      value={chosen ?? ''}
      onChange={({ currentTarget }) => onValue(currentTarget.value)}
    >
      {chosen === undefined && (
        <option value="" disabled>
          {String(value ?? '')}
        </option>
      )}
      {choices.map((choice) => (
        <option key={choice} value={choice}>
          {choice}
        </option>
      ))}
    </select>
  )
}
