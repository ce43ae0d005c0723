import type { JSX } from 'preact'
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks'
import type { GenerationHistory } from '../../analysis/generation-history.js'
import type { World } from '../../core/world/world.js'
import { makeRecording } from '../generation/jobs.js'
import { STAGE_TITLES } from '../generation/stage-titles.js'
import { useHistory } from '../generation/use-history.js'
import { motion } from '../map/motion.js'
import { Inspector } from '../panel/inspector.js'
import { Verdict } from '../panel/limits.js'
import { Totals } from '../panel/meter.js'
import { FreeArea } from '../play/free-area.js'
import { IconButton } from '../shell/icon.js'
import { Notice } from '../shell/notice.js'
import { usePage } from '../shell/page.js'
import { useShortcuts } from '../shell/shortcuts.js'
import { MakingMap } from '../shell/working.js'
import { Projector } from './projector.js'
import { ReplayFrames } from './replay-frames.js'
import './replay.css'

/** Milliseconds for which a stage, and a hex of the scatter, is shown. */
const DWELL = { stage: 1300, hex: 130, firstHexes: 1500 }
/** The hexes that are shown slowly enough for their reasons to be read. */
const FIRST_HEXES = 3
/** A longer scatter is played several hexes at a time. */
const MOST_STEPS = 150

interface ReplayProps {
  world: World
  onClose: () => void
}

/** Makes a map again, stage by stage and hex by hex. The game on it waits, untouched. */
export function Replay({ world, onClose }: ReplayProps): JSX.Element {
  const history = useHistory(world)
  const [frames, setFrames] = useState<ReplayFrames>()
  const [done, setDone] = useState(0)
  const [failure, setFailure] = useState<Error>()
  // Before the first paint, so that a small map's replay shows with no wait in between.
  useLayoutEffect(() => {
    const job = new AbortController()
    makeRecording(world, { signal: job.signal, onProgress: setDone }).then(
      (recording) => setFrames(new ReplayFrames(world.settings, recording)),
      setFailure,
    )
    return () => job.abort()
  }, [world])
  useShortcuts([{ keys: ['Escape', 'r'], shown: ['Esc'], does: 'Back to the map', run: onClose }])
  if (frames) return <Playback frames={frames} history={history} onClose={onClose} />
  return (
    <aside class="panel">
      {failure ? (
        <Notice about={failure} kind="error" title={failure.message} />
      ) : (
        <MakingMap done={done} onCancel={onClose} />
      )}
      <LeaveButton onClose={onClose} />
    </aside>
  )
}

function LeaveButton({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <button type="button" class="primary" title="Back to the map (Esc)" onClick={onClose}>
      Done
    </button>
  )
}

interface PlaybackProps {
  frames: ReplayFrames
  history?: GenerationHistory
  onClose: () => void
}

function Playback({ frames, history, onClose }: PlaybackProps): JSX.Element {
  const { view } = usePage()
  const projector = useMemo(() => new Projector(view, frames), [view, frames])
  const [position, setPosition] = useState(0)
  const [playing, setPlaying] = useState(motion(1) > 0)
  const frame = useMemo(() => frames.frame(position), [frames, position])
  const last = frames.length - 1
  const isRunning = playing && position < last
  useLayoutEffect(() => projector.show(frame), [projector, frame])

  useEffect(() => {
    if (!isRunning) return
    const left = frames.order.length - frame.asked
    const isEarly = frame.asked <= FIRST_HEXES
    const stride = isEarly ? 1 : Math.max(1, Math.min(left, Math.ceil(frames.order.length / MOST_STEPS)))
    const dwell = left === 0 || frame.asked === 0 ? DWELL.stage : isEarly ? DWELL.firstHexes : DWELL.hex
    const timer = setTimeout(() => setPosition(position + stride), dwell)
    return () => clearTimeout(timer)
  }, [frames, frame, position, isRunning])

  const seek = (to: number): void => {
    setPlaying(false)
    setPosition(Math.max(0, Math.min(last, to)))
  }
  const toggle = (): void => {
    if (position === last) setPosition(0)
    setPlaying(!isRunning)
  }
  useShortcuts([
    { keys: [' ', 'p'], shown: ['Space'], does: 'Play or pause', run: toggle },
    {
      keys: ['ArrowLeft', 'ArrowRight'],
      shown: ['←', '→'],
      does: 'Step back or forward',
      run: (key) => seek(position + (key === 'ArrowLeft' ? -1 : 1)),
    },
  ])
  const isScattered =
    frame.stage === 'fairness' || (frame.stage === 'scatter' && frame.asked === frames.order.length)
  return (
    <>
      <div class="hud laid-out framed replay">
        <div class="hud-top">
          <Inspector
            world={frame.world}
            explain={(cell) => frames.explanation(frame, cell, history)}
            isPending={(cell) => frames.turnOf[cell] > frame.asked}
          />
        </div>
        <FreeArea />
        <div class="hud-bottom">
          <p class="plaque narration">
            <b>{frames.headline(frame)}</b> {frames.narration(frame, history)}
          </p>
        </div>
      </div>
      <aside class="panel">
        <section aria-label="How this map was made">
          <div class="row heading">
            <h2>How this map was made</h2>
            <LeaveButton onClose={onClose} />
          </div>
          <div class="row transport">
            <IconButton
              icon={isRunning ? 'pause' : 'play'}
              label={isRunning ? 'Pause' : 'Play'}
              shortcut="Space"
              onClick={toggle}
            />
            <IconButton icon="back" label="Step back" shortcut="←" onClick={() => seek(position - 1)} />
            <input
              type="range"
              aria-label="Position"
              min={0}
              max={last}
              value={position}
              onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
            />
            <IconButton icon="forward" label="Step forward" shortcut="→" onClick={() => seek(position + 1)} />
          </div>
          <ol class="stages" aria-label="Stages">
            {frames.stages.map(({ stage, first }) => (
              <li key={stage}>
                <button
                  type="button"
                  aria-current={stage === frame.stage && 'step'}
                  onClick={() => seek(first)}
                >
                  {STAGE_TITLES[stage]}
                </button>
              </li>
            ))}
          </ol>
          <Totals
            settings={frame.world.settings}
            limits={frame.world.manager.limits}
            totals={frames.totalsAt(frame)}
          />
          {isScattered && <Verdict world={frame.world} />}
          <p class="fine">Point at any hex, or tap it, to learn why it got what it got.</p>
        </section>
      </aside>
    </>
  )
}
