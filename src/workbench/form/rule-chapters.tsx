import type { JSX } from 'preact'
import { unwrap } from '../../core/settings/reading/schema-shapes.js'
import type { SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { capitalised } from '../../page/wording.js'
import { nodeAt, type Path } from '../../analysis/setting-paths.js'
import { renameKey } from '../editing/edits.js'
import { schemaAt } from '../editing/shapes.js'
import { starterFor } from '../editing/starters.js'
import { terrainTypesIn } from '../editing/terrain-types.js'
import { Emblem, TerrainEmblem } from '../emblem.js'
import { useWorkbench } from '../state/workbench-state.js'
import { Rule } from './field.js'
import { labelOf, useForm } from './form.js'
import { AddButton, Fold, Problems } from './frames.js'
import { Select } from './inputs.js'

/** The ore tables, one to a terrain. */
export function TablesChapter(): JSX.Element {
  const form = useForm()
  const workbench = useWorkbench()
  const terrains = terrainTypesIn(form.tree)
  const given = terrains.map(({ name }) => name).filter((name) => nodeAt(form.tree, 'tables', name))
  const absent = terrains
    .filter(({ name, deposits }) => deposits && !given.includes(name))
    .map(({ name }) => name)
  const move = (from: string, to: string): void => {
    form.edit(['tables', to], (doc) => renameKey(doc, ['tables', from], to))
    workbench.seek(['tables', to])
  }
  return (
    <Fold kind="chapter" paths={[['tables']]} title="Tables" note={String(given.length || '')}>
      <p class="fine">{schemaAt('tables').description}</p>
      <Problems path={['tables']} shown={given} />
      {given.map((terrain) => (
        <Fold
          key={terrain}
          kind="entry"
          paths={[['tables', terrain]]}
          title={capitalised(terrain)}
          emblem={<TerrainEmblem type={terrains.find(({ name }) => name === terrain)} />}
        >
          <div class="field-line">
            <span class="label">Terrain</span>
            <Select
              label="Terrain"
              value={terrain}
              choices={[terrain, ...absent]}
              onValue={(to) => move(terrain, to)}
            />
          </div>
          <Rule path={['tables', terrain]} noun="table" />
        </Fold>
      ))}
      <div class="chips">
        {absent.map((terrain) => (
          <AddRule key={terrain} path={['tables', terrain]} label={`Table for ${terrain}`} />
        ))}
      </div>
    </Fold>
  )
}

/** The sites or the spawners. */
export function ListChapter({ section, noun }: { section: 'sites' | 'spawners'; noun: string }): JSX.Element {
  const { most } = unwrap(schemaAt(section))
  const items = nodeAt(useForm().tree, section)?.items?.slice(0, most) ?? []
  const nameOf = (item: SyntaxNode): string =>
    String(nodeAt(item, section === 'sites' ? 'node' : 'name')?.value ?? noun)
  return (
    <Fold kind="chapter" paths={[[section]]} title={labelOf(section)} note={String(items.length || '')}>
      <p class="fine">{schemaAt(section).description}</p>
      <Problems path={[section]} shown={[...items.keys()]} />
      {items.map((item, at) => (
        <Fold
          key={at}
          kind="entry"
          paths={[[section, at]]}
          title={capitalised(nameOf(item))}
          note={`${section}[${at}]`}
          emblem={section === 'sites' && <Emblem name={nameOf(item)} />}
        >
          <Rule path={[section, at]} noun={noun} />
        </Fold>
      ))}
      {items.length < most && (
        <div class="chips">
          <AddRule path={[section, items.length]} label={capitalised(noun)} />
        </div>
      )}
    </Fold>
  )
}

function AddRule({ path, label }: { path: Path; label: string }): JSX.Element {
  const form = useForm()
  return (
    <AddButton label={label} onClick={() => form.add(path, starterFor(schemaAt(...path), path, form.tree))} />
  )
}
