import type { JSX } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import type { TerrainType } from '../../core/settings/terrains.js'
import { showPath } from '../../core/settings/wording.js'
import { Icon } from '../../page/shell/icon.js'
import { capitalised } from '../../page/wording.js'
import { Confirm } from '../confirm.js'
import type { Path } from '../../analysis/setting-paths.js'
import { setValue } from '../editing/edits.js'
import {
  builtInNames,
  declaredIn,
  deleteDeclared,
  dependants,
  nameProblem,
  renameDeclared,
  type Section,
} from '../editing/references.js'
import { schemaAt } from '../editing/shapes.js'
import { starterFor } from '../editing/starters.js'
import { deleteTerrain, renameTerrain } from '../editing/terrain-edits.js'
import { terrainTypesIn } from '../editing/terrain-types.js'
import { withLettersStated } from '../editing/written-rows.js'
import { Emblem, TerrainEmblem } from '../emblem.js'
import { useWorkbench } from '../state/workbench-state.js'
import { Field, Rule } from './field.js'
import { labelOf, useForm, useSetting } from './form.js'
import { DeleteButton, Fold, Problems } from './frames.js'
import { TextInput } from './inputs.js'

const NOUNS = { resources: 'resource', nodes: 'node', properties: 'property', terrains: 'terrain' }
/** A built-in terrain has no `like`, and keeps its letter. */
const BUILT_IN_TERRAIN_KEYS = ['walkable', 'cost', 'deposits', 'color', 'sprites', 'covers', 'tiles', 'data']

/** Resources, nodes, properties or terrains: things with a name, which other settings refer to. */
export function DeclaredChapter({ section }: { section: Section }): JSX.Element {
  const { tree } = useForm()
  const setting = useSetting()
  const names = declaredIn(tree, section)
  const terrains = section === 'terrains' ? terrainTypesIn(tree) : []
  const paths = section === 'resources' ? [[section], ['builtInResources']] : [[section]]
  return (
    <Fold kind="chapter" paths={paths} title={labelOf(section)} note={String(names.length || '')}>
      <p class="fine">{schemaAt(section).description}</p>
      <Problems path={[section]} shown={names} />
      {section === 'resources' && <Field {...setting(['builtInResources'], true)} />}
      {names.map((name) => (
        <Fold
          key={name}
          kind="entry"
          paths={[[section, name]]}
          title={capitalised(name)}
          note={summaryOf(terrains.find((type) => type.name === name))}
          emblem={
            section === 'terrains' ? (
              <TerrainEmblem type={terrains.find((type) => type.name === name)} />
            ) : (
              section !== 'properties' && <Emblem name={name} />
            )
          }
        >
          <Declaration section={section} name={name} />
        </Fold>
      ))}
      <Adder section={section} />
    </Fold>
  )
}

/** A terrain's values in a few words, since most come from what it is like and have no control. */
function summaryOf(type?: TerrainType): string | undefined {
  if (!type) return undefined
  const walk = !type.walkable ? 'not walkable' : type.cost > 1 && `${type.cost} turns`
  return [walk, type.deposits && 'deposits'].filter(Boolean).join(', ')
}

function Declaration({ section, name }: { section: Section; name: string }): JSX.Element {
  const form = useForm()
  const workbench = useWorkbench()
  const [refusal, setRefusal] = useState<string>()
  const [dependent, setDependent] = useState<readonly Path[]>()
  const isBuiltIn = builtInNames(form.tree, section).includes(name)
  const isTerrain = section === 'terrains'

  const rename = (typed: string): void => {
    const to = typed.trim()
    const problem = nameProblem(form.tree, section, to, name)
    setRefusal(problem)
    if (problem || to === name) return
    form.edit([section, to], (doc) =>
      isTerrain ? renameTerrain(doc, name, to) : renameDeclared(doc, section, name, to),
    )
    workbench.seek([section, to])
  }
  const erase = (): void => {
    form.edit([section], (doc) => (isTerrain ? deleteTerrain(doc, name) : deleteDeclared(doc, section, name)))
    workbench.seek([section])
  }
  const askToErase = (): void => {
    const paths = form.tree ? dependants(form.tree, section, name) : []
    if (paths.length > 0) setDependent(paths)
    else erase()
  }

  return (
    <>
      {!isBuiltIn && (
        <div class="field">
          <div class="field-line">
            <span class="label">Known as</span>
            <TextInput label={`Rename ${name}`} value={name} onValue={rename} />
          </div>
          <p class="fine">Rename it here, and every setting that uses it follows.</p>
          <Refusal reason={refusal} />
        </div>
      )}
      <Rule path={[section, name]} only={isTerrain && isBuiltIn ? BUILT_IN_TERRAIN_KEYS : undefined} />
      {!isBuiltIn && <DeleteButton noun={NOUNS[section]} onClick={askToErase} />}
      {dependent && (
        <Confirm
          title={`Delete “${name}”?`}
          action="Delete them all"
          onConfirm={erase}
          onClose={() => setDependent(undefined)}
        >
          <p>These settings use it, and go with it. Undo brings them back.</p>
          <ul class="dependent">
            {dependent.map((path, position) => (
              <li key={position}>
                <code>{showPath(path)}</code>
              </li>
            ))}
          </ul>
        </Confirm>
      )}
    </>
  )
}

function Adder({ section }: { section: Section }): JSX.Element {
  const form = useForm()
  const workbench = useWorkbench()
  const [typed, setTyped] = useState('')
  const [refusal, setRefusal] = useState<string>()
  const noun = NOUNS[section]
  const add = (event: Event): void => {
    event.preventDefault()
    const path = [section, typed.trim()]
    const problem = nameProblem(form.tree, section, path[1])
    setRefusal(problem)
    if (problem) return
    const starter = starterFor(schemaAt(...path), path, form.tree)
    form.edit(path, (doc) => setValue(section === 'terrains' ? withLettersStated(doc) : doc, path, starter))
    workbench.seek(path)
    setTyped('')
  }
  return (
    <form class="field" onSubmit={add}>
      <div class="row">
        <input
          type="text"
          aria-label={`Name of a new ${noun}`}
          placeholder={`New ${noun}`}
          autocomplete="off"
          autocapitalize="off"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <button type="submit" class="snug" aria-label={`Add ${noun}`}>
          <Icon name="plus" />
          Add
        </button>
      </div>
      <Refusal reason={refusal} />
    </form>
  )
}

function Refusal({ reason }: { reason?: string }): JSX.Element | null {
  const line = useRef<HTMLParagraphElement>(null)
  useEffect(() => void line.current?.scrollIntoView({ block: 'nearest' }), [reason])
  if (!reason) return null
  return (
    <p class="problem" role="alert" ref={line}>
      {reason}
    </p>
  )
}
