import type { JSX } from 'preact'
import { piecePicture } from '../../art/pictures.js'
import { useObserved } from '../observable.js'
import { HelpSheet, Mark, type HelpProps } from '../shell/help.js'
import { usePage } from '../shell/page.js'
import { Sprite } from '../shell/sprite.js'

/** The help of a game, solo or shared. */
export function PlayHelp({ onClose }: HelpProps): JSX.Element {
  const { world } = useObserved(usePage().store)
  const marks = (
    <>
      <Mark name="Explorer">
        <Sprite picture={piecePicture('explorer', 0)} />
      </Mark>
      <Mark name="Camp" note="Unload and build">
        <Sprite picture={piecePicture('camp-1', 0)} />
      </Mark>
      <Mark name="The hint’s hex">
        <span class="sprite mark pointer" />
      </Mark>
      <Mark name="Fading" note="Turns left">
        <span class="sprite mark">
          <b>3</b>
        </span>
      </Mark>
    </>
  )
  return (
    <HelpSheet title="How to play" world={world} marks={marks} onClose={onClose}>
      <p>
        Click or tap a hex to walk there and gather what lies on it. Carry your pack home, and build your
        camp’s three stages before your rivals do. A harvest takes a turn, and so does a step, or more on slow
        ground: point at a hex to see the way and its turns. A town trades what you can spare for what you
        lack. Drag to pan, scroll or pinch to zoom, and hold a finger on a hex to look without walking.
      </p>
    </HelpSheet>
  )
}
