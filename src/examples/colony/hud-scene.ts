import Phaser from 'phaser'
import { Colony, FARM_WOOD, GOAL } from './colony.js'
import type { IslandScene } from './island-scene.js'

const HINT = `Store ${GOAL.food} food before winter. Tap a hex to walk and gather. A farm gives 1 food a day.`
const ENDINGS = { won: 'The stores are full. You win!', lost: 'Winter came too soon.' }

/** The stores and the buttons. It lies over the island, and draws itself anew at each change. */
export class HudScene extends Phaser.Scene {
  private island!: IslandScene

  constructor() {
    super('hud')
  }

  create(island: IslandScene): void {
    this.island = island
    island.events.on('changed', this.draw, this)
    this.draw()
  }

  private draw(message = HINT): void {
    const { island } = this
    const { colony, history } = island
    const { world, state, outcome } = colony
    const zoom = Math.min(1, innerWidth / 368, innerHeight / 560) * devicePixelRatio
    const [left, bottom] = [this.scale.width / zoom / 2 - 176, this.scale.height / zoom - 60]
    for (const child of [...this.children.list]) child.destroy()
    this.cameras.main.setOrigin(0).setZoom(zoom).setRoundPixels(true)

    this.panel(left, 10, 352, 140, 0x11202c)
    this.label(left + 176, 28, 'L A N D F A L L', 15).setColor('#ffd86b')
    this.add.image(left + 32, 62, 'Resource_Wood_One').setDisplaySize(54, 54)
    this.label(left + 68, 62, `${state.wood}`, 20)
    this.add.image(left + 114, 62, 'Node_Berries').setDisplaySize(54, 54)
    this.label(left + 186, 62, `${state.food}/${GOAL.food}`, 20)
    this.label(left + 294, 62, `Day ${world.ticks}\nof ${GOAL.days}`, 14)
    this.add.rectangle(left + 16, 92, 320, 6, 0x33485a).setOrigin(0)
    this.add.rectangle(left + 16, 92, 320 * Math.min(1, state.food / GOAL.food), 6, 0xffd86b).setOrigin(0)
    this.label(left + 176, 124, outcome ? ENDINGS[outcome] : message, outcome ? 16 : 13)

    const refusal = colony.whyNoFarm()
    const buttons = {
      [`Farm\n${FARM_WOOD} wood`]: () =>
        refusal ? this.draw(refusal) : island.act(() => colony.buildFarm()),
      Rest: () => island.act(() => colony.pass(1)),
      Undo: () => island.open(history.pop() ?? colony),
      Save: () => this.draw(island.save()),
      New: () => history.push(colony) && island.open(Colony.land()),
    }
    Object.entries(buttons).forEach(([text, press], at) => {
      const isUrged = outcome ? text === 'New' : at === 0 && !refusal
      const button = this.panel(left + 72 * at, bottom, 64, 50, isUrged ? 0x3f8a4b : 0x2c4356)
      button.on('pointerdown', () => island.walking || press())
      this.label(left + 72 * at + 32, bottom + 25, text, 13)
    })
  }

  /** Being interactive, it keeps a tap from the map under it. */
  private panel(x: number, y: number, width: number, height: number, color: number): Phaser.GameObjects.Zone {
    const shape = this.add.graphics().fillStyle(color).lineStyle(1.5, 0x6f8ca3)
    shape.fillRoundedRect(x, y, width, height, 12).strokeRoundedRect(x, y, width, height, 12)
    return this.add.zone(x, y, width, height).setOrigin(0).setInteractive()
  }

  private label(x: number, y: number, text: string, size: number): Phaser.GameObjects.Text {
    const style = {
      font: `bold ${size}px sans-serif`,
      color: '#fdf3d7',
      align: 'center',
      wordWrap: { width: 330 },
    }
    return this.add.text(x, y, text, { ...style, resolution: devicePixelRatio }).setOrigin(0.5)
  }
}
