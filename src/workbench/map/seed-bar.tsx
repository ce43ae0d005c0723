import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { pickSeed } from '../../core/random/pick-seed.js'
import { useObserved } from '../../page/observable.js'
import { SeedField } from '../../page/panel/seed-field.js'
import { Icon, IconButton } from '../../page/shell/icon.js'
import { useShortcuts } from '../../page/shell/shortcuts.js'
import { Confirm } from '../confirm.js'
import { setValue } from '../editing/edits.js'
import { ProblemLine } from '../problem-line.js'
import { useWorkbench } from '../state/workbench-state.js'

/** The seed of the workbench's map, and the way from that map to a game. */
export function SeedBar({ onPlay }: { onPlay: () => void }): JSX.Element {
  const workbench = useWorkbench()
  const { settings } = useObserved(workbench.draft)
  const { seed, world } = useObserved(workbench.preview)
  const [isAsking, setAsking] = useState(false)
  const { problem } = workbench
  const endangered = workbench.isOpenInPlay ? undefined : workbench.gameInProgress
  const reroll = (): void => workbench.showSeed(pickSeed())
  const mayKeep = settings !== undefined && settings.seed !== seed
  const keep = (): void => void (mayKeep && workbench.draft.edit((doc) => setValue(doc, ['seed'], seed)))
  const play = (): void => {
    workbench.handOver()
    onPlay()
  }
  useShortcuts([{ keys: ['n'], shown: ['N'], does: 'Another seed', run: reroll }])
  return (
    <div class="plaque seed-bar">
      <SeedField seed={seed} onSeed={(typed) => workbench.showSeed(typed)} />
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
        onClick={() => (problem || endangered ? setAsking(true) : play())}
      >
        <Icon name="play" />
        <span>Play this map</span>
      </button>
      {isAsking && (
        <Confirm
          title={problem ? 'These settings give no map' : 'Leave your game?'}
          action={problem ? 'Play the last good map' : 'Play this map'}
          onConfirm={play}
          onClose={() => setAsking(false)}
        >
          {problem && <ProblemLine problem={problem} />}
          {endangered && (
            <p>
              Your game in Play is at turn {endangered.state.tick}. You can resume it until your first move on
              this map, and then it is gone.
            </p>
          )}
        </Confirm>
      )}
    </div>
  )
}
