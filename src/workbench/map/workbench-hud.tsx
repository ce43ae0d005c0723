import type { JSX } from 'preact'
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks'
import { FixList } from '../../page/fixes/fix-list.js'
import { useObserved } from '../../page/observable.js'
import { ChangeMarks } from '../../page/panel/change-marks.js'
import { Inspector } from '../../page/panel/inspector.js'
import { Icon } from '../../page/shell/icon.js'
import { usePage } from '../../page/shell/page.js'
import { drawingOf } from '../editing/drawn-map.js'
import { isSameSubject, subjectsOf } from '../editing/why-not.js'
import { useWorkbench, useProblems } from '../state/workbench-state.js'
import { SeedBar } from './seed-bar.js'
import { showMap, swapMap } from './show-map.js'
import { sketchOf } from './sketch.js'
import { WhyNotCard } from './why-not-card.js'

/** Shows the workbench's map, and what floats over it. */
export function WorkbenchHud({ onPlay }: { onPlay: () => void }): JSX.Element {
  const workbench = useWorkbench()
  const { view, store } = usePage()
  const { pane, strokes, subject, remarks } = useObserved(workbench)
  const { settings } = useObserved(workbench.draft)
  const { world, failure, busy } = useObserved(workbench.preview)
  const isPainting = pane === 'Paint'
  // A painter must see what they have drawn, even while it gives no map.
  const needsSketch = isPainting && failure !== undefined
  const sketch = useMemo(() => {
    const drawing = needsSketch && settings && drawingOf(settings)
    return drawing ? sketchOf(settings, drawing) : undefined
  }, [settings, needsSketch])
  const shown = sketch ?? world
  // While the map of a stroke is being made, the stroke stays on show.
  const settledStrokes = useRef(strokes)
  if (!busy) settledStrokes.current = strokes
  const isAsking = shown && subjectsOf(shown).some((other) => isSameSubject(other, subject))
  const showing = [settledStrokes.current, isPainting, isAsking].join()
  const last = useRef({ shown, showing: '' })
  useLayoutEffect(() => {
    // While painting, the view may hold a stroke's sketch and not the last map.
    const before = !isPainting && last.current.showing === showing && last.current.shown
    if (shown && !(before && swapMap(view, before, shown))) showMap(view, shown, isPainting)
    last.current = { shown, showing }
  }, [view, shown, showing])
  // Play's map stands in until the first is made, and what its game has changed is no edit.
  const isPlayed = world === store.state.world ? Boolean(store.state.game?.state.tick) : world?.view.inPlay
  return (
    <div class="hud laid-out bench-hud" aria-busy={busy}>
      <div class="hud-top">
        {shown && <WhyNotCard world={shown} isSketch={shown === sketch} showing={showing} />}
        {shown && <Inspector world={shown} />}
      </div>
      <ChangeMarks world={isPlayed ? undefined : world} />
      <div class="hud-bottom">
        <div role="status">{remarks.length > 0 && <p class="card remarks">{remarks.join(' ')}</p>}</div>
        <Trouble over={sketch ? 'Bare terrain only' : world && 'Showing the last good map'} />
        <SeedBar onPlay={onPlay} />
      </div>
    </div>
  )
}

function Trouble({ over }: { over?: string }): JSX.Element | null {
  const workbench = useWorkbench()
  const [first, ...others] = useProblems()
  const { doc, tree } = useObserved(workbench.draft)
  const { seed, busy } = useObserved(workbench.preview)
  if (!first) return null
  // A drawing is often refused until it is finished, and the fixes would cover it.
  const mayBeFixed = tree && first.key && !busy && workbench.state.pane !== 'Paint'
  // The remedy is given at the setting, if there is one to go to.
  const hasPlace = Boolean(first.key || first.line)
  return (
    <div class="card trouble" role="status">
      <Icon name="warning" />
      <p>
        <b>{over ?? 'No map yet'}</b>
        <span>
          {first.key && <code>{first.key}</code>} {first.message} {!hasPlace && first.remedy}
          {others.length > 0 && ` (And ${others.length} more.)`}
        </span>
      </p>
      {hasPlace && (
        <button type="button" onClick={() => workbench.seek(first.path)}>
          Show me
        </button>
      )}
      {mayBeFixed && <FixList doc={doc} seed={seed} onChoose={(fixed) => workbench.draft.replace(fixed)} />}
    </div>
  )
}
