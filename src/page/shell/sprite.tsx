import type { JSX } from 'preact'
import { resourcePicture, type Picture } from '../../art/pictures.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { useObserved } from '../observable.js'
import { usePage } from './page.js'

/** A picture of the map's, as decoration beside some text. A terrain is cut to a `hex`. */
export function Sprite({ picture, hex }: { picture: Picture; hex?: boolean }): JSX.Element {
  const { art } = usePage()
  useObserved(art)
  const source = art.imageOf(picture)?.src
  return (
    <span class={hex ? 'sprite hex' : 'sprite'}>
      {source && <img src={source} alt="" draggable={false} />}
    </span>
  )
}

/** One unit of a resource, cropped to serve as its emblem. */
export function ResourceSprite({ name, settings }: { name: string; settings: Settings }): JSX.Element {
  const { sprites } = settings.resources[name]
  return (
    <span class={sprites ? 'emblem' : 'emblem cropped'}>
      <Sprite picture={resourcePicture(name, 1, sprites)} />
    </span>
  )
}
