import { useLayoutEffect, useMemo } from 'preact/hooks'
import { threatsTo, turnsToFinish, WARNING_TURNS } from '../../game/forecast.js'
import { speaker } from '../sound/speaker.js'
import { TUNES } from '../sound/tunes.js'
import type { Session } from './session.js'

/** The forecast wavers from turn to turn. A warning that has been given stays until the forecast is past this. */
const WITHDRAWN_AT = 2 * WARNING_TURNS

/** A rival, and about how many turns they need to finish. */
export interface Warning {
  player: number
  turns: number
}

/** The rival who is nearest to finishing, once one is near. Each rival sets off the alarm once. */
export function useWarning({ game, me }: Session): Warning | undefined {
  const warnedOf = useMemo(() => new Set<number>(), [game])
  const earlier = (): Warning[] =>
    game.players
      .filter(({ id }) => warnedOf.has(id))
      .map(({ id }) => ({ player: id, turns: turnsToFinish(game, id) }))
      .filter(({ turns }) => turns <= WITHDRAWN_AT)
      .sort((a, b) => a.turns - b.turns)
  const warning = game.outcome ? undefined : (threatsTo(game, me).at(0) ?? earlier().at(0))
  useLayoutEffect(() => {
    if (!warning || warnedOf.has(warning.player)) return
    warnedOf.add(warning.player)
    speaker.play(TUNES.warning)
  }, [warnedOf, warning?.player])
  return warning
}
