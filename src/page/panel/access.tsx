import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { PLAYER_COLORS } from '../../art/palette.js'
import type { Game } from '../../game/game.js'
import type { ResourceAccess } from '../../analysis/access-of.js'
import type { World } from '../../core/world/world.js'
import { measureAccess } from '../generation/jobs.js'
import { ResourceSprite } from '../shell/sprite.js'

interface AccessProps {
  world: World
  game?: Game
}

/** A world's access, as it was on a turn. */
interface Figures {
  world: World
  turn?: number
  access: Record<string, ResourceAccess>
}

function isRace(world: World): boolean {
  return world.view.settings.fairness?.measure === 'race'
}

/** Each start's score by the measure in use. It walks the whole map, so it is worked out only while open. */
export function Access({ world, game }: AccessProps): JSX.Element {
  const [open, setOpen] = useState(false)
  const figures = useFigures(open ? world : undefined, game)
  const details = useRef<HTMLDetailsElement>(null)
  // It opens at the foot of the panel, where its figures would be out of sight.
  useLayoutEffect(() => {
    if (open) details.current?.scrollIntoView({ block: 'nearest' })
  }, [open, figures === undefined])
  return (
    <details
      ref={details}
      class="access"
      open={open}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>Each start’s access</summary>
      {figures && 'access' in figures ? (
        <AccessTable {...figures} game={game} />
      ) : (
        open && <p class="fine">{figures?.message ?? 'Walking the map from each start…'}</p>
      )}
    </details>
  )
}

/** Undefined until they are ready. A large map is walked in a worker, which ends when they are not wanted. */
function useFigures(world?: World, game?: Game): Figures | Error | undefined {
  const [figures, setFigures] = useState<Figures | Error>()
  useLayoutEffect(() => {
    setFigures(undefined)
    if (!world) return
    const turn = game?.state.tick
    const job = new AbortController()
    measureAccess(world, job).then(
      (access) => setFigures({ world, turn, access }),
      (error: Error) => job.signal.aborted || setFigures(error),
    )
    return () => job.abort()
  }, [world, game])
  return figures
}

function AccessTable({ world, game, access, turn }: AccessProps & Figures): JSX.Element {
  const { settings } = world.view
  const { fairness, map } = settings
  const names = world.view.catalogue.resources.filter((name) => settings.resources[name].limit > 0)
  return (
    <>
      <table>
        <thead>
          <tr>
            <td />
            {names.map((name) => (
              <th key={name} scope="col" title={name} aria-label={name}>
                <ResourceSprite name={name} settings={settings} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {world.starts.map((_, seat) => (
            <tr key={seat}>
              <th scope="row">
                <span class="counter" style={{ background: PLAYER_COLORS[seat] }} />
                {game?.players[seat]?.name ?? `Start ${seat + 1}`}
              </th>
              {names.map((name) => (
                <td key={name}>{access[name].access[seat].toFixed(1)}</td>
              ))}
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">Spread</th>
            {names.map((name) => (
              <td key={name}>{access[name].spread.toFixed(2)}</td>
            ))}
          </tr>
        </tfoot>
      </table>
      <p class="fine">
        {isRace(world)
          ? 'What each start can get before its rivals, with nearer and richer deposits counting for more'
          : 'Units over walking distance'}
        , {turn ? `on turn ${turn}` : 'at the start'}. A spread of 0 is even
        {fairness && !map.symmetry && `, and the map was made to a tolerance of ${fairness.tolerance}`}.
        {isRace(world) &&
          map.symmetry &&
          ' The map is symmetric, and the spread is the edge of moving first.'}
      </p>
    </>
  )
}
