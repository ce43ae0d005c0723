import type * as Phaser from 'phaser'
import type { Point } from '../core/hex/layout.js'

/** A game object that has a place. */
export type Walker = Phaser.GameObjects.GameObject & Point

const walks = new WeakMap<Walker, Phaser.Tweens.Tween>()

/** Tweens a game object through some points of its scene, in `duration` milliseconds each. Its last walk stops. */
export function moveThrough(walker: Walker, points: readonly Point[], duration: number): Phaser.Tweens.Tween {
  if (!walker?.scene || !Number.isFinite(walker.x))
    throw new TypeError('Give moveAlong a game object that is in a scene, such as an image or a sprite.')
  if (!(Number.isFinite(duration) && duration >= 0))
    throw new RangeError(
      `moveAlong's duration is the milliseconds of one step, 0 or more. It is ${duration}.`,
    )
  const parent = walker.parentContainer?.getWorldTransformMatrix()
  const steps = points.map((point) => parent?.applyInverse(point.x, point.y) ?? point)
  // A way may begin with the hex that the object stands on.
  if (steps.length > 1 && Math.hypot(steps[0].x - walker.x, steps[0].y - walker.y) < 1) steps.shift()
  const stops = [walker, ...(steps.length > 0 ? steps : [walker])]
  const last = walks.get(walker)
  if (last && !last.isDestroyed()) last.stop()
  const walk = walker.scene.tweens.add({
    targets: walker,
    x: stops.map(({ x }) => x),
    y: stops.map(({ y }) => y),
    interpolation: 'linear',
    duration: duration * steps.length,
  })
  walks.set(walker, walk)
  return walk
}
