import { PLATE_EDGE_WIDTH, type Band, type Edge } from '../../art/board-look.js'
import { BOARD_COLORS } from '../../art/palette.js'
import { kindColor } from '../../art/pictures.js'
import { terrainColor } from '../../core/colors/terrain-look.js'
import { NO_CELL } from '../../core/hex/board.js'
import { HEX_RADIUS, type Box, type Point } from '../../core/hex/layout.js'
import type { TerrainType } from '../../core/settings/terrains.js'
import { stroke, traceHex, traceLines } from '../textures/canvas.js'
import { anchorsIn, rangeOver } from './cell-range.js'
import type { MapTextures } from '../textures/map-textures.js'
import { largestSide, type Resolution } from './mark-sizes.js'
import { Overview } from './overview.js'
import type { Scenery } from './scenery.js'
import { paintTileLines, Stamps } from '../textures/stamps.js'

/** A hex's radius in canvas pixels: below `pictures` cells are flat colours; from `lines` their edges are exact. */
const DETAIL_FROM = { pictures: 6, lines: 24 }
/** A deposit's side in CSS pixels: below `picture` it is a dot, and below `dot` only the colour of its cell. */
const MARK_FROM = { picture: 22, dot: 4 }
/** Canvas pixels. A node larger than this on screen is painted from its picture, as its stamp would be huge. */
const LARGEST_STAMP = 1024
/** Map units. A mark with a longer side no longer reads as lying on its hex, and gets a frame of its own. */
const OUTGROWN = 3.4 * HEX_RADIUS
const SHADE_STEPS = 24

/** Map units from a cell's centre beyond which nothing is painted for it, its coast and its mark included. */
export function reachAt(resolution: Resolution): number {
  return Math.max(1.75 * HEX_RADIUS, 0.7 * largestSide(resolution))
}

/** A canvas that shows a part of the scaled map, whose top left corner is given in canvas pixels. */
interface Target extends Resolution {
  context: CanvasRenderingContext2D
  left: number
  top: number
}

/** Paints any square of the board: sea, coasts, tiles, shading and, when they are too many to be images, deposits. */
export class BoardPainter {
  private stamps?: Stamps
  private overview?: Overview
  /** Cells that the overview has yet to catch up with, when it is next seen. */
  private changed: number[] = []

  constructor(
    private readonly scenery: Scenery,
    private readonly textures: MapTextures,
  ) {}

  paint(target: Target, withDeposits: boolean): void {
    if (HEX_RADIUS * target.scale < DETAIL_FROM.pictures) this.sketch(target)
    else {
      const cells = this.scenery.layout.cellsIn(boxOf(target), 1.75 * HEX_RADIUS)
      this.paintBackdrop(target)
      this.paintOpenSea(target)
      this.paintTerrain(target, cells)
      this.paintPlates(target, cells)
      this.paintShade(target, cells)
    }
    this.paintDeposits(target, withDeposits)
    this.paintTownMarks(target)
  }

  /** Paints the map in flat colours, which takes the same short time at any scale. */
  sketch(target: Target): void {
    this.paintBackdrop(target)
    if (HEX_RADIUS * target.scale >= DETAIL_FROM.lines) return this.paintFlatHexes(target)
    const overview = (this.overview ??= new Overview(this.scenery))
    if (this.changed.length > 0) overview.refresh(this.changed.splice(0))
    inMapUnits(target, () => overview.draw(target.context, target.scale))
  }

  /** Notes that some cells, or all, have changed. */
  refresh(cells?: readonly number[]): void {
    if (!this.overview) return
    if (cells && this.changed.length < this.scenery.view.board.size) {
      for (const cell of cells) this.changed.push(cell)
    } else {
      this.overview.destroy()
      this.overview = undefined
      this.changed = []
    }
  }

  destroy(): void {
    this.stamps?.destroy()
    this.refresh()
  }

  private stampsFor({ scale }: Target): Stamps {
    if (this.stamps?.scale === scale) return this.stamps
    this.stamps?.destroy()
    return (this.stamps = new Stamps(scale, this.scenery.layout.corners, this.textures))
  }

  private paintBackdrop({ context }: Target): void {
    const { width, height } = context.canvas
    context.fillStyle = this.scenery.boardLook.backdrop
    if (this.scenery.hasBackdrop) context.fillRect(0, 0, width, height)
    else context.clearRect(0, 0, width, height)
  }

