import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { resourceColor } from '../../art/palette.js'
import { lightnessOf, tonesOf } from '../../core/colors/tones.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { ResourceSprite } from '../shell/sprite.js'
import { capitalised, figure } from '../wording.js'

/** The characters of "count / of" that fit in a third of the panel. */
const NARROW_DIGITS = 5
/** A bar that is lighter than this cannot be told from the paper of its track. */
const LIGHTEST_BAR = 0.8

interface MeterProps {
  name: string
  settings: Settings
  count: number
  of: number
  /** How many are there now, if play has changed that since `count` were placed. */
  left?: number
  /** Whether reaching `of` is a goal, to be marked when met. */
  isGoal?: boolean
}

/** One resource as "count / of", with a bar. It belongs in a list of class `meters`. */
export function Meter({ name, settings, count, of, left, isGoal }: MeterProps): JSX.Element {
  const bar = (units: number): Record<string, string> => ({
    width: `${(of > 0 ? Math.min(1, units / of) : Math.sign(units)) * 100}%`,
    background: barColor(name),
  })
  const isMet = isGoal && of > 0 && count >= of
  const isWide = `${figure(count)}${figure(of)}`.length > NARROW_DIGITS
  return (
    <li class={[isMet && 'met', isWide && 'wide'].filter(Boolean).join(' ')} title={capitalised(name)}>
      <ResourceSprite name={name} settings={settings} />
      <span class="name">{capitalised(name)} </span>
      <span class="count">
        <b>{figure(count)}</b> {isGoal && of === 0 ? 'held' : `/ ${figure(of)}`}
      </span>
      <span class="meter">
        {left !== undefined && <span class="faint" style={bar(count)} />}
        <span style={bar(left ?? count)} />
      </span>
      {left !== undefined && (
        // Spawners can bring more than were placed.
        <span class="left">{` ${figure(left)} ${left > count ? 'now' : 'left'}`}</span>
      )}
    </li>
  )
}

function barColor(resource: string): string {
  const { base, shade } = tonesOf(resourceColor(resource))
  return lightnessOf(base) > LIGHTEST_BAR ? shade : base
}

interface TotalsProps {
  settings: Settings
  limits: Readonly<Record<string, number>>
  /** The units that generation placed. */
  totals: Record<string, number>
  /** The units on the map now, in a game. */
  left?: Record<string, number>
  /** Resources beyond this many wait behind a button. */
  most?: number
}

/** Each resource's units on a map, against its limit. */
export function Totals({ settings, limits, totals, left, most = Infinity }: TotalsProps): JSX.Element {
  const [showsAll, setShowsAll] = useState(false)
  const all = Object.entries(totals)
  return (
    <>
      <ul class="meters" aria-label="Placed / limit">
        {all.slice(0, showsAll ? Infinity : most).map(([name, count]) => (
          <Meter
            key={name}
            name={name}
            settings={settings}
            count={count}
            of={limits[name]}
            left={left?.[name]}
          />
        ))}
      </ul>
      {all.length > most && (
        <button
          type="button"
          class="quiet more"
          aria-expanded={showsAll}
          onClick={() => setShowsAll(!showsAll)}
        >
          {showsAll ? 'Show fewer' : `Show all ${all.length} resources`}
        </button>
      )}
    </>
  )
}
