import type { JSX } from 'preact'
import { useLayoutEffect, useMemo, useState } from 'preact/hooks'
import { PLAYER_COLORS } from '../../art/palette.js'
import { tonesOf } from '../../core/colors/tones.js'
import { territoriesOf } from '../../analysis/access-of.js'
import { useObserved } from '../../page/observable.js'
import { usePage } from '../../page/shell/page.js'
import { counted } from '../../page/wording.js'
import { useWorkbench } from '../state/workbench-state.js'

const TIE_COLOR = '#ffffff'
const SHADE_AMOUNT = 0.7
/** Paler than the players' own colours, of which a blue would pass for the sea. */
const TINTS = PLAYER_COLORS.map((color) => tonesOf(color).light)

/** The one start among some bits, one a start; undefined for none or several. */
function soleOwner(owners: number): number | undefined {
  return owners > 0 && (owners & (owners - 1)) === 0 ? 31 - Math.clz32(owners) : undefined
}

/** Shades the hexes that each start reaches first in its colour, and counts what lies in them. */
export function Territories(): JSX.Element | null {
  const workbench = useWorkbench()
  const { view } = usePage()
  const { subject } = useObserved(workbench)
  const { world } = useObserved(workbench.preview)
  const [isWanted, setWanted] = useState(false)
  // The map has one shade, and "Why not here?" uses it too.
  const isOn = isWanted && !subject
  const hasRivals = world !== undefined && world.starts.length > 1
  const owners = useMemo(() => (isOn && hasRivals ? territoriesOf(world) : undefined), [world, isOn])

  useLayoutEffect(() => {
    if (!owners) return undefined
    let isCurrent = true
    const shade = {
      color: TIE_COLOR,
      colorAt: (cell: number): string | undefined => TINTS[soleOwner(owners[cell]) ?? -1],
      amountAt: (cell: number): number => (owners[cell] ? SHADE_AMOUNT : 0),
    }
    // After the map itself has been put on show, which clears any shade.
    queueMicrotask(() => isCurrent && view.setLook({ shade }))
    return () => {
      isCurrent = false
      view.setLook({})
    }
  }, [view, owners])

  const rows = useMemo(() => {
    if (!owners || !world) return undefined
    const { store } = world.view
    const names = [...world.starts.map((_, start) => `Start ${start + 1}`), 'A tie']
    const tallies = names.map((name, at) => {
      return { name, color: at < world.starts.length ? PLAYER_COLORS[at] : TIE_COLOR, hexes: 0, units: 0 }
    })
    owners.forEach((bits, cell) => {
      if (!bits) return
      const tally = tallies[soleOwner(bits) ?? tallies.length - 1]
      tally.hexes++
      if (store.anchorAt(cell) === cell) for (const units of store.recordAt(cell).units) tally.units += units
    })
    return tallies.filter(({ hexes }) => hexes > 0)
  }, [owners])

  if (!hasRivals) return null
  const toggle = (on: boolean): void => {
    setWanted(on)
    if (on) workbench.set({ subject: undefined })
  }
  return (
    <section class="territories" aria-label="Territories">
      <label>
        <input
          type="checkbox"
          checked={isOn}
          onChange={({ currentTarget }) => toggle(currentTarget.checked)}
        />
        Shade what each start reaches first
      </label>
      {rows && (
        <ul>
          {rows.map(({ name, color, hexes, units }) => (
            <li key={name}>
              <b>
                <span class="counter" style={{ background: color }} />
                {name}
              </b>{' '}
              <span>{counted(hexes, 'hex', 'hexes')}</span> <span>{counted(units, 'unit')}</span>
            </li>
          ))}
        </ul>
      )}
    </section>
  )
}
