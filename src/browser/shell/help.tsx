import { Fragment, type JSX } from 'preact'
import { DepositPictures, piecePicture, TERRAIN_PICTURES } from '../../formats/art/pictures.js'
import type { Catalogue } from '../../resources/catalogue.js'
import { isWalkable, TERRAINS } from '../../settings/terrains.js'
import { useObserved } from '../observable.js'
import { capitalised, kindTitle } from '../wording.js'
import { Dialog } from './dialog.js'
import { IconButton } from './icon.js'
import { usePage } from './page.js'
import { activeShortcuts } from './shortcuts.js'
import { Sprite } from './sprite.js'

/** A key to the map, and the keyboard's keys. */
export function Help({ onClose }: { onClose: () => void }): JSX.Element {
  const { world } = useObserved(usePage().store)
  return (
    <Dialog label="Help" class="help" onClose={onClose}>
      <header class="row">
        <h2>How to play</h2>
        <IconButton icon="close" label="Close" shortcut="Esc" onClick={onClose} />
      </header>
      <p>
        Click or tap a hex to walk there and gather what lies on it. Carry your pack home, and build your
        camp’s three stages before your rivals do. Every step and every harvest takes a turn. The town trades
        what you can spare for what you lack. Drag to pan, scroll or pinch to zoom, and hold a finger on a hex
        to look without walking.
      </p>
      <section>
        <h3>On the map</h3>
        <ul class="legend">
          <li>
            <Sprite picture={piecePicture('explorer', 0)} />
            Explorer
          </li>
          <li>
            <Sprite picture={piecePicture('camp-1', 0)} />
            <span>
              Camp<span class="fine">Unload and build</span>
            </span>
          </li>
          <li>
            <span class="sprite mark pointer" />
            The hint’s hex
          </li>
          <li>
            <span class="sprite mark">
              <b>3</b>
            </span>
            <span>
              Fading<span class="fine">Turns left</span>
            </span>
          </li>
          {world && <KindLegend catalogue={world.store.catalogue} />}
          {TERRAINS.map((terrain, position) => (
            <li key={terrain}>
              <Sprite hex picture={TERRAIN_PICTURES[position][0]} />
              <span>
                {capitalised(terrain)}
                {!isWalkable(position) && <span class="fine">Impassable</span>}
              </span>
            </li>
          ))}
        </ul>
      </section>
      <section>
        <h3>Keys</h3>
        <dl class="keys">
          {activeShortcuts().map(({ shown, does }) => (
            <Fragment key={does}>
              <dt>
                {shown.map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </dt>
              <dd>{does}</dd>
            </Fragment>
          ))}
        </dl>
      </section>
    </Dialog>
  )
}

function KindLegend({ catalogue }: { catalogue: Catalogue }): JSX.Element {
  const { byKind } = new DepositPictures(catalogue)
  return (
    <>
      {catalogue.kinds.map((kind) => (
        <li key={kind.name}>
          <Sprite picture={byKind[kind.id][kind.isResource ? 2 : 0]} />
          <span>
            {kindTitle(kind)}
            <span class="fine">
              {kind.isResource
                ? '1 to 3 units'
                : kind.yields.map(({ resource }) => catalogue.resources[resource]).join(', ')}
            </span>
          </span>
        </li>
      ))}
    </>
  )
}
