import { CEILINGS } from '../../core/settings/ceilings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { boundsOf, type Range } from '../../core/settings/schema/values.js'
import { showPath } from '../../core/settings/wording.js'
import type { Path } from '../setting-paths.js'
import { valueAt, type SettingsChange } from './changes.js'

/** One way to ask less of the generator, by degrees from 1, the mildest, to `degrees`. */
export interface Relaxation {
  path: Path
  degrees: number
  /** Its `loss` is how much of what was asked for it gives up: about 1 for the whole of one setting. */
  at(degree: number): { text: string; changes: SettingsChange[]; loss: number }
}

const LOSS = { ofCondition: 0.7, ofWhole: 1.2, ofLandscape: 0.4 }

/** For each condition of a `where`: loosening it, if it has degrees, and in the end removing it. */
export function conditionsAt(settings: Settings, where: Path): Relaxation[] {
  const { width, height } = settings.map
  return Object.keys(valueAt(settings, where) ?? {}).map((key) => {
    const path = [...where, key]
    const removal = replace(settings, path)
    if (key === 'spacing') return shift(settings, path, 1)
    if (!['contested', 'fromTown', 'fromStart'].includes(key)) return removal
    const loosening = (key === 'contested' ? shift : widen)(settings, path, Math.max(width, height))
    const at: Relaxation['at'] = (degree) => (degree > loosening.degrees ? removal : loosening).at(degree)
    return { path, degrees: Math.max(0, loosening.degrees) + 1, at }
  })
}

/** Moves a number towards a goal: a share by hundredths, and any other by ones. A pair is lowered by its greater first. */
export function shift(settings: Settings, path: Path, goal: number): Relaxation {
  const old = (valueAt(settings, path) ?? goal) as Range
  const scale = ['land', 'tolerance'].includes(String(path.at(-1))) ? 100 : 1
  const [from, to] = [Math.round(Math.max(...boundsOf(old)) * scale), goal * scale]
  return {
    path,
    degrees: Math.abs(to - from),
    at(degree) {
      const reached = from + Math.sign(to - from) * degree
      const pair = boundsOf(old).map((end) => Math.min(end, reached))
      const isPair = typeof old !== 'number' && (path.at(-1) === 'size' || pair[0] < pair[1])
      const value = isPair ? pair : reached / scale
      const share = degree / Math.max(from, reached, scale / 2)
      const loss = reached === 0 ? LOSS.ofWhole : share + (path[0] === 'players' ? LOSS.ofCondition : 0)
      const text = `${to < from ? 'lower' : 'raise'} ${nameOf(settings, path)} from ${shown(old)} to ${shown(value)}`
      return { text, changes: [{ path: [...path], value }], loss }
    },
  }
}

/** Widens a range of distances, but not down to the start or town itself. An upper end past `span` stays. */
function widen(settings: Settings, path: Path, span: number): Relaxation {
  const old = valueAt(settings, path) as Range
  const [low, high] = boundsOf(old)
  return {
    path,
    degrees: Math.max(low - 1, span - high),
    at(degree) {
      const value = [Math.max(low - degree, Math.min(low, 1)), high < span ? high + degree : high]
      const text = `widen ${nameOf(settings, path)} from ${shown(old)} to ${shown(value)}`
      return { text, changes: [{ path: [...path], value }], loss: (LOSS.ofCondition * degree) / (degree + 3) }
    },
  }
}

/** Moves the longer side of a generated map towards a goal, and the other in proportion. */
export function resize({ map }: Settings, goal: number): Relaxation {
  const longer = Math.max(map.width, map.height)
  const change = Math.min(goal, CEILINGS.side) - longer
  return {
    path: ['map', 'width'],
    degrees: typeof map.terrain === 'string' ? Math.abs(change) : 0,
    at(degree) {
      const scale = (longer + Math.sign(change) * degree) / longer
      const [width, height] = [map.width, map.height].map((side) => Math.max(1, Math.round(side * scale)))
      return {
        text: `${change > 0 ? 'enlarge' : 'shrink'} the map from ${map.width}×${map.height} to ${width}×${height}`,
        changes: Object.entries({ width, height }).map(([side, value]) => ({ path: ['map', side], value })),
        // Another size is another landscape, however small the step.
        loss: LOSS.ofLandscape + degree / longer,
      }
    },
  }
}

/** Gives a setting another value or, with none, removes it. */
export function replace(settings: Settings, path: Path, value?: unknown): Relaxation {
  const name = nameOf(settings, path)
  const changes = [value === undefined ? { path: [...path] } : { path: [...path], value }]
  const text = value === undefined ? `remove ${name}` : `set ${name} to ${shown(value)}`
  const loss = path.length > 2 ? LOSS.ofCondition : LOSS.ofWhole
  return { path, degrees: Number(valueAt(settings, path) !== value), at: () => ({ text, changes, loss }) }
}

/** A file that leaves `players` out takes it from the symmetry or the starts, so it is written down when those go. */
export function keepingPlayers({ players }: Settings, relaxation: Relaxation): Relaxation {
  if (players < 2) return relaxation
  const { text, changes, loss } = relaxation.at(1)
  const kept = [{ path: ['players'], value: players }, ...changes]
  return { ...relaxation, at: () => ({ text: `${text}, with players at ${players}`, changes: kept, loss }) }
}

/** A setting's path, and for a site what it places. */
function nameOf({ sites }: Settings, path: Path): string {
  const node = path[0] === 'sites' && sites[Number(path[1])].node
  return node ? `${showPath(path)} (${node})` : showPath(path)
}

function shown(value: unknown): string {
  return Array.isArray(value) ? `[${value.join(', ')}]` : String(value)
}
