import type { JSX } from 'preact'
import { useEffect, useMemo, useRef, useState } from 'preact/hooks'
import type { World } from '../../core/world/world.js'
import { changedCells } from '../generation/changed-cells.js'
import { overMap } from '../shell/notice.js'
import { usePage } from '../shell/page.js'
import { counted } from '../wording.js'

/** Milliseconds for which changes are marked. */
const SHOWN_FOR = 4000
/** More changed hexes than this are only counted: their marks would be slow to draw, and cover the map. */
const MOST_MARKED = 2000
/** Unlike any terrain, and unlike the gold of the hint. */
const MARK_COLOR = '#ff4fd8'

/** Lists that have had their time on screen, so that coming back to a tab does not mark them again. */
const expired = new WeakSet<readonly number[]>()

/** Briefly rings some cells of the map on show, and says how many they are. Each new list starts afresh. */
export function ChangedHexes({ cells }: { cells?: readonly number[] }): JSX.Element | null {
  const { view } = usePage()
  const [shown, setShown] = useState<readonly number[]>()
  // Not a layout effect: the new map must be shown first, as that clears the overlays.
  useEffect(() => {
    if (!cells || expired.has(cells)) return
    const rings = { kind: 'rings', cells, color: MARK_COLOR } as const
    if (cells.length <= MOST_MARKED) view.setOverlay('changed', rings)
    setShown(cells)
    const end = (): void => {
      clearTimeout(timer)
      expired.add(cells)
      view.setOverlay('changed')
      setShown(undefined)
    }
    const timer = setTimeout(end, SHOWN_FOR)
    return end
  }, [view, cells])
  if (!shown) return null
  return overMap(
    <p class="plaque changes" aria-live="polite">
      <i style={{ background: MARK_COLOR }} />
      {shown.length === 0 ? 'No hex' : counted(shown.length, 'hex', 'hexes')} changed
    </p>,
  )
}

/** Marks what differs each time that `world` gives way to another of the same seed, as it does after an edit. */
export function ChangeMarks({ world }: { world?: World }): JSX.Element {
  const last = useRef<World>(undefined)
  const cells = useMemo(() => {
    const before = last.current
    last.current = world ?? before
    return world && before && before !== world && before.seed === world.seed
      ? changedCells(before, world)
      : undefined
  }, [world])
  return <ChangedHexes cells={cells} />
}