  /** Close up there are so few hexes that this is quicker than making the overview of a large map. */
  private paintFlatHexes(target: Target): void {
    const { layout, view } = this.scenery
    inMapUnits(target, () => {
      for (const cell of layout.cellsIn(boxOf(target), HEX_RADIUS)) {
        const type = view.land.typeAt(cell)
        if (!type) continue
        target.context.fillStyle = terrainColor(type)
        this.traceCells(target.context, [cell])
        target.context.fill()
      }
    })
  }

  /** Carries the waves on past the edge of the map, so that it has no visible frame. */
  private paintOpenSea(target: Target): void {
    const { layout, boardLook, hasBackdrop } = this.scenery
    const { board, step } = layout
    const { openSea } = boardLook
    if (!openSea || !hasBackdrop) return
    const { left, top, right, bottom } = boxOf(target)
    for (let row = Math.floor(top / step.y) - 1; row <= bottom / step.y + 1; row++) {
      for (let col = Math.floor(left / step.x) - 1; col <= right / step.x + 1; col++) {
        // Every third hex is enough to suggest waves, at a third of the cost. Own sprites need not match the backdrop.
        if (board.index(col, row) !== NO_CELL || (!openSea.sprites && (col + 2 * row) % 3 !== 0)) continue
        const tile = this.stampsFor(target).tile(openSea, (row << 16) + col, false)
        copy(target, tile, { x: layout.x(col, row), y: layout.y(col, row) })
      }
    }
  }

  private paintTerrain(target: Target, cells: readonly number[]): void {
    const { layout, view, boardLook } = this.scenery
    const { context } = target
    const stamps = this.stampsFor(target)
    const exactLines = HEX_RADIUS * target.scale >= DETAIL_FROM.lines
    const typeAt = (cell: number): TerrainType => view.land.typeAt(cell) as TerrainType
    const centersOf = (some: readonly number[]): Point[] => some.map((cell) => layout.center(cell))
    const land = cells.filter((cell) => boardLook.isLand(cell))
    const sea = cells.filter((cell) => boardLook.isSea(cell))
    for (const cell of sea) copy(target, stamps.tile(typeAt(cell), cell, false), layout.center(cell))
    const coast = boardLook.coastOf(layout, land)
    inMapUnits(target, () => {
      if (!boardLook.openSea && coast.length > 0) {
        this.traceCells(context, sea)
        context.clip()
      }
      paintBands(context, coast, boardLook.coastBands)
    })
    inMapUnits(target, () => {
      // A sea that matters to the game shows its hexes, faintly.
      const inPlay = exactLines ? sea.filter((cell) => typeAt(cell).deposits || typeAt(cell).walkable) : []
      paintTileLines(context, layout.corners, centersOf(inPlay), { strength: 0.3 })
      paintBands(context, boardLook.rimOf(layout, cells), boardLook.rimBands)
    })
    for (const cell of land) copy(target, stamps.tile(typeAt(cell), cell, !exactLines), layout.center(cell))
    if (exactLines) inMapUnits(target, () => paintTileLines(context, layout.corners, centersOf(land)))
  }

  /** The ground that each large node stands on. */
  private paintPlates(target: Target, cells: readonly number[]): void {
    const { scenery } = this
    const { store } = scenery.view
    const { context } = target
    const covered = cells.filter((cell) => store.covering[cell] && store.kindAt(cell).large)
    for (const anchor of [...new Set(covered.map((cell) => store.anchorAt(cell)))].sort((a, b) => a - b)) {
      const plate = store.cellsAt(anchor)
      const opacities = plate.map((cell) => scenery.opacityAt(cell))
      inMapUnits(target, () => {
        context.fillStyle = BOARD_COLORS.plate
        for (const opacity of new Set(opacities)) {
          context.globalAlpha = opacity
          this.traceCells(
            context,
            plate.filter((_, position) => opacities[position] === opacity),
          )
          context.fill()
        }
        context.globalAlpha = Math.max(...opacities)
        traceLines(context, scenery.layout.outline(plate))
        stroke(context, BOARD_COLORS.plateEdge, PLATE_EDGE_WIDTH)
      })
    }
  }

