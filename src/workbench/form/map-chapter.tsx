import type { JSX } from 'preact'
import { GENERATED_MAPS } from '../../core/settings/schema/map-schema.js'
import { settingsSchema, type Settings } from '../../core/settings/schema/settings-schema.js'
import { useObserved } from '../../page/observable.js'
import type { Doc } from '../editing/document.js'
import { nodeAt } from '../../analysis/setting-paths.js'
import { drawingOf, withDrawing, withRows } from '../editing/drawn-map.js'
import { removeValue, setValue } from '../editing/edits.js'
import { alternativeFor, keysOf, schemaAt } from '../editing/shapes.js'
import { resized, writtenRows } from '../editing/written-rows.js'
import { useWorkbench } from '../state/workbench-state.js'
import { Field, Keys } from './field.js'
import { useForm, useSetting } from './form.js'
import { Fold, Problems, Row } from './frames.js'
import { NumberInput, Select } from './inputs.js'
import { NumberField, WordField } from './value-fields.js'

const DRAWN = 'drawn rows'
const SIDES = ['width', 'height'] as const
type Side = (typeof SIDES)[number]
const OPTIONAL_KEYS = ['land', 'shape', 'symmetry', 'connected', 'starts']
/** How far the sliders of the size run. Larger maps are typed. */
const SIDE_REACH = 64

/** The size, terrain, seed and order. `settings` are the last that could be read. */
export function MapChapter({ settings }: { settings?: Settings }): JSX.Element {
  const form = useForm()
  const { world } = useObserved(useWorkbench().preview)
  const setting = useSetting()
  const terrain = setting(['map', 'terrain'])
  const rows = terrain.node?.items
  const size = settings?.map
  const map = nodeAt(form.tree, 'map')

  const choose = (choice: string): void => {
    // Drawn rows gave the size, which must outlive them. Their starts must not.
    const leaveRows = (doc: Doc): Doc =>
      rows && size
        ? SIDES.reduce(
            (sized, side) => setValue(sized, ['map', side], size[side]),
            removeValue(doc, ['map', 'starts']),
          )
        : doc
    if (choice !== DRAWN) form.edit(terrain.path, (doc) => leaveRows(setValue(doc, terrain.path, choice)))
    else {
      const drawing = settings && drawingOf(settings, world)
      if (drawing) form.edit(terrain.path, (doc) => withDrawing(doc, drawing, settings))
    }
  }
  return (
    <Fold
      kind="chapter"
      paths={[['map'], ['seed'], ['order'], ['steady']]}
      title="Map"
      note={size && `${size.width} × ${size.height}`}
    >
      <Problems path={['map']} shown={Object.keys(keysOf(schemaAt('map')))} />
      <Row {...terrain}>
        <Select
          label="Terrain"
          value={rows ? DRAWN : (terrain.node?.value ?? 'island')}
          choices={[...GENERATED_MAPS, DRAWN]}
          onValue={choose}
        />
      </Row>
      {SIDES.map((side) =>
        rows?.length ? (
          <DrawnSide
            key={side}
            side={side}
            size={{ width: (rows[0].items ?? String(rows[0].value).trim()).length, height: rows.length }}
          />
        ) : (
          <NumberField key={side} {...setting(['map', side], size?.[side])} reach={SIDE_REACH} />
        ),
      )}
      <Field {...setting(['map', 'orientation'])} />
      <Keys
        schema={schemaAt('map')}
        path={['map']}
        node={map}
        only={OPTIONAL_KEYS.filter((key) => key !== 'land' || !rows || nodeAt(map, key))}
        starters={{ starts: world?.starts.length ? world.starts : undefined }}
      />
      <WordField {...setting(['seed'])} placeholder="picked at random" />
      <Field {...setting(['order'])} />
      <Field {...setting(['steady'], false)} />
    </Fold>
  )
}

/** Cutting rows loses hexes, so it waits for the whole number and has no slider. */
function DrawnSide({ side, size }: { side: Side; size: Record<Side, number> }): JSX.Element {
  const form = useForm()
  const props = useSetting()(['map', side])
  const schema = alternativeFor(props.schema)
  const resize = (value: number, live: boolean): void => {
    const { least, most } = schema
    const wanted = { ...size, [side]: Math.min(most, Math.max(least, Math.round(value))) }
    if (!live)
      form.edit(props.path, (doc) =>
        withRows(doc, resized(writtenRows(doc) ?? [''], wanted.width, wanted.height)),
      )
  }
  const edge = side === 'width' ? 'right' : 'bottom'
  return (
    <Row {...props} help={`Cuts the drawn rows at the ${edge}, or adds water there.`}>
      <NumberInput schema={schema} label={props.label} value={size[side]} onValue={resize} />
    </Row>
  )
}

/** The number of starts, and how fair they must be. */
export function PlayersChapter({ settings }: { settings?: Settings }): JSX.Element {
  const { tree } = useForm()
  const setting = useSetting()
  return (
    <Fold
      kind="chapter"
      paths={[['players'], ['fairness']]}
      title="Players and fairness"
      note={settings && String(settings.players)}
    >
      <Field {...setting(['players'], settings?.players)} />
      <Keys schema={settingsSchema} path={[]} node={tree} only={['fairness']} />
    </Fold>
  )
}
