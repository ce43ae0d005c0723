import type { JSX } from 'preact'
import { alternativesOf, choicesOf } from '../../core/settings/reading/schema-shapes.js'
import { nodeAt } from '../../analysis/setting-paths.js'
import { scalarOf, schemaAt } from '../editing/shapes.js'
import { plainest, starterFor } from '../editing/starters.js'
import { useForm, type FieldProps } from './form.js'
import { AddButton, RemoveButton, Row } from './frames.js'
import { NumberInput, Select } from './inputs.js'
import { useWords, WordsField } from './value-fields.js'

const NEAREST = 'nearest of…'

/** What a gradient measures from: a word, or some terrains and nodes. */
export function OriginField({ schema, path, node }: FieldProps): JSX.Element {
  const form = useForm()
  const [word, list] = alternativesOf(schema)
  const words = useWords(schemaAt(...path, 0)) ?? []
  const label = 'Distance from'
  const choices = [...choicesOf(word).map(String), NEAREST]
  const choose = (choice: string): void =>
    form.set(path, choice === NEAREST ? plainest(list, path, form.tree) : choice)
  const action = (
    <Select label={label} value={node?.items ? NEAREST : node?.value} choices={choices} onValue={choose} />
  )
  const props = { schema: list, path, node, label, action }
  return node?.items ? <WordsField {...props} words={words} /> : <Row {...props} />
}

/** A gradient's points, as a curve over a column for each. */
export function PointsField({ schema, path, node }: FieldProps): JSX.Element {
  const form = useForm()
  const parts = [0, 1].map((side) => schemaAt(...path, 0, side))
  const items = node?.items?.slice(0, schema.most) ?? []
  const points = items.map((item) =>
    parts.map((part, side) => Number(scalarOf(part, nodeAt(item, side))) || 0),
  )
  const [far, top] = [0, 1].map((side) => Math.max(1, ...points.map((point) => point[side])))
  // The curve is level before the first point and beyond the last.
  const levelled = [[0, points[0]?.[1]], ...points, [2 * far, points.at(-1)?.[1]]]
  const curve = levelled.map(([hexes, factor = 0]) => `${hexes},${-factor}`)
  const set = (at: number, side: number, value: number, live: boolean): void => {
    const changed = points.with(at, points[at].with(side, value))
    const sorted = changed.toSorted(([one], [other]) => one - other)
    const isInOrder = changed.every(([hexes], next) => next === 0 || hexes > changed[next - 1][0])
    // A 1 on its way to 12 must not move the point among the others.
    if (isInOrder) form.set([...path, at, side], value, live)
    else if (!live) form.set(path, sorted)
  }
  const next = [...path, points.length]
  const add = (): void => form.set(next, starterFor(schemaAt(...next), next, form.tree))
  return (
    <Row
      path={path}
      label="Points"
      action={points.length < schema.most && <AddButton label="Point" onClick={add} />}
      below={
        <div class="points">
          <svg
            viewBox={`0 ${-1.15 * top} ${1.2 * far} ${1.15 * top}`}
            preserveAspectRatio="none"
            aria-hidden="true"
          >
            <polyline points={`0,1 ${curve.join(' ')} ${2 * far},1`} />
          </svg>
          <p>
            <small>Hexes</small>
            <small>Factor</small>
          </p>
          {points.map((point, at) => (
            <p key={at}>
              {['hexes', 'factor'].map((name, side) => (
                <NumberInput
                  key={name}
                  schema={parts[side]}
                  label={`Point ${at + 1}, ${name}`}
                  value={point[side]}
                  onValue={(value, live) => set(at, side, value, live)}
                />
              ))}
              {points.length > 1 && <RemoveButton label={`Point ${at + 1}`} path={[...path, at]} />}
            </p>
          ))}
        </div>
      }
    />
  )
}
