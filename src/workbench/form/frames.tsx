import type { ComponentChildren, JSX } from 'preact'
import { useState } from 'preact/hooks'
import { Icon } from '../../page/shell/icon.js'
import { figure } from '../../page/wording.js'
import { isSameWord, isWithin, type Path } from '../../analysis/setting-paths.js'
import type { Hint } from '../editing/hints.js'
import type { Problem } from '../editing/problems.js'
import { useWorkbench } from '../state/workbench-state.js'
import { settingMark, useForm, type FieldProps } from './form.js'

const REMOVALS_SHOWN = 4

type Framed = Pick<FieldProps, 'path' | 'label' | 'help' | 'action'> & { children?: ComponentChildren }

/** The steps inside a value that have controls of their own, which show their own problems. */
type Shown = readonly (string | number)[]

/** A setting on one line: its label and control, and under them any slider, its problems and its help. */
export function Row(props: Framed & { emblem?: ComponentChildren; below?: ComponentChildren }): JSX.Element {
  const { path, label, help, action, emblem, below, children } = props
  return (
    <div class="field" data-setting={settingMark(path)} tabIndex={-1}>
      <div class="field-line">
        {emblem}
        <span class="label">{label}</span>
        {children}
        {action}
      </div>
      {below}
      <Problems path={path} />
      {help && <p class="fine">{help}</p>}
    </div>
  )
}

/** A setting that holds others. `lead` is a control for the whole of it. */
export function Group(props: Framed & { shown: Shown; lead?: ComponentChildren }): JSX.Element {
  const { path, label, help, action, shown, lead, children } = props
  return (
    <div class="group" role="group" aria-label={label} data-setting={settingMark(path)} tabIndex={-1}>
      <div class="field-line">
        <span class="label">{label}</span>
        {lead}
        {action}
      </div>
      {help && <p class="fine">{help}</p>}
      <Problems path={path} shown={shown} />
      {children}
    </div>
  )
}

interface FoldProps {
  /** The settings in it. It is marked as the first. */
  paths: readonly Path[]
  kind: 'chapter' | 'entry'
  title: string
  note?: string
  emblem?: ComponentChildren
  children: ComponentChildren
}

/** Settings that are out of sight, and not rendered, until they are opened or sought. */
export function Fold({ paths, kind, title, note, emblem, children }: FoldProps): JSX.Element {
  const { problems, sought } = useForm()
  const { unfolded } = useWorkbench()
  const [, setOpen] = useState(false)
  const mark = settingMark(paths[0])
  const holds = (path: Path): boolean => paths.some((own) => isWithin(path, own))
  if (sought && holds(sought)) unfolded.add(mark)
  const open = unfolded.has(mark)
  const toggle = (event: Event): void => {
    event.preventDefault()
    if (!unfolded.delete(mark)) unfolded.add(mark)
    setOpen((was) => !was)
  }
  return (
    <details class={kind} open={open} data-setting={mark} tabIndex={-1}>
      <summary onClick={toggle}>
        {emblem}
        <span class="label">{title}</span>
        {problems.some(({ path }) => holds(path)) && (
          <span class="flag" role="img" aria-label="has a problem">
            <Icon name="warning" />
          </span>
        )}
        {note && <small>{note}</small>}
      </summary>
      {open && <div class="fields">{children}</div>}
    </details>
  )
}

/** What is wrong with a setting. The control that was just changed also tells what that did elsewhere. */
export function Problems({ path, shown = [] }: { path: Path; shown?: Shown }): JSX.Element {
  const { problems, hints, touched } = useForm()
  const isOwn = (inner: Path): boolean =>
    isWithin(inner, path) &&
    !shown.some((step) => inner.length > path.length && isSameWord(step, inner[path.length]))
  const own = problems.filter((problem) => isOwn(problem.path))
  const isCause = own.length === 0 && touched && isOwn(touched)
  return (
    <>
      {(isCause ? problems.slice(0, 1) : own).map((problem, position) => (
        <ProblemNote key={position} problem={problem} named={isCause || problem.path.length > path.length} />
      ))}
      <Hints hints={hints.filter((hint) => isOwn(hint.path))} />
    </>
  )
}

/** Warnings. Away from their controls they `lead` to them. */
export function Hints({ hints, lead }: { hints: readonly Hint[]; lead?: boolean }): JSX.Element | null {
  const workbench = useWorkbench()
  if (hints.length === 0) return null
  return (
    <ul class="warnings" aria-label="Warnings">
      {hints.map(({ text, path }) => (
        <li key={text}>
          <Icon name="warning" />
          <p>
            {text}{' '}
            {lead && path.length > 0 && (
              <button type="button" class="quiet" onClick={() => workbench.seek(path)}>
                Show me
              </button>
            )}
          </p>
        </li>
      ))}
    </ul>
  )
}

function ProblemNote({ problem, named }: { problem: Problem; named: boolean }): JSX.Element {
  const { key, message, remedy, removed = [] } = problem
  return (
    <div class="problem">
      <p>
        {named && key && <code>{key}</code>} {message} <b>{remedy}</b>
      </p>
      {removed.length > 0 && (
        <ul aria-label="Hexes ruled out">
          {removed.slice(0, REMOVALS_SHOWN).map(({ rule, reason, hexes }) => (
            <li key={rule}>
              <b>{figure(hexes)}</b> {reason}
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}

/** A small button that adds something. */
export function AddButton(props: { label: string; help?: string; onClick: () => void }): JSX.Element {
  const { label, help, onClick } = props
  return (
    <button type="button" class="add" aria-label={`Add ${label}`} title={help} onClick={onClick}>
      <Icon name="plus" />
      <span>{label}</span>
    </button>
  )
}

/** A small button that takes a setting out of the text. */
export function RemoveButton({ label, path }: { label: string; path: Path }): JSX.Element {
  const form = useForm()
  const name = `Remove ${label}`
  return (
    <button type="button" class="remove" aria-label={name} title={name} onClick={() => form.remove(path)}>
      <Icon name="close" />
    </button>
  )
}

/** The last thing in an entry. */
export function DeleteButton({ noun, onClick }: { noun: string; onClick: () => void }): JSX.Element {
  return (
    <button type="button" class="quiet delete" onClick={onClick}>
      <Icon name="close" />
      Delete this {noun}
    </button>
  )
}
