import type { JSX } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import { piecePicture, terrainPicture } from '../../art/pictures.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import { useObserved } from '../../page/observable.js'
import { usePage } from '../../page/shell/page.js'
import { Sprite } from '../../page/shell/sprite.js'
import { capitalised } from '../../page/wording.js'
import type { Brush } from '../editing/strokes.js'
import { ProblemLine } from '../problem-line.js'
import { useWorkbench, useProblems } from '../state/workbench-state.js'
import { Painter } from './painter.js'

/** The brushes. While this is open, the map takes strokes. */
export function PaintPane(): JSX.Element {
  const workbench = useWorkbench()
  const { view } = usePage()
  const { brush } = useObserved(workbench)
  const { settings } = useObserved(workbench.draft)
  const [problem] = useProblems()
  useLayoutEffect(() => view.input.listen(new Painter(workbench, view)), [workbench, view])
  useLayoutEffect(() => () => workbench.set({ remarks: [] }), [workbench, brush])
  const brushOf = (own: Brush, name: string, picture: JSX.Element): JSX.Element => (
    <label key={name} class="brush">
      <input
        type="radio"
        name="brush"
        checked={brush.terrain === own.terrain && brush.start === own.start}
        onChange={() => workbench.set({ brush: own })}
      />
      {picture}
      {name}
    </label>
  )
  // Under a symmetry, the number of starts decides how the map repeats.
  const mayAdd = !settings?.map.symmetry
  const seats = [...Array(Math.min(CEILINGS.players, (settings?.players ?? 0) + Number(mayAdd))).keys()]
  return (
    <>
      {!settings && <p class="problem">Painting waits until the settings are mended.</p>}
      <section aria-label="Terrain brushes">
        <h2>
          Terrain <small>click or drag on the map</small>
        </h2>
        <div class="brushes">
          {terrainsOf(settings ?? {}).types.map((type) =>
            brushOf(
              { terrain: type.name },
              capitalised(type.name),
              <Sprite hex picture={terrainPicture(type, 0)} />,
            ),
          )}
          {brushOf({ terrain: null }, 'No hex', <span class="sprite no-hex" />)}
        </div>
      </section>
      <section aria-label="Start brushes">
        <h2>
          Starts <small>{mayAdd ? 'one more adds a player' : 'the others follow'}</small>
        </h2>
        <div class="brushes">
          {seats.map((seat) =>
            brushOf(
              { start: seat },
              `Start ${seat + 1}`,
              <Sprite picture={piecePicture('explorer', seat)} />,
            ),
          )}
        </div>
      </section>
      {problem && <ProblemLine problem={problem} />}
      {settings && (
        <p class="verdict">
          {typeof settings.map.terrain === 'string'
            ? 'The first stroke turns this map into drawn rows in the settings. Every seed then has this terrain.'
            : 'This map is drawn rows in the settings. Every seed has this terrain.'}
        </p>
      )}
      <p class="fine">
        {settings?.map.symmetry && 'Each stroke is repeated as the map’s symmetry asks. '}A start, or the
        nearest town, moves to where you paint it. Two fingers or the right button pan. On the keyboard, go to
        the map: the arrows point and Enter paints.
      </p>
    </>
  )
}