  /** Cells of like shade are filled as one shape, which has no seams. */
  private paintShade(target: Target, cells: readonly number[]): void {
    const { look, view } = this.scenery
    const { shade } = look
    if (!shade) return
    const groups = new Map<string, { color: string; steps: number; cells: number[] }>()
    for (const cell of cells) {
      const steps = view.land.typeAt(cell) ? Math.round(shade.amountAt(cell) * SHADE_STEPS) : 0
      if (steps === 0) continue
      const color = shade.colorAt?.(cell) ?? shade.color
      const group = groups.get(color + steps) ?? { color, steps, cells: [] }
      groups.set(color + steps, group)
      group.cells.push(cell)
    }
    inMapUnits(target, () => {
      for (const { color, steps, cells: alike } of groups.values()) {
        Object.assign(target.context, { fillStyle: color, globalAlpha: steps / SHADE_STEPS })
        this.traceCells(target.context, alike)
        target.context.fill()
      }
    })
  }

  /** A picture that has outgrown its hex stands on a disc, which is baked even when the picture is an image. */
  private paintDeposits(target: Target, withPictures: boolean): void {
    const { scenery } = this
    const { view, layout, markSizes, depositPictures } = scenery
    const { store, catalogue } = view
    const { context, scale, density } = target
    const sides = catalogue.kinds.map(({ id }) => markSizes.ofKind(id, target))
    if (!withPictures && sides.every((side) => side <= OUTGROWN)) return
    const isMarked = catalogue.kinds.map(
      ({ id, large }) => large || (sides[id] * scale) / density >= MARK_FROM.dot,
    )
    const anchors = [
      ...anchorsIn(view, rangeOver(layout, boxOf(target), reachAt(target)), Infinity, isMarked),
    ]
    // The rarest are largest, and go on top.
    anchors.sort((a, b) => sides[store.kindAt(a).id] - sides[store.kindAt(b).id] || a - b)
    const hasTiles = HEX_RADIUS * scale >= DETAIL_FROM.pictures * density
    const stamps = this.stampsFor(target)
    for (const anchor of anchors) {
      const square = markSizes.squareOf(view, layout, anchor, target)
      const { x, y, side } = square
      const picture = depositPictures.at(store, anchor)
      context.globalAlpha = scenery.depositOpacity(anchor)
      const color = kindColor(store.kindAt(anchor), catalogue.resources)
      const isPicture = hasTiles || side * scale >= MARK_FROM.picture * density
      if (!isPicture && withPictures) {
        copy(target, stamps.dot(color, Math.max(0.72 * side, 1.7 * HEX_RADIUS)), square)
        continue
      }
      if (side > OUTGROWN && side === sides[store.kindAt(anchor).id])
        copy(target, stamps.disc(color, 0.86 * side), square)
      if (!withPictures) continue
      if (side * scale <= LARGEST_STAMP) copy(target, stamps.picture(picture, side), square)
      else inMapUnits(target, () => this.textures.paint(context, picture, x, y, side))
    }
    context.globalAlpha = 1
  }

  private paintTownMarks(target: Target): void {
    const { view, layout, markSizes } = this.scenery
    const side = markSizes.ofTown(target)
    if (side <= OUTGROWN) return
    for (const town of view.land.towns) {
      const type = view.land.typeAt(town)
      if (type?.base === 'town')
        copy(target, this.stampsFor(target).badge(type, 1.35 * side), layout.center(town))
    }
  }

  private traceCells(context: CanvasRenderingContext2D, cells: readonly number[]): void {
    const { layout } = this.scenery
    context.beginPath()
    for (const cell of cells) traceHex(context, layout.corners, layout.center(cell))
  }
}

function boxOf({ context: { canvas }, left, top, scale }: Target): Box {
  return {
    left: left / scale,
    top: top / scale,
    right: (left + canvas.width) / scale,
    bottom: (top + canvas.height) / scale,
  }
}

/** Copies a stamp onto whole pixels, centred on a point of the map. */
function copy({ context, left, top, scale }: Target, stamp: HTMLCanvasElement, { x, y }: Point): void {
  context.drawImage(
    stamp,
    Math.round(x * scale) - left - stamp.width / 2,
    Math.round(y * scale) - top - stamp.height / 2,
  )
}

function inMapUnits({ context, left, top, scale }: Target, paint: () => void): void {
  context.save()
  context.setTransform(scale, 0, 0, scale, -left, -top)
  paint()
  context.restore()
}

function paintBands(context: CanvasRenderingContext2D, edges: readonly Edge[], bands: readonly Band[]): void {
  for (const { color, width, drop } of edges.length > 0 ? bands : []) {
    context.translate(0, drop)
    traceLines(context, edges)
    stroke(context, color, width)
    context.translate(0, -drop)
  }
}
