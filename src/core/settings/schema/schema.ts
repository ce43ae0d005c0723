// Schemas as plain data. The reader, the workbench's form, the JSON Schema and the input type all walk them,
// so a validation library would add nothing but its size to every user's bundle.
import type { OptionsSchema } from '../registry.js'
import type { DefinitionOf } from './definition.js'
import type { Hints } from './hints.js'
import { validate } from './validate.js'

/** The schemas of an object's keys. */
export type Shape = Readonly<Record<string, Schema>>

/** What kind of value a schema takes, and the schemas of its parts. */
export type Definition = DefinitionOf<Schema>

/** Describes a value. A schema never changes: each method returns a changed copy. */
export class Schema<Value = unknown> implements OptionsSchema<Value> {
  /** The bounds of a number, or of the length of a text or list. Both are included. */
  readonly least: number = -Infinity
  readonly most: number = Infinity
  /** Whether its key may be left out, and then has no value. */
  readonly isOptional: boolean = false
  /** What is read in its place when its key is left out. */
  readonly fallback?: unknown
  readonly description?: string
  readonly hints: Hints<Schema> = {}

  constructor(readonly definition: Definition) {}

  /** Makes it a Standard Schema, so that built-in extensions are registered as a program's own are. */
  get '~standard'(): OptionsSchema<Value>['~standard'] {
    return { version: 1, vendor: 'hexlode', validate: (value) => validate(this, value) }
  }

  min(least: number): Schema<Value> {
    return this.with({ least })
  }

  max(most: number): Schema<Value> {
    return this.with({ most })
  }

  optional(): Schema<Value | undefined> {
    return this.with({ isOptional: true })
  }

  nullable(): Schema<Value | null> {
    return union([this as Schema<Value>, oneOf([null])])
  }

  /** For an object, `{}` gives each of its keys its own default. */
  default(fallback: Partial<Value>): Schema<Value> {
    return this.with({ fallback })
  }

  describe(description: string): Schema<Value> {
    return this.with({ description })
  }

  /** Adds to what the reader of settings knows of it. */
  hinted(hints: Hints<Schema, Value>): Schema<Value> {
    return this.with({ hints: { ...this.hints, ...(hints as Hints<Schema>) } })
  }

  private with<Changed>(changes: Partial<Schema>): Schema<Changed> {
    return Object.assign(new Schema<Changed>(this.definition), this, changes)
  }
}

/** The type of the values that a schema gives. */
export type Output<Of> = Of extends OptionsSchema<infer Value> ? Value : never

type OptionalKeys<Of> = { [Key in keyof Of]: undefined extends Output<Of[Key]> ? Key : never }[keyof Of]
type Flat<Of> = { [Key in keyof Of]: Of[Key] } & {}
type ObjectOf<Of> = Flat<
  { -readonly [Key in Exclude<keyof Of, OptionalKeys<Of>>]: Output<Of[Key]> } & {
    -readonly [Key in OptionalKeys<Of>]?: Output<Of[Key]>
  }
>

/** Any finite number. */
export const number = (): Schema<number> => new Schema({ type: 'number', isInt: false })

/** A whole number from `least` to `most`, and in any case one that a double holds exactly. */
export function whole(least = -Infinity, most = Infinity): Schema<number> {
  return new Schema<number>({ type: 'number', isInt: true }).min(least).max(most)
}

/** Text. Its length is counted in code points, as JSON Schema counts it. */
export const string = (pattern?: RegExp): Schema<string> => new Schema({ type: 'string', pattern })

export const boolean = (): Schema<boolean> => new Schema({ type: 'boolean' })

/** Any JSON, which is kept as it is written. `max` bounds its length as text without spaces. */
export const json = (): Schema<unknown> => new Schema({ type: 'json' })

/** One of some fixed values. */
export function oneOf<const Choice extends string | number | boolean | null>(
  choices: readonly Choice[],
): Schema<Choice> {
  return new Schema({ type: 'enum', choices })
}

export function array<Item>(element: Schema<Item>): Schema<Item[]> {
  return new Schema({ type: 'array', element })
}

export function tuple<const Items extends readonly Schema[]>(
  items: Items,
): Schema<{ -readonly [At in keyof Items]: Output<Items[At]> }> {
  return new Schema({ type: 'tuple', items })
}

/** An object with these keys and no others. */
export function object<Keys extends Shape>(shape: Keys): Schema<ObjectOf<Keys>> {
  return new Schema({ type: 'object', shape })
}

/** An object with these keys. Any others are dropped. */
export function looseObject<Keys extends Shape>(shape: Keys): Schema<ObjectOf<Keys>> {
  return new Schema({ type: 'object', shape, ignoresOtherKeys: true })
}

/** An object in which each of these keys may be left out. */
export function partialObject<Keys extends Shape>(shape: Keys): Schema<Partial<ObjectOf<Keys>>> {
  const optional = Object.entries(shape).map(([key, schema]) => [key, schema.optional()] as const)
  return new Schema({ type: 'object', shape: Object.fromEntries(optional) })
}

/** An object whose keys are names. */
export function record<Item>(keyType: Schema<string>, valueType: Schema<Item>): Schema<Record<string, Item>> {
  return new Schema({ type: 'record', keyType, valueType })
}

export function union<const Options extends readonly Schema[]>(
  options: Options,
): Schema<Output<Options[number]>> {
  return new Schema({ type: 'union', options })
}

/** A schema that is still being defined, for one that contains itself. */
export function lazy<Value>(get: () => Schema<Value>): Schema<Value> {
  return new Schema({ type: 'lazy', get })
}
