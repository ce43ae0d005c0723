import Phaser from 'phaser'
import { HudScene } from './hud-scene.js'
import { IslandScene } from './island-scene.js'

// The canvas has a pixel for each of the screen's, so that it is sharp on a phone.
const size = (): [number, number] => [innerWidth * devicePixelRatio, innerHeight * devicePixelRatio]
const [width, height] = size()
const scale = { width, height, zoom: 1 / devicePixelRatio }
const game = new Phaser.Game({ type: Phaser.CANVAS, scale, scene: [IslandScene, HudScene], banner: false })
addEventListener('resize', () => game.scale.setZoom(1 / devicePixelRatio).resize(...size()))
Object.assign(window, { game }) // to look at in the console
