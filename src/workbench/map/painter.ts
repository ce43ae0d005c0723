import { NO_HEX, TOWN } from '../../core/settings/terrains.js'
import type { World } from '../../core/world/world.js'
import type { MapListener } from '../../page/map/map-input.js'
import type { MapView } from '../../page/map/map-view.js'
import { drawingOf, withDrawing, type Drawing } from '../editing/drawn-map.js'
import { Strokes } from '../editing/strokes.js'
import type { WorkbenchState } from '../state/workbench-state.js'
import { showMap } from './show-map.js'
import { sketchOf } from './sketch.js'

interface Stroke {
  /** The map before it. */
  drawing: Drawing
  cells: number[]
  strokes: Strokes
  /** What is on show meanwhile. The stroke changes its terrain directly, which is quick at any size. */
  sketch: World
}

/** Turns taps and drags on the map into drawn rows: one step to undo for each. */
export class Painter implements MapListener {
  private stroke?: Stroke

  constructor(
    private readonly workbench: WorkbenchState,
    private readonly view: MapView,
  ) {}

  tap(cell: number): void {
    const drawing = this.drawing()
    if (drawing) this.commit(drawing, [cell])
  }

  drag(cell: number): void {
    const { terrain } = this.workbench.state.brush
    const stroke = (this.stroke ??= this.begin())
    if (!stroke) return
    stroke.cells.push(cell)
    const { sketch } = stroke
    const id = terrain === null ? NO_HEX : sketch.view.terrains.find(terrain ?? '')?.id
    // The town and a start go only where the drag ends.
    if (id === undefined || id === TOWN) return
    const cells = stroke.strokes.copiesOf(cell)
    for (const copy of cells) sketch.paintTerrain(copy, id)
    this.view.refresh(cells)
  }

  dragEnd(): void {
    const { stroke, workbench } = this
    this.stroke = undefined
    if (!stroke) return
    this.commit(stroke.drawing, stroke.cells)
    // Even a stroke that changed nothing must bring the deposits back.
    workbench.set({ strokes: workbench.state.strokes + 1 })
  }

  /** What there is to paint on: nothing while the settings cannot be read. */
  private drawing(): Drawing | undefined {
    const { settings } = this.workbench.draft.state
    const { world, failure } = this.workbench.preview.state
    // Drawn rows that give no map are on show bare, without the starts that the last good map had.
    return (
      settings && drawingOf(settings, failure && typeof settings.map.terrain === 'object' ? undefined : world)
    )
  }

  private begin(): Stroke | undefined {
    const drawing = this.drawing()
    const { settings } = this.workbench.draft.state
    if (!drawing || !settings) return undefined
    const sketch = sketchOf(settings, drawing)
    showMap(this.view, sketch, true)
    return { drawing, cells: [], strokes: new Strokes(drawing, settings), sketch }
  }

  private commit(before: Drawing, cells: readonly number[]): void {
    const { draft, state } = this.workbench
    const { settings } = draft.state
    if (!settings) return
    const { drawing, remarks } = new Strokes(before, settings).paint(cells, state.brush)
    if (drawing !== before) {
      draft.edit((doc) => withDrawing(doc, drawing, settings))
      // For a generated map, the pane says this before the first stroke.
      const given = drawingOf(settings)
      if (given && given.starts.length < before.starts.length)
        remarks.push(
          'The starts that the seed placed are now written in the settings, and stay where they are.',
        )
    }
    this.workbench.set({ remarks })
  }
}
