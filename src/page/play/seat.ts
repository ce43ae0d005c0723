import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import { hintFor, type Hint } from '../../game/bots/hint.js'
import { NO_CELL } from '../../core/hex/board.js'
import { useObserved } from '../observable.js'
import { usePage } from '../shell/page.js'
import { speaker } from '../sound/speaker.js'
import { tuneFor } from '../sound/tunes.js'
import { GameStage } from './game-stage.js'
import { OrderRunner } from './order-runner.js'
import { isNear, showRoute } from './preview.js'
import type { Session } from './session.js'
import { useWarning, type Warning } from './use-warning.js'

/** What each part of the HUD is given: the game to show, and the runner to give orders to. */
export interface Seat {
  session: Session
  runner: OrderRunner
  /** What to do next, unless an order is under way or the game is over. */
  hint?: Hint
  /** The rival who is about to finish, if there is one. */
  warning?: Warning
}

/** Shows a session on the map and takes orders from it. The component renders again after each change. */
export function useSeat(session: Session): Seat {
  const { view } = usePage()
  const runner = useMemo(() => new OrderRunner(session), [session])
  const [, setChanges] = useState(0)
  const staged = useRef<GameStage>(null)
  useObserved(runner)

  useLayoutEffect(() => {
    const { game, me } = session
    const { board, store } = game.world.view
    const stage = (staged.current = new GameStage(view, session))
    const drawRoute = (): void => {
      const { order } = runner.state
      const { cursor } = view.input
      const pointed =
        cursor === NO_CELL || game.outcome || !isNear(session, cursor) ? undefined : board.cell(cursor)
      showRoute(view, session, order ? order.to : pointed, Boolean(order))
      view.input.home = board.indexOf(game.player(me).at)
    }
    const goTo = (cell: number): void => {
      const anchor = store.anchorAt(cell)
      // Any hex of a large deposit harvests it, and the way to another leads off it and round.
      const isUnderfoot = anchor !== NO_CELL && anchor === store.anchorAt(board.indexOf(game.player(me).at))
      runner.give(isUnderfoot ? {} : { to: board.cell(cell) })
      // With no pointer to move away, the inspector would stay over a small map.
      if (matchMedia('(hover: none)').matches) view.input.hover(NO_CELL)
    }
    const stops = [
      session.listen((events) => {
        stage.show(events)
        for (const event of events) speaker.play(tuneFor(event, me))
        drawRoute()
        setChanges((changes) => changes + 1)
      }),
      runner.subscribe(({ order }) => {
        // A finger or the keyboard leaves its cursor behind, which an order for elsewhere has no use for.
        if (order?.to && view.input.cursor !== board.indexOf(order.to)) view.input.hover(NO_CELL)
        drawRoute()
      }),
      view.input.listen({ hover: drawRoute, tap: goTo }),
      runner.attach(),
      speaker.enable(),
    ]
    drawRoute()
    return () => {
      for (const stop of stops) stop()
      view.input.home = NO_CELL
    }
  }, [view, session, runner])

  const hint = runner.state.order ? undefined : hintFor(session.game, session.me)
  const { board } = session.game.world.view
  const target = hint?.cell && board.indexOf(hint.cell)
  const standing = board.indexOf(session.game.player(session.me).at)
  useLayoutEffect(() => staged.current?.showHint(target), [view, session, target, standing])

  const warning = useWarning(session)
  return { session, runner, hint, warning }
}
