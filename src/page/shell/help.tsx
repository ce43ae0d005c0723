import { Fragment, type ComponentChildren, type JSX } from 'preact'
import { useMemo } from 'preact/hooks'
import { DepositPictures, terrainPictures } from '../../art/pictures.js'
import type { Catalogue, Kind } from '../../core/resources/catalogue.js'
import type { World } from '../../core/world/world.js'
import { capitalised, kindTitle, terrainNote } from '../wording.js'
import { Dialog } from './dialog.js'
import { IconButton } from './icon.js'
import { activeShortcuts } from './shortcuts.js'
import { Sprite } from './sprite.js'

/** What a tab's help is given. */
export interface HelpProps {
  onClose: () => void
}

interface HelpSheetProps extends HelpProps {
  title: string
  /** The map on show, whose deposits are listed. */
  world?: World
  /** The first entries of the legend. */
  marks: ComponentChildren
  children: ComponentChildren
}

/** One entry of the legend. Its children are its picture. */
export function Mark(props: { name: string; note?: string; children: ComponentChildren }): JSX.Element {
  return (
    <li>
      {props.children}
      <span>
        {props.name}
        {props.note && <span class="fine">{props.note}</span>}
      </span>
    </li>
  )
}

/** What a tab is for, then a key to the map, and the keyboard's keys. */
export function HelpSheet({ title, world, marks, children, onClose }: HelpSheetProps): JSX.Element {
  return (
    <Dialog label="Help" class="help" onClose={onClose}>
      <header class="row">
        <h2>{title}</h2>
        <IconButton icon="close" label="Close" shortcut="Esc" onClick={onClose} />
      </header>
      {children}
      <section>
        <h3>On the map</h3>
        <ul class="legend">
          {marks}
          {world && <KindLegend catalogue={world.view.catalogue} />}
          {world && <TerrainLegend world={world} />}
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

/** The terrains that the map has. */
function TerrainLegend({ world }: { world: World }): JSX.Element {
  const { terrains, land } = world.view
  const used = useMemo(() => new Set(land.terrain), [land])
  return (
    <>
      {terrains.types
        .filter(({ id }) => used.has(id))
        .map((type) => (
          <Mark key={type.name} name={capitalised(type.name)} note={terrainNote(type)}>
            <Sprite hex picture={terrainPictures(type)[0]} />
          </Mark>
        ))}
    </>
  )
}

function KindLegend({ catalogue }: { catalogue: Catalogue }): JSX.Element {
  const { byKind } = new DepositPictures(catalogue)
  const noteOn = ({ isResource, yields }: Kind): string =>
    isResource ? '1 to 3 units' : yields.map(({ resource }) => catalogue.resources[resource]).join(', ')
  return (
    <>
      {catalogue.kinds.map((kind) => (
        <Mark key={kind.name} name={kindTitle(kind)} note={noteOn(kind)}>
          <Sprite picture={byKind[kind.id][kind.isResource ? 2 : 0]} />
        </Mark>
      ))}
    </>
  )
}
