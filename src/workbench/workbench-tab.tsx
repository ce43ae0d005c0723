import type { ComponentType, JSX } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import { NO_CELL } from '../core/hex/board.js'
import { useObserved } from '../page/observable.js'
import type { TabProps } from '../page/shell/app.js'
import type { HelpProps } from '../page/shell/help.js'
import { usePage } from '../page/shell/page.js'
import { WorkbenchHelp } from './workbench-help.js'
import { WorkbenchNotices } from './workbench-notices.js'
import { DropZone } from './files/drop-zone.js'
import { FilesPane } from './files/files-pane.js'
import { TunePane } from './form/tune-pane.js'
import { WorkbenchHud } from './map/workbench-hud.js'
import { PaintPane } from './map/paint-pane.js'
import { WorkbenchState, WorkbenchContext, PANES } from './state/workbench-state.js'
import { SurveyPane } from './survey/survey-pane.js'
import { TextPane } from './text/text-pane.js'
import { Toolbar } from './toolbar.js'
import './styles/workbench.css'

declare global {
  interface Window {
    /** The workbench once it has been opened, for the console and for browser tests. */
    hexlodeWorkbench?: WorkbenchState
  }
}

const BODIES: Record<(typeof PANES)[number], ComponentType> = {
  Tune: TunePane,
  Text: TextPane,
  Paint: PaintPane,
  Survey: SurveyPane,
  Files: FilesPane,
}

/** The page has one workbench, which outlives its tab. */
function usePageWorkbench(): WorkbenchState {
  const { store } = usePage()
  return (window.hexlodeWorkbench ??= new WorkbenchState(store))
}

/** Tunes the settings over a map of its own, surveys them, and takes the map elsewhere. */
export function WorkbenchTab({ onLeave }: TabProps): JSX.Element {
  const workbench = usePageWorkbench()
  const { view } = usePage()
  const { pane } = useObserved(workbench)
  useLayoutEffect(() => workbench.enter(), [workbench])
  const Body = BODIES[pane]
  return (
    <WorkbenchContext.Provider value={workbench}>
      <WorkbenchHud onPlay={onLeave} />
      {/* A tapped hex's card may lie on the panel, and goes when the panel is wanted. */}
      <aside class="panel workbench" aria-label="Workbench" onPointerDown={() => view.input.hover(NO_CELL)}>
        <nav class="panes" aria-label="Parts of the workbench">
          {PANES.map((name) => (
            <button
              key={name}
              type="button"
              aria-current={name === pane}
              onClick={() => workbench.set({ pane: name })}
            >
              {name}
            </button>
          ))}
        </nav>
        <div key={pane} class={`pane ${pane.toLowerCase()}-pane`}>
          <Body />
        </div>
        <Toolbar />
      </aside>
      <WorkbenchNotices />
      <DropZone />
    </WorkbenchContext.Provider>
  )
}

WorkbenchTab.Help = ({ onClose }: HelpProps): JSX.Element => (
  <WorkbenchHelp workbench={usePageWorkbench()} onClose={onClose} />
)
