import type { JSX } from 'preact'
import { alternativesOf, unwrap } from '../../core/settings/reading/schema-shapes.js'
import type { Schema } from '../../core/settings/schema/schema.js'
import { treeOf } from '../../core/settings/text/syntax-tree.js'
import { capitalised } from '../../page/wording.js'
import { isSameWord, nodeAt, type Path } from '../../analysis/setting-paths.js'
import { namesFor } from '../editing/references.js'
import { alternativeFor, childSchema, entrySchema, keysOf, schemaAt } from '../editing/shapes.js'
import { plainest, starterFor } from '../editing/starters.js'
import { labelOf, useForm, type FieldProps } from './form.js'
import { AddButton, DeleteButton, Group, Problems, RemoveButton } from './frames.js'
import { Select } from './inputs.js'
import {
  JsonField,
  NumberField,
  PairField,
  RangeField,
  useWords,
  WordField,
  WordsField,
} from './value-fields.js'

/** What one item of a list is called, by the list's key. */
const ITEMS: Record<string, string> = {
  sprites: 'Amount',
  stages: 'Stage',
  rivals: 'Rival',
  areas: 'Area',
  worlds: 'World',
  resetOn: 'Trigger',
  starts: 'Start',
  tiles: 'Tile',
}
/** The share of another terrain that a terrain covers at first. */
const FIRST_COVER = 0.25
const FORMS: Record<string, string> = { array: 'a list', object: 'a filter' }

type Located = Pick<FieldProps, 'schema' | 'path' | 'node'>

/** The control for any setting, chosen by its schema. */
export function Field(given: FieldProps): JSX.Element {
  const fallback = given.schema.fallback
  const node = given.node ?? (fallback === undefined ? undefined : treeOf(fallback))
  const props = { help: given.schema.description, ...given, node }
  const Control = controlFor(given.schema)
  return <Control {...props} />
}

function controlFor(schema: Schema): (props: FieldProps) => JSX.Element {
  const options = alternativesOf(schema)
  const types = options.map((option) => option.definition.type)
  switch (types.join()) {
    case 'number':
      return NumberField
    case 'number,tuple':
      return RangeField
    case 'tuple':
      return (childSchema(schema, 0) as Schema).definition.type === 'number' ? PairField : ListField
    case 'array':
      return ListField
    case 'json':
      return JsonField
    case 'record':
      return RecordField
    case 'object':
      return options[0].hints.oneKey ? ChoiceField : ObjectField
    case 'enum,object':
      return ChoiceField
    case 'string,number':
      return WordField
    default:
      return options.length > 1 ? EitherField : WordField
  }
}

/** The keys of an object that have a control: all but those that are optional and left out. */
function shownKeys({ schema, node }: Omit<Located, 'path'>): string[] {
  const shape = keysOf(schema)
  return Object.keys(shape).filter((key) => !shape[key].isOptional || nodeAt(node, key))
}

interface KeysOptions {
  /** The keys to show, if not all. */
  only?: readonly string[]
  /** The first values of some keys, in place of the usual ones. */
  starters?: Readonly<Record<string, unknown>>
}

/** The controls of an object's keys, then a button for each that could be added. */
export function Keys({ schema, path, node, only, starters }: Located & KeysOptions): JSX.Element {
  const form = useForm()
  const shape = keysOf(schema)
  const keys = only ?? Object.keys(shape)
  const shown = shownKeys({ schema, node })
  const absent = keys.filter((key) => !shown.includes(key))
  const add = (key: string): void =>
    form.add([...path, key], starters?.[key] ?? starterFor(shape[key], [...path, key], form.tree))
  return (
    <>
      {keys
        .filter((key) => shown.includes(key))
        .map((key) => (
          <Field
            key={key}
            schema={shape[key]}
            path={[...path, key]}
            node={nodeAt(node, key)}
            label={labelOf(key)}
            action={shape[key].isOptional && <RemoveButton label={labelOf(key)} path={[...path, key]} />}
          />
        ))}
      {absent.length > 0 && (
        <div class="chips">
          {absent.map((key) => (
            <AddButton
              key={key}
              label={labelOf(key)}
              help={shape[key].description}
              onClick={() => add(key)}
            />
          ))}
        </div>
      )}
    </>
  )
}

/** The controls of an object in the settings. With a `noun`, it can be deleted. */
export function Rule({ path, noun, only }: { path: Path; noun?: string } & KeysOptions): JSX.Element {
  const form = useForm()
  const located = { schema: schemaAt(...path), path, node: nodeAt(form.tree, ...path) }
  return (
    <>
      <Problems path={path} shown={shownKeys(located).filter((key) => only?.includes(key) ?? true)} />
      <Keys {...located} only={only} />
      {noun && <DeleteButton noun={noun} onClick={() => form.remove(path)} />}
    </>
  )
}

function ObjectField(props: FieldProps): JSX.Element {
  return (
    <Group {...props} shown={shownKeys(props)}>
      <Keys {...props} />
    </Group>
  )
}

