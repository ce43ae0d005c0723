import type { JSX } from 'preact'
import { nodePicture, terrainPicture } from '../art/pictures.js'
import type { TerrainType } from '../core/settings/terrains.js'
import { useObserved } from '../page/observable.js'
import { ResourceSprite, Sprite } from '../page/shell/sprite.js'
import { useWorkbench } from './state/workbench-state.js'

/** The picture of a resource or node, once it is on the map. */
export function Emblem({ name }: { name: string }): JSX.Element {
  const { world } = useObserved(useWorkbench().preview)
  const kind = world?.view.catalogue.find(name)
  if (!world || !kind) return <span class="emblem" />
  if (kind.isResource) return <ResourceSprite name={name} settings={world.settings} />
  return <Sprite picture={nodePicture(kind, world.view.catalogue.resources)} />
}

/** The tile of a terrain. */
export function TerrainEmblem({ type }: { type?: TerrainType }): JSX.Element {
  return type ? <Sprite hex picture={terrainPicture(type, 0)} /> : <span class="emblem" />
}
