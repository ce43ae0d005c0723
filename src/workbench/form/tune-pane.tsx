import type { JSX } from 'preact'
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks'
import { resourceColor } from '../../art/palette.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { verdictOf } from '../../analysis/verdict.js'
import { useObserved } from '../../page/observable.js'
import { Icon } from '../../page/shell/icon.js'
import { capitalised, figure } from '../../page/wording.js'
import type { Path } from '../../analysis/setting-paths.js'
import { removeValue, setValue } from '../editing/edits.js'
import { hintsOf } from '../editing/hints.js'
import { declaredIn } from '../editing/references.js'
import { schemaAt } from '../editing/shapes.js'
import { Emblem } from '../emblem.js'
import { useWorkbench, useProblems, type WorkbenchState } from '../state/workbench-state.js'
import { DeclaredChapter } from './declared-chapter.js'
import { Rule } from './field.js'
import { FormContext, labelOf, settingMark, useForm, useSetting, type Form } from './form.js'
import { Fold, Hints } from './frames.js'
import { roundedUp } from './inputs.js'
import { MapChapter, PlayersChapter } from './map-chapter.js'
import { ListChapter, TablesChapter } from './rule-chapters.js'
import { NumberField } from './value-fields.js'

/** A limit's slider runs to about this many units for each hex of the map, and to 100 at least. */
const UNITS_A_HEX = 0.6

/** Every setting as a control: the limits and the chance first, and the rest in chapters. */
export function TunePane(): JSX.Element {
  const workbench = useWorkbench()
  const { sought } = useObserved(workbench)
  const { tree, settings, touched } = useObserved(workbench.draft)
  const problems = useProblems()
  const { world } = useObserved(workbench.preview)
  // Those of the last good map may be of settings that have changed since.
  const hints = useMemo(
    () => (world && problems.length === 0 ? hintsOf(world) : []),
    [world, problems.length],
  )
  // The controls stay as they were while the text is beyond reading.
  const last = useRef({ tree, settings })
  last.current = { tree: tree ?? last.current.tree, settings: settings ?? last.current.settings }
  useLayoutEffect(() => sought && reveal(workbench, sought), [workbench, sought])
  const form: Form = { ...editsOf(workbench), tree: last.current.tree, problems, hints, touched, sought }
  return (
    <FormContext.Provider value={form}>
      {!tree && (
        <div class="offer">
          <p>The controls wait until the text is mended.</p>
          <button type="button" onClick={() => workbench.seek(problems[0].path)}>
            Open the text
          </button>
        </div>
      )}
      <fieldset class="form" disabled={!tree}>
        <Limits settings={last.current.settings} />
        <MapChapter settings={last.current.settings} />
        <PlayersChapter settings={last.current.settings} />
        <DeclaredChapter section="resources" />
        <DeclaredChapter section="terrains" />
        <DeclaredChapter section="nodes" />
        <DeclaredChapter section="properties" />
        <TablesChapter />
        <ListChapter section="sites" noun="site" />
        <ListChapter section="spawners" noun="spawner" />
        <Fold kind="chapter" paths={[['game']]} title="Game">
          <Rule path={['game']} />
        </Fold>
        <Fold kind="chapter" paths={[['server']]} title={labelOf('server')}>
          <Rule path={['server']} />
        </Fold>
      </fieldset>
    </FormContext.Provider>
  )
}

function Limits({ settings }: { settings?: Settings }): JSX.Element {
  const { tree, problems, hints } = useForm()
  const { world } = useObserved(useWorkbench().preview)
  const setting = useSetting()
  const hexes = settings ? settings.map.width * settings.map.height : 0
  const chance = setting(['allocateChance'])
  const hasTables = Object.keys(settings?.tables ?? {}).length > 0
  // The last good map had other limits, and would read as "17 placed of 1".
  const totals = new Map(problems.length > 0 ? [] : Object.entries(world?.totals ?? {}))
  return (
    <section class="limits" aria-label="Limits and chance">
      <h2 title={schemaAt('resources', 'wood', 'limit').description}>
        Limits <small>the most units on the map</small>
      </h2>
      {declaredIn(tree, 'resources').map((name) => (
        <NumberField
          key={name}
          {...setting(['resources', name, 'limit'])}
          label={capitalised(name)}
          help={undefined}
          emblem={<Emblem name={name} />}
          note={totals.has(name) ? `${figure(totals.get(name) ?? 0)} placed of` : undefined}
          reach={roundedUp(Math.max(100, hexes * UNITS_A_HEX))}
          color={resourceColor(name)}
        />
      ))}
      <NumberField
        {...chance}
        help={hasTables ? `${chance.help} A terrain with a table goes by that instead.` : chance.help}
        emblem={
          <span class="emblem">
            <Icon name="dice" />
          </span>
        }
      />
      {world && (
        <p class="verdict">
          {problems.length > 0 && 'On the last good map: '}
          {verdictOf(world)}
        </p>
      )}
      <Hints lead hints={hints.filter(({ path }) => path[0] !== 'resources' || path[2] !== 'limit')} />
    </section>
  )
}

function editsOf(workbench: WorkbenchState): Pick<Form, 'set' | 'add' | 'remove' | 'edit'> {
  const { draft } = workbench
  const edit: Form['edit'] = (touched, change) => draft.edit(change, { touched })
  return {
    edit,
    set(path, value, live) {
      draft.edit((doc) => setValue(doc, path, value), { touched: path, gesture: settingMark(path) })
      if (!live) draft.endGesture()
    },
    add(path, value) {
      edit(path, (doc) => setValue(doc, path, value))
      workbench.seek(path)
    },
    remove(path) {
      edit(path, (doc) => removeValue(doc, path))
      // The button that had the focus has gone with it.
      workbench.seek(path.slice(0, -1))
    },
  }
}

/** Goes to the control of a setting, or to the nearest around it. One that has none is shown in the text. */
function reveal(workbench: WorkbenchState, path: Path): void {
  const controls = [...document.querySelectorAll<HTMLElement>('[data-setting]')]
  const marks = path.map((_, depth) => settingMark(path.slice(0, path.length - depth)))
  const [control] = marks.flatMap((mark) => controls.filter(({ dataset }) => dataset.setting === mark))
  if (!control && path.length > 0) return workbench.set({ pane: 'Text' })
  control?.focus({ preventScroll: true })
  control?.scrollIntoView({ block: 'nearest' })
  workbench.set({ sought: undefined })
}
