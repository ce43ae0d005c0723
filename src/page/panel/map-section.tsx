import type { JSX } from 'preact'
import { todaysSeed } from '../generation/todays-seed.js'
import { useObserved } from '../observable.js'
import { Icon } from '../shell/icon.js'
import { usePage } from '../shell/page.js'
import { useShortcuts } from '../shell/shortcuts.js'
import { Access } from './access.js'
import { Examples } from './examples.js'
import { Limits, Verdict } from './limits.js'
import { MapWarnings } from './map-warnings.js'
import { Presets } from './presets.js'
import { SeedField } from './seed-field.js'

/** The page's map in figures, and the controls that make another. */
export function MapSection({ onReplay }: { onReplay: () => void }): JSX.Element {
  const { store, view } = usePage()
  const { world, game } = useObserved(store)
  const open = (seed?: string): void => {
    // With the focus left on the button, an Enter that was meant for the game would throw that game away.
    view.element.focus({ preventScroll: true })
    void store.generate(seed)
  }
  const newMap = (): void => open()
  const todaysMap = (): void => open(todaysSeed())
  useShortcuts([
    { keys: ['n'], shown: ['N'], does: 'New map', run: newMap },
    { keys: ['y'], shown: ['Y'], does: 'Today’s map', run: todaysMap },
    { keys: ['r'], shown: ['R'], does: 'See how this map was made', run: onReplay },
  ])
  return (
    <>
      {world && <Limits world={world} game={game} />}
      <section class="this-map" aria-label="The map">
        {world && <Verdict world={world} game={game} />}
        {world && <MapWarnings world={world} />}
        <button
          type="button"
          title="Watch each hex ask the allocator (R)"
          disabled={!world}
          onClick={onReplay}
        >
          <Icon name="steps" />
          How this map was made
        </button>
        <div class="row">
          <button type="button" title="New map (N)" onClick={newMap}>
            <Icon name="dice" />
            New map
          </button>
          <button type="button" title="The same map for everyone today (Y)" onClick={todaysMap}>
            <Icon name="calendar" />
            Today’s map
          </button>
        </div>
      </section>
      <Examples />
      <Presets />
      <section>
        <SeedField seed={world?.seed ?? ''} onSeed={(seed) => void store.generate(seed)} />
        {world && world.starts.length > 0 && <Access world={world} game={game} />}
      </section>
    </>
  )
}
