import type { JSX } from 'preact'
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks'
import { NO_CELL } from '../../core/hex/board.js'
import { fitsAt, footprint } from '../../core/hex/footprint.js'
import type { Refusal } from '../../core/resources/rules/refusal.js'
import { explainCell } from '../../analysis/explain-cell.js'
import type { World } from '../../core/world/world.js'
import { useHistory } from '../../page/generation/use-history.js'
import { useObserved } from '../../page/observable.js'
import { Icon } from '../../page/shell/icon.js'
import { usePage } from '../../page/shell/page.js'
import { counted, figure } from '../../page/wording.js'
import { pathOf } from '../../analysis/setting-paths.js'
import { isSameSubject, refusalFinder, subjectsOf } from '../editing/why-not.js'
import { useWorkbench } from '../state/workbench-state.js'
import { shade, type Tally } from './why-not-shade.js'

interface WhyNotProps {
  world: World
  /** Whether it is bare terrain, which no generation led to. */
  isSketch: boolean
  /** Changes when the same map is put on show again, which takes its shade off. */
  showing: string
}

/** Chooses a resource, node or site; shades where it may not go; and names the rule at the hex pointed at. */
export function WhyNotCard({ world, isSketch, showing }: WhyNotProps): JSX.Element {
  const workbench = useWorkbench()
  const { view } = usePage()
  const { subject } = useObserved(workbench)
  const [hovered, setHovered] = useState(NO_CELL)
  // The last hex clicked is answered for while the pointer is off the map, so that its link can be reached.
  const [clicked, setClicked] = useState(NO_CELL)
  const cell = hovered === NO_CELL ? clicked : hovered
  const [tally, setTally] = useState<Tally>({ judged: 0, open: 0, taken: 0 })
  const isJudged = tally.judged === world.view.board.size
  const subjects = subjectsOf(world)
  const chosen = subjects.findIndex((other) => isSameSubject(other, subject))
  const refusalAt = useMemo(
    () => (chosen < 0 ? undefined : refusalFinder(world, subjects[chosen])),
    [world, chosen],
  )
  const history = useHistory(refusalAt && !isSketch ? world : undefined)
  useLayoutEffect(() => view.input.listen({ hover: setHovered, tap: setClicked }), [view])
  useLayoutEffect(() => setClicked(NO_CELL), [chosen])
  useLayoutEffect(
    () => refusalAt && shade(view, world, refusalAt, setTally),
    [view, world, refusalAt, showing],
  )

  const isPointing = cell !== NO_CELL && cell < world.view.board.size
  const kind = refusalAt && world.view.catalogue.kind(subjects[chosen].node)
  // Not a layout effect, as putting the map on show clears every overlay.
  useEffect(() => {
    if (
      !kind ||
      !isPointing ||
      (!kind.large && hovered === cell) ||
      !fitsAt(world.view.board, cell, kind.size)
    )
      return undefined
    view.setOverlay('footprint', { kind: 'outline', cells: footprint(world.view.board, cell, kind.size) })
    return () => view.setOverlay('footprint')
  }, [view, world, kind, cell, hovered, showing])
  return (
    <section class="card why-not" aria-label="Why not here?">
      <label>
        <span>Why not here?</span>
        <select
          value={chosen}
          onChange={({ currentTarget }) => workbench.set({ subject: subjects[Number(currentTarget.value)] })}
        >
          <option value={-1}>{refusalAt ? 'Off' : 'Choose…'}</option>
          {subjects.map(({ title }, position) => (
            <option key={position} value={position}>
              {title}
            </option>
          ))}
        </select>
      </label>
      {refusalAt && (
        <p aria-live="polite" aria-busy={!isJudged}>
          {isPointing ? (
            <Answer
              world={world}
              refusal={refusalAt(cell)}
              story={history && explainCell(world, history, cell, subjects[chosen].node)}
            />
          ) : isJudged ? (
            `Open on ${counted(tally.open, 'hex', 'hexes')}, and taken on ${figure(tally.taken)}. Point at one to read why.`
          ) : (
            'Asking every hex…'
          )}
          {!isJudged && (
            <progress aria-label="Hexes asked" value={tally.judged} max={world.view.board.size} />
          )}
        </p>
      )}
    </section>
  )
}

interface AnswerProps {
  world: World
  refusal?: Refusal
  /** What happened at the hex while the map was made. */
  story?: string
}

function Answer({ world, refusal, story }: AnswerProps): JSX.Element {
  const workbench = useWorkbench()
  if (!refusal) {
    return (
      <>
        <b class="open">
          <Icon name="check" /> It may lie here.
        </b>{' '}
        {story}
      </>
    )
  }
  const { rule, reason } = refusal
  if (rule === 'occupied' && story) {
    return (
      <>
        <b>Taken.</b> {story}
      </>
    )
  }
  return (
    <>
      <b>Barred:</b> {reason}.{' '}
      {rule.includes('.') && (
        <button type="button" class="quiet" onClick={() => workbench.seek(pathOf(rule, world.settings))}>
          <code>{rule}</code>
        </button>
      )}
    </>
  )
}
