import { World } from './world.js'

/** Stops a caller without types from passing settings, or a world's JSON, in place of a world. */
export function requireWorld(world: World): void {
  if (!(world instanceof World)) {
    throw new TypeError('This is not a world. Pass the result of generateWorld(settings).')
  }
}
