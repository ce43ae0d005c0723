import type { Cell } from 'hexlode'
import { HexMap, preloadHexMap } from 'hexlode/phaser'
import Phaser from 'phaser'
import { Colony } from './colony.js'
// Vite would inline these small files in a form that Phaser's loader cannot read.
import berries from './berries.svg?no-inline'
import farm from './farm.svg?no-inline'
import scout from './scout.svg?no-inline'

const SAVE_KEY = 'landfall'

/** Draws the colony, and turns taps into its moves. */
export class IslandScene extends Phaser.Scene {
  colony = savedColony() ?? Colony.land()
  readonly history: Colony[] = []
  walking = false
  private map!: HexMap
  private scout!: Phaser.GameObjects.Image

  preload(): void {
    for (const [key, url] of Object.entries({ scout, Node_Farm: farm, Node_Berries: berries }))
      this.load.svg(key, url, { scale: 2 })
    preloadHexMap(this, this.colony.world)
  }

  create(): void {
    this.map = new HexMap(this, this.colony.world, { fogColor: '#1c2b39' }).enableCamera()
    this.map.setFog((cell) => this.colony.fogAt(cell))
    this.map.on('hexover', ({ cell }) => this.walking || this.showWay(this.colony.wayTo(cell)?.cells))
    this.map.on('hexdown', ({ cell }) => this.walkTo(cell))
    this.scout = this.add.image(0, 0, 'scout').setScale(0.5)
    this.cameras.main.setZoom(Math.min(0.8, innerWidth / 800) * devicePixelRatio)
    this.scale.on('resize', () => this.open(this.colony))
    this.scene.launch('hud', this)
    this.open(this.colony)
  }

  /** Shows another colony: a new one, or one from the history. */
  open(colony: Colony): void {
    this.colony = colony
    const { x, y } = this.map.setWorld(colony.world).centerOf(colony.state.scout)
    this.map.controls?.centerOn(this.scout.setPosition(x, y))
    this.redraw()
  }

  /** Makes a move that can be undone. */
  async act(move: () => unknown): Promise<void> {
    if (this.walking || this.colony.outcome) return
    this.history.push(this.colony.clone())
    await move()
    this.redraw()
  }

  /** Saves the colony for the next visit, and says how that went. */
  save(): string {
    try {
      localStorage.setItem(SAVE_KEY, this.colony.save())
      return 'Saved. Your next visit starts from here.'
    } catch {
      return 'Not saved: the browser’s storage is full or blocked.'
    }
  }

  private walkTo(goal: Cell): void {
    const way = this.colony.wayTo(goal)?.cells ?? []
    if (way.length === 0) return void this.events.emit('changed', 'The scout knows no way to that hex.')
    void this.act(async () => {
      this.walking = true
      while (way.length > 0 && !this.colony.outcome) {
        this.showWay(way)
        const cell = way.shift() as Cell
        await new Promise((arrive) => this.map.moveAlong(this.scout, [cell]).once('complete', arrive))
        this.colony.step(cell)
        this.redraw()
      }
      this.walking = false
      this.cameras.main.pan(this.scout.x, this.scout.y, 400, 'Sine.easeInOut', true)
    })
  }

  private showWay(cells?: Cell[]): void {
    this.map.showPath(cells ? [this.colony.state.scout, ...cells] : [])
  }

  /** The map follows the world by itself, but must be told to ask about the fog again. */
  private redraw(): void {
    this.map.refresh().showPath([]).outline(this.colony.farms, '#ffd86b')
    this.events.emit('changed')
  }
}

function savedColony(): Colony | undefined {
  try {
    return Colony.load(localStorage.getItem(SAVE_KEY) ?? '')
  } catch {
    return undefined // There is no save, or it is damaged.
  }
}
