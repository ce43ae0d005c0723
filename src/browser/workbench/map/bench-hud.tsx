import type { JSX } from 'preact'
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import { pickSeed } from '../../../random/pick-seed.js'
import { CEILINGS } from '../../../settings/ceilings.js'
import { useObserved } from '../../observable.js'
import { Inspector } from '../../panel/inspector.js'
import { Icon, IconButton } from '../../shell/icon.js'
import { usePage } from '../../shell/page.js'
import { useShortcuts } from '../../shell/shortcuts.js'
import { Confirm } from '../confirm.js'
import { setValue } from '../editing/edits.js'
import { TextInput } from '../form/inputs.js'
import { useBench, useProblems } from '../state/bench.js'
import { sketchOf } from './sketch.js'
import { showMap, swapMap } from './show-map.js'
import { isSameSubject, subjectsOf, WhyNotCard } from './why-not-card.js'

/** Shows the workbench's map, and what floats over it. */
export function BenchHud({ onPlay }: { onPlay: () => void }): JSX.Element {
  const bench = useBench()
  const { view } = usePage()
  const { pane, strokes, subject } = useObserved(bench)
  const { settings } = useObserved(bench.draft)
  const { world, failure, busy } = useObserved(bench.preview)
  const isPainting = pane === 'Paint'
  // A painter must see what they have drawn, even while it gives no map.
  const rows = isPainting && failure && settings?.map.terrain
  const sketch = useMemo(
    () => (settings && Array.isArray(rows) ? sketchOf(settings, rows) : undefined),
    [settings, rows],
  )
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
  return (
    <div class="hud laid-out bench-hud" aria-busy={busy}>
      <div class="hud-top">
        {shown && <WhyNotCard world={shown} showing={showing} />}
        {shown && <Inspector world={shown} />}
      </div>
      <div class="hud-bottom">
        <Trouble over={sketch ? 'Bare terrain only' : world && 'Showing the last good map'} />
        <SeedBar onPlay={onPlay} />
      </div>
    </div>
  )
}

function Trouble({ over }: { over?: string }): JSX.Element | null {
  const bench = useBench()
  const [first, ...others] = useProblems()
  if (!first) return null
  return (
    <div class="card trouble" role="status">
      <Icon name="warning" />
      <p>
        <b>{over ?? 'No map yet'}</b>
        <span>
          {first.key && <code>{first.key}</code>} {first.message}
          {others.length > 0 && ` (And ${others.length} more.)`}
        </span>
      </p>
      {(first.key || first.line) && (
        <button type="button" onClick={() => bench.seek(first.path)}>
          Show me
        </button>
      )}
    </div>
  )
}

function SeedBar({ onPlay }: { onPlay: () => void }): JSX.Element {
  const bench = useBench()
  const { settings } = useObserved(bench.draft)
  const { seed, world } = useObserved(bench.preview)
  const [isAsking, setAsking] = useState(false)
  const reroll = (): void => bench.showSeed(pickSeed())
  const type = (typed: string): void =>
    bench.showSeed(typed.trim().slice(0, CEILINGS.textLength) || pickSeed())
  const mayKeep = settings !== undefined && settings.seed !== seed
  const keep = (): void => void (mayKeep && bench.draft.edit((doc) => setValue(doc, ['seed'], seed)))
  const play = (): void => {
    bench.handOver()
    onPlay()
  }
  useShortcuts([{ keys: ['n'], shown: ['N'], does: 'Another seed', run: reroll }])
  return (
    <div class="plaque seed-bar">
      <label>
        <span>Seed</span>
        <TextInput label="Seed on show" value={seed} onValue={type} />
      </label>
      <IconButton icon="dice" label="Another seed" shortcut="N" onClick={reroll} />
      {/* Always there, or it would turn up under a pointer that is rolling the dice. */}
      <button
        type="button"
        aria-label="Keep this seed"
        aria-disabled={!mayKeep}
        title="Write this seed into the settings"
        onClick={keep}
      >
        Keep
      </button>
      <button
        type="button"
        class="primary"
        aria-label="Play this map"
        disabled={!world}
        onClick={() => (bench.gameInProgress && !bench.isOnTable ? setAsking(true) : play())}
      >
        <Icon name="play" />
        <span>Play this map</span>
      </button>
      {isAsking && (
        <Confirm
          title="Leave your game?"
          action="Play this map"
          onConfirm={play}
          onClose={() => setAsking(false)}
        >
          <p>
            Your game in Play is at turn {bench.gameInProgress?.state.tick}. You can resume it until your
            first move on this map, and then it is gone.
          </p>
        </Confirm>
      )}
    </div>
  )
}
