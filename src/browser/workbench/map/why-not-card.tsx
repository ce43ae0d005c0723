import type { JSX } from 'preact'
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks'
import { NO_CELL } from '../../../hex/board.js'
import { fitsAt, footprint } from '../../../hex/footprint.js'
import type { Refusal } from '../../../resources/conditions.js'
import { WATER } from '../../../settings/terrains.js'
import type { World } from '../../../world/world.js'
import type { MapView } from '../../map/map-view.js'
import { useObserved } from '../../observable.js'
import { Icon } from '../../shell/icon.js'
import { usePage } from '../../shell/page.js'
import { counted, figure, kindTitle } from '../../wording.js'
import { pathOf } from '../editing/problems.js'
import { judgeOf, type Subject } from '../editing/why-not.js'
import { useBench } from '../state/bench.js'

const SHADE = { color: '#161c2b', barred: 0.6, taken: 0.2 }
/** Milliseconds of judging between two looks at what the user is doing. */
const SLICE = 25
const [OPEN, TAKEN, BARRED] = [0, 1, 2]

type Judge = (cell: number) => Refusal | undefined

interface WhyNotProps {
  world: World
  /** Changes when the same map is put on show again, which takes its shade off. */
  showing: string
}

/** Chooses a resource, node or site; shades where it may not go; and names the rule at the hex pointed at. */
export function WhyNotCard({ world, showing }: WhyNotProps): JSX.Element {
  const bench = useBench()
  const { view } = usePage()
  const { subject } = useObserved(bench)
  const [hovered, setHovered] = useState(NO_CELL)
  // The last hex clicked is answered for while the pointer is off the map, so that its link can be reached.
  const [clicked, setClicked] = useState(NO_CELL)
  const cell = hovered === NO_CELL ? clicked : hovered
  const [counts, setCounts] = useState<readonly number[]>()
  const subjects = subjectsOf(world)
  const chosen = subjects.findIndex((other) => isSameSubject(other, subject))
  const judge = useMemo(() => (chosen < 0 ? undefined : judgeOf(world, subjects[chosen])), [world, chosen])
  useLayoutEffect(() => view.input.listen({ hover: setHovered, tap: setClicked }), [view])
  useLayoutEffect(() => setClicked(NO_CELL), [chosen])
  useLayoutEffect(() => judge && shade(view, world, judge, setCounts), [view, world, judge, showing])

  const isPointing = cell !== NO_CELL && cell < world.board.size
  const kind = judge && world.catalogue.kind(subjects[chosen].node)
  // Not a layout effect, as putting the map on show clears every overlay.
  useEffect(() => {
    if (!kind || !isPointing || (!kind.large && hovered === cell) || !fitsAt(world.board, cell, kind.size))
      return undefined
    view.setOverlay('footprint', { kind: 'outline', cells: footprint(world.board, cell, kind.size) })
    return () => view.setOverlay('footprint')
  }, [view, world, kind, cell, hovered, showing])
  return (
    <section class="card why-not" aria-label="Why not here?">
      <label>
        <span>Why not here?</span>
        <select
          value={chosen}
          onChange={({ currentTarget }) => bench.set({ subject: subjects[Number(currentTarget.value)] })}
        >
          <option value={-1}>{judge ? 'Off' : 'Choose…'}</option>
          {subjects.map(({ title }, position) => (
            <option key={position} value={position}>
              {title}
            </option>
          ))}
        </select>
      </label>
      {judge && (
        <p aria-live="polite" aria-busy={!counts}>
          {isPointing ? (
            <Answer world={world} refusal={judge(cell)} />
          ) : counts ? (
            `Open on ${counted(counts[OPEN], 'hex', 'hexes')}, and taken on ${figure(counts[TAKEN])}. Point at a dark one for its rule.`
          ) : (
            'Asking every hex…'
          )}
        </p>
      )}
    </section>
  )
}

function Answer({ world, refusal }: { world: World; refusal?: Refusal }): JSX.Element {
  const bench = useBench()
  if (!refusal) {
    return (
      <b class="open">
        <Icon name="check" /> It may lie here.
      </b>
    )
  }
  const { rule, reason } = refusal
  return (
    <>
      <b>Barred:</b> {reason}.{' '}
      {rule.includes('.') && (
        <button type="button" class="quiet" onClick={() => bench.seek(pathOf(rule, world.settings))}>
          <code>{rule}</code>
        </button>
      )}
    </>
  )
}

export function isSameSubject(one: Subject, other?: Subject): boolean {
  return one.node === other?.node && one.site === other.site
}

/** All that can be asked about on a map. */
export function subjectsOf({ catalogue, settings }: World): (Subject & { title: string })[] {
  return [
    ...catalogue.kinds.map((kind) => ({ node: kind.name, title: kindTitle(kind) })),
    ...settings.sites.map(({ node }, site) => ({
      node,
      site,
      title: `sites[${site}]: ${kindTitle(catalogue.kind(node))}`,
    })),
  ]
}

/** Judges every cell, a slice at a time, then shades the map. The function returned gives that up. */
function shade(view: MapView, world: World, judge: Judge, onCounts: (counts?: number[]) => void): () => void {
  const verdicts = new Uint8Array(world.board.size)
  const counts = [0, 0, 0]
  const amounts = [0, SHADE.taken, SHADE.barred]
  // Nobody expects a deposit at sea, and shading it would show where the board ends.
  const amountAt = (at: number): number => (world.land.terrain[at] === WATER ? 0 : amounts[verdicts[at]])
  let [cell, isWanted] = [0, true]
  const work = (): void => {
    if (!isWanted) return
    for (const due = performance.now() + SLICE; cell < verdicts.length && performance.now() < due; cell++) {
      const refusal = judge(cell)
      verdicts[cell] = !refusal ? OPEN : refusal.rule === 'occupied' ? TAKEN : BARRED
      counts[verdicts[cell]]++
    }
    onCounts(cell < verdicts.length ? undefined : counts)
    if (cell < verdicts.length) setTimeout(work)
    else view.setLook({ shade: { color: SHADE.color, amountAt } })
  }
  // After the map itself has been put on show, which clears any shade.
  queueMicrotask(work)
  return () => void (isWanted = false)
}
