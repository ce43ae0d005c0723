import { useEffect, useRef, useState } from 'preact/hooks'
import { estimateSaving } from '../../game/forecast.js'
import { canReplay, measureSavings } from '../../game/savings.js'
import { UPGRADES, type Savings } from '../../game/state.js'
import { breaks } from '../breaks.js'
import type { Seat } from './seat.js'

/** Milliseconds without a turn before the replays start. */
const QUIET_TIME = 200

/** What each upgrade that a player lacks would save them now. While they walk, the last figures stay, as stale. */
export function useSavings({ session, runner }: Seat): { savings: Savings; isStale: boolean } {
  const { game, me, live } = session
  const { tick } = game.state
  const isIdle = !runner.state.order && !game.outcome
  const isReplayed = !live && canReplay(game)
  const wanted = UPGRADES.filter((name) => !game.player(me).upgrades.includes(name))
  const [measured, setMeasured] = useState({ session, tick: -1, savings: {} as Savings })
  useEffect(() => {
    if (!isIdle || !isReplayed || wanted.length === 0) return
    const job = new AbortController()
    const timer = setTimeout(async () => {
      try {
        setMeasured({ session, tick, savings: await measureSavings(game, me, wanted, breaks(job.signal)) })
      } catch (error) {
        if (!job.signal.aborted) throw error
      }
    }, QUIET_TIME)
    return () => {
      clearTimeout(timer)
      job.abort()
    }
  }, [session, tick, isIdle])

  // An estimate searches the map, which is too much for every step of a long walk.
  const estimated = useRef<Savings>({})
  if (!isReplayed && isIdle)
    estimated.current = Object.fromEntries(wanted.map((name) => [name, estimateSaving(game, me, name)]))
  if (!isReplayed) return { savings: estimated.current, isStale: false }
  const isOfThisGame = measured.session === session
  return { savings: isOfThisGame ? measured.savings : {}, isStale: !isOfThisGame || measured.tick !== tick }
}
