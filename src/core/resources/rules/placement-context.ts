import { NO_CELL, type Board, type Cell } from '../../hex/board.js'
import { footprint, Halo, type Size } from '../../hex/footprint.js'
import type { Terrain } from '../../settings/terrains.js'
import type { Land } from '../../terrain/land.js'
import type { Kind } from '../catalogue.js'
import type { DepositStore } from '../deposit-store.js'
import type { Refusal } from './refusal.js'
import { StartDistances } from './start-distances.js'

/** Where a deposit lies, or might. */
export class Place {
  /** @internal */
  constructor(
    /** @internal */
    readonly board: Board,
    /** @internal */
    readonly kind: Kind,
    /** @internal */
    readonly anchor: number,
  ) {}

  /** The name of the deposit's node. */
  get node(): string {
    return this.kind.name
  }

  /** The cells that it covers. */
  get cells(): Cell[] {
    return this.indexes.map((index) => this.board.cell(index))
  }

  /** @internal */
  get indexes(): number[] {
    return this.kind.large ? footprint(this.board, this.anchor, this.kind.size) : [this.anchor]
  }
}

/** What a condition can see of the map, as it stands at the moment of asking. */
export class PlacementContext {
  /** @internal Where a game's pieces stand; empty during generation. */
  occupied: readonly number[] = []
  /** @internal The cells that a game keeps free of deposits, and why. */
  readonly reserved = new Map<number, Refusal>()
  /** @internal Cells looked at so far: the measure of work that bounds a generation. */
  readonly effort = { spent: 0 }
  /** @internal */
  readonly startDistances: StartDistances
  private readonly halos = new Map<number, Halo>()

  /** @internal */
  constructor(
    /** @internal */
    readonly land: Land,
    /** @internal */
    readonly store: DepositStore,
    private readonly clock: { readonly ticks: number },
  ) {
    this.startDistances = new StartDistances(land)
  }

  get width(): number {
    return this.land.board.width
  }

  get height(): number {
    return this.land.board.height
  }

  /** The world's tick; 0 during generation. */
  get tick(): number {
    return this.clock.ticks
  }

  /** Where the players start. They are known before any deposit is placed. */
  get starts(): Cell[] {
    return this.land.starts.map((index) => this.land.board.cell(index))
  }

  /** Where the explorers, or a game's own pieces, stand; nowhere during generation. */
  get explorers(): Cell[] {
    return this.occupied.map((index) => this.land.board.cell(index))
  }

  /** The terrain of a cell; undefined where there is no hex. */
  terrainAt(cell: Cell): Terrain | undefined {
    return this.land.typeAt(this.land.board.indexOf(cell))?.name
  }

  /** The node of the deposit over a cell, if there is one. */
  nodeAt(cell: Cell): string | undefined {
    const index = this.land.board.indexOf(cell)
    return this.store.covering[index] ? this.store.kindAt(index).name : undefined
  }

  /** Hexes between two cells, as the crow flies. */
  distance(a: Cell, b: Cell): number {
    return this.land.board.span(a[0], a[1], b[0], b[1])
  }

  /** The cells at most `radius` from a cell of the map, itself included. */
  cellsWithin(cell: Cell, radius: number): Cell[] {
    const { board } = this.land
    const center = board.indexOf(cell)
    return center === NO_CELL
      ? []
      : board.within(center, Math.floor(radius)).map((index) => board.cell(index))
  }

  /** @internal The cells around a footprint of this size. */
  halo(size: Size, radius: number): Halo {
    const key = (radius * 16 + size[0]) * 16 + size[1]
    let halo = this.halos.get(key)
    if (!halo) this.halos.set(key, (halo = new Halo(this.land.board, size, radius, this.effort)))
    return halo
  }
}
