import type { JSX } from 'preact'
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import { PLAYER_COLORS } from '../../formats/art/palette.js'
import type { Game } from '../../game/game.js'
import { accessOf } from '../../world/access-of.js'
import type { World } from '../../world/world.js'
import { ResourceSprite } from '../shell/sprite.js'

interface AccessProps {
  world: World
  game?: Game
}

/** How well each start is served. It walks the whole map, so it is worked out only while it is open. */
export function Access(props: AccessProps): JSX.Element {
  const [open, setOpen] = useState(false)
  const details = useRef<HTMLDetailsElement>(null)
  // It opens at the foot of the panel, where its figures would be out of sight.
  useLayoutEffect(() => {
    if (open) details.current?.scrollIntoView({ block: 'nearest' })
  }, [open])
  return (
    <details
      ref={details}
      class="access"
      open={open}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>Each start’s access</summary>
      {open && <AccessTable {...props} />}
    </details>
  )
}

function AccessTable({ world, game }: AccessProps): JSX.Element {
  const { settings } = world
  const { access, turn } = useMemo(() => ({ access: accessOf(world), turn: game?.state.tick }), [world, game])
  const names = world.catalogue.resources.filter((name) => settings.resources[name].limit > 0)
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
        Units over walking distance, {turn ? `on turn ${turn}` : 'at the start'}. A spread of 0 is even
        {settings.fairness && `, and the tolerance is ${settings.fairness.tolerance}`}.
      </p>
    </>
  )
}
