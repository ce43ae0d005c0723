import type { SettingsPath } from '../../core/settings/settings-error.js'
import { isSameWord, type Path } from '../setting-paths.js'

/** One edit of some settings. An object on the way to its path may have to be added. */
export interface SettingsChange {
  path: SettingsPath
  /** Left out, what is at the path is removed. */
  value?: unknown
}

type Parent = Record<string | number, unknown>

/** What plain data holds at a path that is spelled exactly. */
export function valueAt(data: unknown, path: Path): unknown {
  return path.reduce(
    (parent, step) => (Object.hasOwn(parent ?? {}, step) ? (parent as Parent)[step] : undefined),
    data,
  )
}

/** A path with its keys spelled as they are in some data, which may use any letter case. */
export function spelledAsIn(data: unknown, [step, ...rest]: Path): SettingsPath {
  if (step === undefined) return []
  const key = Array.isArray(data)
    ? step
    : (Object.keys(data ?? {}).find((own) => isSameWord(own, step)) ?? step)
  return [key, ...spelledAsIn(valueAt(data, [key]), rest)]
}

/** A copy of plain data with one change made. */
export function withChange(data: unknown, { path, value }: SettingsChange): unknown {
  if (path.length === 0) return value
  const [step, ...rest] = path
  const child = withChange(valueAt(data, [step]), { path: rest, value })
  if (Array.isArray(data)) return data.toSpliced(Number(step), 1, ...(child === undefined ? [] : [child]))
  return { ...(data as Parent), [step]: child }
}
