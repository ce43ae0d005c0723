import type { JSX } from 'preact'
import { piecePicture } from '../art/pictures.js'
import { useObserved } from '../page/observable.js'
import { HelpSheet, Mark, type HelpProps } from '../page/shell/help.js'
import { Sprite } from '../page/shell/sprite.js'
import { PANES, type WorkbenchState } from './state/workbench-state.js'

const USES: Record<(typeof PANES)[number], string> = {
  Tune: 'Every setting as a control.',
  Text: 'The same settings as text.',
  Paint: 'Draw the terrain and the starts.',
  Survey: 'Try the settings on many seeds.',
  Files: 'Share, export, or open a preset.',
}

/** The help of the workbench. */
export function WorkbenchHelp({
  workbench,
  onClose,
}: HelpProps & { workbench: WorkbenchState }): JSX.Element {
  const { world } = useObserved(workbench.preview)
  const start = (
    <Mark name="Start" note="Where a player begins">
      <Sprite picture={piecePicture('explorer', 0)} />
    </Mark>
  )
  return (
    <HelpSheet title="The workbench" world={world} marks={start} onClose={onClose}>
      <p>
        Change a setting, and the map follows. Undo covers every edit, and your file stays as it is until you
        save. Choose something under <b>Why not here?</b> and point at a hex to read the rule that bars it.{' '}
        <b>Play this map</b> starts a game on it.
      </p>
      <dl class="uses">
        {PANES.map((pane) => (
          <div key={pane}>
            <dt>{pane}</dt>
            <dd class="fine">{USES[pane]}</dd>
          </div>
        ))}
      </dl>
    </HelpSheet>
  )
}
