import { fitsAt, footprint } from '../../hex/footprint.js'
import { OPEN } from '../../hex/walker.js'
import type { TerrainType } from '../../settings/terrains.js'
import { showPath } from '../../settings/wording.js'
import { BARS } from '../../terrain/land.js'
import type { Kind } from '../catalogue.js'
import type { Check } from './conditions.js'
import type { Refusal } from './refusal.js'
import type { PlacementContext } from './placement-context.js'

const REASONS: Record<(typeof BARS)[number], string> = {
  impassable: 'water or mountain',
  town: 'the town',
  start: 'a start',
  unreachable: 'out of reach of the starts',
  barren: 'ground that holds no deposits',
  outside: 'not a hex of the map',
}
const BY_BAR = BARS.map((rule): Refusal => ({ rule, reason: REASONS[rule] }))
const [IMPASSABLE, , , UNREACHABLE, BARREN] = BY_BAR
const OFF_MAP = { rule: 'edge', reason: 'too near the edge for its size' }
const OCCUPIED = { rule: 'occupied', reason: 'taken by another deposit' }

/** The setting that lets a terrain hold deposits. */
export function depositsKey({ name }: TerrainType): string {
  return showPath(['terrains', name, 'deposits'])
}

/** The rules of the ground itself, which hold whatever a deposit's `where` says. */
export class GroundRules {
  /** Whether some terrain holds deposits though it cannot be walked on, as a sea with fish does. */
  readonly hasUnwalkableGround: boolean
  /** By terrain, for settings with terrains of their own, where "water or mountain" could be untrue. */
  private readonly noDeposits?: Refusal[]

  constructor(private readonly context: PlacementContext) {
    const { terrains, settings } = context.store.catalogue
    this.hasUnwalkableGround = terrains.types.some(({ walkable, deposits }) => deposits && !walkable)
    this.noDeposits =
      settings.terrains &&
      terrains.types.map((type) => ({ rule: depositsKey(type), reason: `${type.name} holds no deposits` }))
  }

  /** Why no deposit at all may cover a cell; undefined if one may. */
  cellRefusal(index: number): Refusal | undefined {
    const { land, store, reserved } = this.context
    const bar = land.barred[index]
    if (bar) {
      const refusal = BY_BAR[bar - 1]
      const isOfTerrain = refusal === IMPASSABLE || refusal === BARREN
      return (isOfTerrain && this.noDeposits?.[land.terrain[index]]) || refusal
    }
    if (reserved.size > 0 && reserved.has(index)) return reserved.get(index)
    return store.covering[index] ? OCCUPIED : undefined
  }

  /** `cellRefusal` for every cell that a deposit would cover. */
  footprintRefusal(kind: Kind, anchor: number): Refusal | undefined {
    const { board } = this.context.land
    if (!fitsAt(board, anchor, kind.size)) return this.cellRefusal(anchor) ?? OFF_MAP
    for (const index of footprint(board, anchor, kind.size)) {
      const refusal = this.cellRefusal(index)
      if (refusal) return refusal
    }
    return undefined
  }

  /** Ground that is not walkable holds only what names it, and only beside land from which that can be harvested. */
  unwalkableRefusal(kind: Kind, anchor: number, checks: () => readonly Check[]): Refusal | undefined {
    const { land } = this.context
    for (const index of footprint(land.board, anchor, kind.size)) {
      const type = land.typeAt(index) as TerrainType
      if (type.walkable) continue
      if (!this.namesTerrain(kind, type, checks))
        return {
          rule: 'unwalkable',
          reason: `${type.name} holds only what names it in where.terrain or its table`,
        }
      if (this.mustBeReached && !this.hasOpenNeighbour(index)) return UNREACHABLE
    }
    return undefined
  }

  /** Whether a kind is in a terrain's table, or one of these checks asks for that terrain by name. */
  namesTerrain(kind: Kind, { name }: TerrainType, checks: () => readonly Check[]): boolean {
    const { tables } = this.context.store.catalogue.settings
    const isInTable = Object.hasOwn(tables, name) && tables[name].weights[kind.name] > 0
    return isInTable || checks().some(({ terrains }) => terrains?.includes(name))
  }

  /** The anchors of the deposits that can be harvested from a cell: its own, then any on unwalkable ground beside it. */
  depositsAtHand(index: number): number[] {
    const { land, store } = this.context
    const anchors = store.covering[index] ? [store.anchorAt(index)] : []
    if (!this.hasUnwalkableGround) return anchors
    for (const next of land.board.neighbours(index)) {
      if (!store.covering[next] || land.typeAt(next)?.walkable) continue
      if (!anchors.includes(store.anchorAt(next))) anchors.push(store.anchorAt(next))
    }
    return anchors
  }

  /** Whether every deposit must be within reach of the starts. */
  get mustBeReached(): boolean {
    const { land, store } = this.context
    return land.starts.length > 0 && store.catalogue.settings.map.connected !== false
  }

  /** Whether a cell touches land that the starts can reach, and that no large deposit covers. */
  hasOpenNeighbour(index: number): boolean {
    const { land, store } = this.context
    const isOpen = (next: number): boolean => store.walker.passage[next] === OPEN && !land.isCutOff(next)
    return land.board.neighbours(index).some(isOpen)
  }
}
