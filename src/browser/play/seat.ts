import { useLayoutEffect, useMemo, useState } from 'preact/hooks'
import { hintFor, type Hint } from '../../game/hint.js'
import { NO_CELL } from '../../hex/board.js'
import { useObserved } from '../observable.js'
import { usePage } from '../shell/page.js'
import { GameStage } from './game-stage.js'
import { Pilot } from './pilot.js'
import type { Session } from './session.js'

/** What each part of the HUD is given: the game to show, and the pilot to give orders to. */
export interface Seat {
  session: Session
  pilot: Pilot
  /** What to do next, unless an order is under way or the game is over. */
  hint?: Hint
}

/** Shows a session on the map and takes orders from it. The component renders again after each change. */
export function useSeat(session: Session): Seat {
  const { view } = usePage()
  const pilot = useMemo(() => new Pilot(session), [session])
  const [, setChanges] = useState(0)
  useObserved(pilot)

  useLayoutEffect(() => {
    const { game, me } = session
    const { board } = game.world
    const stage = new GameStage(view, session)
    const showRoute = (): void => {
      const { order } = pilot.state
      const { cursor } = view.input
      const pointed = cursor === NO_CELL || game.outcome ? undefined : board.cell(cursor)
      stage.showRoute(order ? order.to : pointed, Boolean(order))
      view.input.home = board.indexOf(game.player(me).at)
    }
    const stops = [
      session.listen((events) => {
        stage.show(events)
        showRoute()
        setChanges((changes) => changes + 1)
      }),
      pilot.subscribe(showRoute),
      view.input.listen({ hover: showRoute, tap: (cell) => pilot.give({ to: board.cell(cell) }) }),
    ]
    showRoute()
    return () => {
      for (const stop of stops) stop()
      pilot.stop()
      view.input.home = NO_CELL
    }
  }, [view, session, pilot])

  const hint = pilot.state.order ? undefined : hintFor(session.game, session.me)
  const target = hint?.cell && session.game.world.board.indexOf(hint.cell)
  useLayoutEffect(() => {
    view.setOverlay('hint', target === undefined ? undefined : { kind: 'target', cells: [target] })
  }, [view, session, target])

  return { session, pilot, hint }
}