/** One of several named things, with the options of the one chosen. It is written `{ name: options }`, or bare. */
function ChoiceField(props: FieldProps): JSX.Element {
  const { schema, path, node, label } = props
  const form = useForm()
  const options = alternativesOf(schema)
  const shape = keysOf(options[options.length - 1])
  const written = node?.entries?.[0]?.key ?? node?.value
  const name = Object.keys(shape).find((key) => isSameWord(key, written))
  const choose = (key: string): void =>
    form.set(path, options.length > 1 ? key : { [key]: starterFor(shape[key], [...path, key], form.tree) })
  const lead = <Select label={label} value={written} choices={Object.keys(shape)} onValue={choose} />
  if (!name) return <Group {...props} lead={lead} shown={[]} />
  const inner = { schema: unwrap(shape[name]), path: [...path, name], node: nodeAt(node, name) }
  const hasKeys = inner.schema.definition.type === 'object'
  return (
    <Group {...props} lead={lead} shown={[name]}>
      {hasKeys ? <Keys {...inner} /> : <Field {...inner} label={labelOf(name)} />}
    </Group>
  )
}

/** A setting that may be written in several forms, such as one skill or a list of them. */
function EitherField(props: FieldProps): JSX.Element {
  const { schema, path, node, label } = props
  const form = useForm()
  const options = alternativesOf(schema)
  const formOf = (option: Schema): string => FORMS[option.definition.type] ?? 'one value'
  const chosen = alternativeFor(schema, node)
  const choose = (name: string): void =>
    form.set(path, plainest(options.find((option) => formOf(option) === name) as Schema, path, form.tree))
  const choices = [...new Set(options.map(formOf))]
  const action = (
    <>
      <Select label={`${label}, given as`} value={formOf(chosen)} choices={choices} onValue={choose} />
      {props.action}
    </>
  )
  return <Field {...props} schema={chosen} action={action} />
}

function ListField(props: FieldProps): JSX.Element {
  const { schema, path, node } = props
  const form = useForm()
  const { definition } = unwrap(schema)
  const item = childSchema(schema, 0) as Schema
  const words = useWords(item)
  const key = String(path.at(-1))
  // The rivals take their skills in turn, so that list has an order and may repeat itself.
  if (words && !(key in ITEMS)) return <WordsField {...props} words={words} />

  const fixed = definition.type === 'tuple' ? definition.items.length : undefined
  const { least, most } = fixed ? { least: fixed, most: fixed } : schema
  const positions = [...Array(Math.min(most, fixed ?? node?.items?.length ?? 0)).keys()]
  const noun = key === 'sprites' && !fixed ? 'Image' : (ITEMS[key] ?? 'Item')
  const next = [...path, positions.length]
  return (
    <Group {...props} shown={positions}>
      {positions.map((at) => (
        <Field
          key={at}
          schema={item}
          path={[...path, at]}
          node={nodeAt(node, at)}
          label={`${noun} ${at + 1}`}
          action={
            positions.length > least && <RemoveButton label={`${noun} ${at + 1}`} path={[...path, at]} />
          }
        />
      ))}
      {positions.length < most && (
        <div class="chips">
          <AddButton label={noun} onClick={() => form.add(next, starterFor(item, next, form.tree))} />
        </div>
      )}
    </Group>
  )
}

/** Values under names that are declared elsewhere: yields, weights, costs, covers or properties. */
function RecordField(props: FieldProps): JSX.Element {
  const { schema, path, node } = props
  const form = useForm()
  const { definition } = unwrap(schema)
  const kind = (definition.type === 'record' && definition.keyType.hints.refersTo) || 'node'
  const names = namesFor(form.tree, kind)
  const given = [...new Set(node?.entries?.map(({ key }) => key))]
  const hasRoom = given.length < (unwrap(schema).hints.maxEntries ?? Infinity)
  const isOwner = (name: string): boolean => kind === 'terrain' && isSameWord(name, path.at(-2))
  const absent = names.filter((name) => hasRoom && !nodeAt(node, name) && !isOwner(name))
  const add = (name: string): void =>
    form.add(
      [...path, name],
      kind === 'terrain'
        ? FIRST_COVER
        : plainest(alternativeFor(entrySchema(schema, name, form.tree)), path, form.tree),
    )
  return (
    <Group {...props} shown={given}>
      {given.map((name) => (
        <Field
          key={name}
          schema={entrySchema(schema, name, form.tree)}
          path={[...path, name]}
          node={nodeAt(node, name)}
          label={capitalised(name)}
          action={<RemoveButton label={capitalised(name)} path={[...path, name]} />}
        />
      ))}
      {names.length === 0 && <p class="fine">There are none yet. Add one under Properties first.</p>}
      {absent.length > 0 && (
        <div class="chips">
          {absent.map((name) => (
            <AddButton key={name} label={capitalised(name)} onClick={() => add(name)} />
          ))}
        </div>
      )}
    </Group>
  )
}
