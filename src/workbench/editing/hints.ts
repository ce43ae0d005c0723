import { likelyMistakes } from '../../analysis/likely-mistakes.js'
import type { World } from '../../core/world/world.js'
import { type Path, pathOf } from '../../analysis/setting-paths.js'

/** A warning about settings that do give a map. */
export interface Hint {
  text: string
  /** The first setting that the text names. Empty if it names none. */
  path: Path
}

/** A setting as `showPath` writes it. */
const SETTING =
  /\b(?:resources|nodes|terrains|tables|sites|spawners|map|fairness)(?:\.[\p{L}\d_-]+|\[(?:\d+|"(?:[^"\\]|\\.)*")\])+/u

/** What a user should know of a map. A hint about a whole resource goes to its limit, which is always in sight. */
export function hintsOf({ settings, warnings }: World): Hint[] {
  return [...likelyMistakes(settings), ...warnings].map((text) => {
    const path = pathOf(SETTING.exec(text)?.[0] ?? '', settings)
    return { text, path: path[0] === 'resources' && path.length === 2 ? [...path, 'limit'] : path }
  })
}
