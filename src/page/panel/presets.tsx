import type { JSX } from 'preact'
import { useObserved } from '../observable.js'
import { usePage } from '../shell/page.js'
import { PRESETS } from '../generation/presets.js'

/** A link to each shipped preset. It opens in place of the settings file, which stays as it is. */
export function Presets(): JSX.Element {
  const { file } = useObserved(usePage().store)
  return (
    <nav class="presets" aria-label="Presets">
      <h2>Other worlds</h2>
      <ul>
        {Object.entries(PRESETS).map(([name, { title }]) => (
          <li key={name}>
            <a href={`?preset=${name}`} aria-current={name === file?.preset && 'page'}>
              {/* Not lazy: it then loads while the map is first painted, and not after that. */}
              <img src={`./thumbnails/${name}.webp`} alt="" width={240} height={160} fetchpriority="low" />
              {title}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  )
}

/** Says which preset is open, if one is, and leads back to the site's own settings. */
export function PresetBanner(): JSX.Element | null {
  const preset = useObserved(usePage().store).file?.preset
  if (!preset) return null
  return (
    <p class="offer preset">
      <span>
        <b>{PRESETS[preset].title}.</b> {PRESETS[preset].about}{' '}
        <a href={location.pathname}>Back to your own map</a>
      </span>
    </p>
  )
}
