import { World } from './world.js'

/** Stops a caller without types from passing settings, a world's JSON or another copy's world in place of a world. */
export function requireWorld(world: World): void {
  if (world instanceof World) return
  if (typeof (world as Partial<World> | undefined)?.depositAt === 'function') {
    throw new TypeError(
      'This world comes from a second copy of Hexlode. Import generateWorld from the same copy as this call: ' +
        'with no bundler, take everything from hexlode-phaser.js.',
    )
  }
  throw new TypeError('This is not a world. Pass the result of generateWorld(settings).')
}
