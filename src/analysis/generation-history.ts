import { symmetricCopies, symmetryOf } from '../core/hex/symmetry.js'
import type { Layers } from '../core/resources/deposit-store.js'
import type { TurnOutcome } from '../core/resources/turn-outcome.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { generateWithRolls, type Stage } from '../core/world/generate-world.js'
import type { World } from '../core/world/world.js'

/** What can happen to a cell in generation. A history stores the position here. */
export const FATES = ['not-asked', 'site', 'minimum', 'given', 'failed-roll', 'nothing-allowed'] as const

/** What happened to each cell while a world was generated, as plain data that can come from a worker. */
export interface GenerationHistory {
  /** By cell: a position in `FATES`. */
  fates: Uint8Array
  /** By cell: its turn in the scatter, from 1; 0 if it had none. Symmetric copies share the first one's turn. */
  turns: Int32Array
  /** By resource: the turn after which it was at its limit; Infinity if it never was. */
  fullAfter: number[]
  /** The deposits after the scatter. */
  scattered: Layers
  /** The deposits after fairness had moved them. */
  finished: Layers
}

/** Generates a world again, in a ledger of its own, and notes what happens to each cell. */
export function historyOf(settings: Settings, seed: string): GenerationHistory {
  const size = settings.map.width * settings.map.height
  const [fates, turns] = [new Uint8Array(size), new Int32Array(size)]
  let scattered: Layers | undefined
  let fullAfter: number[] = []
  let turn = 0
  let current: World
  let copiesOf: (index: number) => number[]
  const noteLimits = (): void =>
    fullAfter.forEach((after, resource) => {
      if (after === Infinity && current.manager.remaining(resource) === 0) fullAfter[resource] = turn
    })
  const onStage = (stage: Stage, world: World): void => {
    const { store, catalogue, board } = (current = world).internals
    if (stage === 'terrain') {
      fates.fill((turn = 0))
      turns.fill(0)
      fullAfter = catalogue.resources.map(() => Infinity)
      const symmetry = symmetryOf(board, settings.map, settings.players)
      copiesOf = (index) => symmetricCopies(symmetry, index)
    } else if (stage === 'sites' || stage === 'minimums') {
      const fate = FATES.indexOf(stage === 'sites' ? 'site' : 'minimum')
      store.covering.forEach((kind, index) => kind && (fates[index] ||= fate))
      noteLimits()
    } else if (stage === 'scatter' && settings.fairness) scattered = store.copy().layers
  }
  const onTurn = (index: number, outcome: TurnOutcome): void => {
    fates[index] = FATES.indexOf(outcome)
    turn++
    for (const copy of copiesOf(index)) turns[copy] ||= turn
    if (outcome === 'given') noteLimits()
  }
  const finished = generateWithRolls(settings, { seed, onStage, onTurn }).internals.store.copy().layers
  return { fates, turns, fullAfter, scattered: scattered ?? finished, finished }
}
