import { useEffect, useState } from 'preact/hooks'
import type { GenerationHistory } from '../../analysis/generation-history.js'
import type { World } from '../../core/world/world.js'
import { makeHistory } from './jobs.js'

const histories = new WeakMap<World, GenerationHistory>()

/**
 * What happened to each cell while a world was generated, for `explainCell`. It is undefined while a worker
 * is on it, and for good if the map cannot be made again.
 */
export function useHistory(world?: World): GenerationHistory | undefined {
  const [, setArrived] = useState<GenerationHistory>()
  useEffect(() => {
    if (!world || histories.has(world)) return
    const job = new AbortController()
    makeHistory(world, job).then(
      (history) => {
        histories.set(world, history)
        setArrived(history)
      },
      // The explanation is an extra, and the map is of use without it.
      () => undefined,
    )
    return () => job.abort()
  }, [world])
  return world && histories.get(world)
}
