import type { JSX } from 'preact'
import { NO_CELL } from '../../core/hex/board.js'
import { IconButton } from './icon.js'
import { usePage } from './page.js'
import { useShortcuts } from './shortcuts.js'

const ZOOM_STEP = 1.4
/** CSS pixels. */
const PAN_STEP = 80
const ARROWS = ['ArrowUp', 'ArrowLeft', 'ArrowDown', 'ArrowRight']
const PAN_KEYS = ['w', 'a', 's', 'd']
/** Up, left, down and right, as the keys above are listed. */
const HEADINGS = [
  [0, -1],
  [-1, 0],
  [0, 1],
  [1, 0],
] as const

/** The buttons and keys that move the view and the cursor, in every tab. */
export function MapControls(): JSX.Element {
  const { input } = usePage().view
  const zoomIn = (): void => input.zoomBy(ZOOM_STEP)
  const zoomOut = (): void => input.zoomBy(1 / ZOOM_STEP)
  const fit = (): void => input.fit()
  const goHome = (): void => void (input.home !== NO_CELL && input.centerOn(input.home))
  const pan = (key: string): void => {
    const [x, y] = HEADINGS[PAN_KEYS.indexOf(key)]
    input.panBy(-x * PAN_STEP, -y * PAN_STEP)
  }
  const point = (key: string): void => {
    const [cols, rows] = HEADINGS[ARROWS.indexOf(key)]
    input.moveCursor(cols, rows)
  }
  useShortcuts([
    { keys: ARROWS, shown: ['↑', '←', '↓', '→'], does: 'Point at a hex', run: point },
    { keys: ['Enter', ' '], shown: ['Enter'], does: 'Choose that hex', run: () => input.tap() },
    { keys: PAN_KEYS, shown: ['W', 'A', 'S', 'D'], does: 'Pan', run: pan },
    { keys: ['+', '='], shown: ['+'], does: 'Zoom in', run: zoomIn },
    { keys: ['-', '_'], shown: ['−'], does: 'Zoom out', run: zoomOut },
    { keys: ['f', '0'], shown: ['F'], does: 'Fit the map', run: fit },
    { keys: ['c'], shown: ['C'], does: 'Find your explorer', run: goHome },
  ])
  return (
    <div class="map-controls" role="group" aria-label="View">
      <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={zoomIn} />
      <IconButton icon="minus" label="Zoom out" shortcut="−" onClick={zoomOut} />
      <IconButton icon="fit" label="Fit the map" shortcut="F" onClick={fit} />
      <IconButton icon="locate" label="Find your explorer" shortcut="C" onClick={goHome} />
    </div>
  )
}
