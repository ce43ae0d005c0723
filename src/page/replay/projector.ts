import { piecePicture } from '../../art/pictures.js'
import { NO_CELL } from '../../core/hex/board.js'
import type { Look, MapView } from '../map/map-view.js'
import type { Frame, ReplayFrames } from './replay-frames.js'

/** The wash over hexes that have yet to ask. */
const WAITING = { color: '#22303a', amount: 0.34 }
/** A jump over more hexes than this has the whole map painted again. */
const MOST_LISTED = 20_000

/** Puts a replay's frames on the map, painting only what differs from the last. */
export class Projector {
  private shown?: Frame

  constructor(
    private readonly view: MapView,
    private readonly frames: ReplayFrames,
  ) {}

  show(frame: Frame): void {
    const { view, frames, shown } = this
    const { world, asked, cell } = frame
    this.shown = frame
    if (shown?.world === world) {
      const passed = frames.order.subarray(Math.min(asked, shown.asked), Math.max(asked, shown.asked))
      const cellsOf = (one: number): number | number[] =>
        world.view.store.anchorAt(one) === one ? world.view.store.cellsAt(one) : one
      view.refresh(passed.length > MOST_LISTED ? undefined : [...passed].flatMap(cellsOf))
    } else {
      view.show(world, frame.stage === 'scatter' ? this.scatterLook(frame) : {})
      view.setPieces(
        world.view.land.starts.map((start, seat) => ({
          id: `start:${seat}`,
          cell: start,
          picture: piecePicture('camp-0', seat),
        })),
      )
      view.setOverlay('arrivals', { kind: 'rings', cells: frames.arrivals(frame) })
    }
    view.setOverlay('asking', cell === NO_CELL ? undefined : { kind: 'target', cells: [cell] })
  }

  private scatterLook({ world }: Frame): Look {
    const { store } = world.view
    const isWaiting = (cell: number): boolean => this.frames.turnOf[cell] > (this.shown?.asked ?? 0)
    return {
      opacityAt: (cell) => (isWaiting(store.anchorAt(cell)) ? 0 : 1),
      shade: { color: WAITING.color, amountAt: (cell) => (isWaiting(cell) ? WAITING.amount : 0) },
    }
  }
}
