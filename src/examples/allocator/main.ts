import { parseSettings, ResourceManager } from 'hexlode'
import { preloadPrefabs } from 'hexlode/phaser'
import { defineHex, Grid, spiral } from 'honeycomb-grid'
import Phaser from 'phaser'

const SITE = '../../'
const GREENS = [0xb9cf72, 0xc3d67f, 0xafc768]
const Hex = defineHex({ dimensions: 64 })
const note = document.getElementById('note') as HTMLElement

class BoardScene extends Phaser.Scene {
  preload(): void {
    this.load.setBaseURL(SITE) // where the settings' own `sprites` are, if they name any
    preloadPrefabs(this, ResourceManager.instance.settings)
  }

  create(): void {
    const soil = this.add.graphics({ y: 16 }).fillStyle(0xb08a55)
    const ground = this.add.graphics().lineStyle(5, 0xf3e7bd)
    for (const hex of new Grid(Hex, spiral({ radius: 6 }))) {
      const corners = hex.corners.map(({ x, y }) => new Phaser.Math.Vector2(x, y))
      soil.fillPoints(corners)
      ground.fillStyle(GREENS[Phaser.Math.Wrap(hex.q - hex.r, 0, GREENS.length)])
      ground.fillPoints(corners).strokePoints(corners, true, true)
      const allocation = ResourceManager.instance.allocateResource()
      if (allocation) this.add.image(hex.x, hex.y, allocation.prefab).setDisplaySize(128, 128)
    }
    this.cameras.main.centerOn(0, 0)
    const { resources, ignoredSettings } = ResourceManager.instance
    document.getElementById('totals')?.replaceChildren(...resources.map((name) => this.totalOf(name)))
    note.textContent = ignoredSettings.length
      ? `Needs a world, so ignored: ${ignoredSettings.join(', ')}`
      : ''
  }

  private totalOf(name: string): HTMLElement {
    const { totals, limits } = ResourceManager.instance
    const title = Phaser.Utils.String.UppercaseFirst(name)
    const row = document.createElement('li')
    row.textContent = `${title} ${totals[name]} / ${limits[name]}`
    row.style.setProperty('--icon', `url(${this.textures.getBase64(`Resource_${title}_Three`)})`)
    row.style.setProperty('--full', String(totals[name] / limits[name] || 0))
    return row
  }
}

const scale = { parent: 'board', width: 1480, height: 1320, mode: Phaser.Scale.FIT }
const game = new Phaser.Game({ type: Phaser.CANVAS, scale, transparent: true, banner: false })
game.scene.add('board', BoardScene)
Object.assign(window, { game }) // to look at in the console

async function startFromSettings(): Promise<Response> {
  const response = await fetch(`${SITE}settings.json`, { cache: 'no-store' })
  try {
    if (!response.ok) throw new Error('settings.json could not be loaded. Check that it is there.')
    const settings = parseSettings(new Uint8Array(await response.arrayBuffer()), { file: 'settings.json' })
    ResourceManager.release()
    ResourceManager.install(new ResourceManager(settings))
    game.scene.start('board')
  } catch (error) {
    note.textContent = (error as Error).message
  }
  return response
}

// `npm start` and `hexlode play` send this header, and then a message after each edit. A static host does neither.
const { headers } = await startFromSettings()
if (headers.has('X-Hexlode-File')) new EventSource(`${SITE}settings-events`).onmessage = startFromSettings
