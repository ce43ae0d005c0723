import { DepositPictures, piecePicture, resourcePicture } from '../../art/pictures.js'
import type { GameEvent } from '../../game/events.js'
import { describeUpgrade } from '../../game/rules/abilities.js'
import type { Cell } from '../../core/hex/board.js'
import type { MapView } from '../map/map-view.js'
import type { Piece } from '../map/piece-layer.js'
import { CAMP_TITLES, capitalised, unitsText } from '../wording.js'
import { playerPieces } from './pieces.js'
import type { Session } from './session.js'

/** How solid a deposit looks when it is about to fade, and where it is unbuilt or has crumbled. */
const OPACITY = { fading: 0.6, missing: 0.15 }
const COLORS = { growth: '#e9ffb8', decay: '#8a7a66', building: '#ffd86b' }

/** Shows a session's game on the map: its pieces, what is being built or fading, and each event as it comes. */
export class GameStage {
  private readonly pictures: DepositPictures
  /** Anchors of the large nodes that are being built. */
  private readonly underConstruction = new Set<number>()
  /** Cells whose deposit is left off the board while its picture springs up. */
  private readonly sprouting = new Set<number>()
  /** By cell, for the deposits that are not wholly solid. */
  private opacities = new Map<number, number>()
  /** The cell of the last hint. It outlasts the walk there, so that labels hold still on the way. */
  private hinted?: number

  constructor(
    private readonly view: MapView,
    private readonly session: Session,
  ) {
    const { world } = session.game
    this.pictures = new DepositPictures(world.view.catalogue)
    for (const { cells, phase } of world.lives())
      if (phase === 'building') this.underConstruction.add(world.view.board.indexOf(cells[0]))
    view.show(world, {
      opacityAt: (cell) => (this.sprouting.has(cell) ? 0 : (this.opacities.get(cell) ?? 1)),
    })
    this.show([])
  }

  /** Catches up with the game, which these events have changed. */
  show(events: readonly GameEvent[]): void {
    for (const event of events) this.animate(event)
    this.showFading()
    this.showPieces()
  }

  /** Marks the cell that a hint leads to, or none. */
  showHint(cell?: number): void {
    if (cell === undefined) return this.view.setOverlay('hint')
    const { game, me } = this.session
    const { board } = game.world.view
    // An explorer just above the hex would hide a pointer over it.
    const under = board.isJustAbove(board.indexOf(game.player(me).at), cell)
    this.view.setOverlay('hint', { kind: 'target', cells: [cell], under })
    this.hinted = cell
    this.showPieces()
  }

  private showPieces(): void {
    this.view.setPieces([...playerPieces(this.session, this.hinted), ...this.scaffolds()])
  }

  private animate(event: GameEvent): void {
    const { view } = this
    const { game, me } = this.session
    const { board, settings } = game.world.view
    if (event.type === 'spawned') this.sprout(board.indexOf(event.cells[0]))
    if (event.type === 'grew' || event.type === 'refilled') {
      for (const cell of this.indexes(event.cells)) view.ripple(cell, COLORS.growth)
    }
    if (event.type === 'crumbled' || event.type === 'decayed') {
      for (const cell of this.indexes(event.cells)) view.ripple(cell, COLORS.decay)
    }
    const player = 'player' in event && game.players.find(({ id }) => id === event.player)
    if (!player) return
    const here = board.indexOf(player.at)
    const float = (text: string): void => void (player.id === me && view.float(here, text))
    if (event.type === 'harvested' || event.type === 'traded') {
      const resource = event.type === 'harvested' ? event.resource : event.get
      // A deposit at sea or on a mountain is harvested from next door.
      const from =
        event.type === 'harvested' && event.cells.length === 1 ? board.indexOf(event.cells[0]) : here
      void view.flourish(from, resourcePicture(resource, 1, settings.resources[resource].sprites), 'lift')
      float(`${capitalised(resource)} +${event.units}`)
    } else if (event.type === 'unloaded') float(`Stored ${unitsText(Object.entries(event.goods))}`)
    else if (event.type === 'upgraded') float(`${describeUpgrade(settings.game, event.upgrade).name}!`)
    else if (event.type === 'built') {
      view.ripple(board.indexOf(player.camp), COLORS.building, 3)
      view.float(board.indexOf(player.camp), `${CAMP_TITLES[event.stage]}!`)
    }
  }

  private sprout(anchor: number): void {
    const { view } = this
    const { store } = this.session.game.world.view
    if (!store.covering[anchor]) return
    if (store.kindAt(anchor).large) return void this.underConstruction.add(anchor)
    this.sprouting.add(anchor)
    view.ripple(anchor, COLORS.growth)
    void view.flourish(anchor, this.pictures.at(store, anchor), 'grow').then(() => {
      this.sprouting.delete(anchor)
      view.refresh([anchor])
    })
  }

  private showFading(): void {
    const { game } = this.session
    const fading = game.fading()
    const before = this.opacities
    const now = new Map<number, number>()
    for (const { cells, missing } of fading) {
      for (const cell of this.indexes(cells)) now.set(cell, OPACITY.fading)
      for (const cell of this.indexes(missing)) now.set(cell, OPACITY.missing)
    }
    for (const anchor of this.underConstruction)
      if (!game.world.view.spawning.isBuilding(anchor)) this.underConstruction.delete(anchor)
    for (const cell of this.unbuilt()) now.set(cell, OPACITY.missing)
    this.opacities = now
    this.view.refresh([...before.keys(), ...now.keys()].filter((cell) => before.get(cell) !== now.get(cell)))
    const waiting = fading.filter(({ ticksLeft }) => ticksLeft)
    this.view.setOverlay('fading', {
      kind: 'timers',
      cells: this.indexes(waiting.map(({ cells }) => cells[0])),
      counts: waiting.map(({ ticksLeft }) => ticksLeft ?? 0),
    })
  }

  private scaffolds(): Piece[] {
    const picture = piecePicture('construction', 0)
    return this.unbuilt().map((cell) => ({ id: `scaffold:${cell}`, cell, picture, size: 0.8 }))
  }

  private unbuilt(): number[] {
    const { spawning } = this.session.game.world.view
    return this.indexes(
      [...this.underConstruction].flatMap((anchor) => spawning.lifeOf(anchor)?.missing ?? []),
    )
  }

  private indexes(cells: readonly Cell[]): number[] {
    const { board } = this.session.game.world.view
    return cells.map((cell) => board.indexOf(cell))
  }
}
