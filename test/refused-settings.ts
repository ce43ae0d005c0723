// Random settings that are refused, and a way to make a fix's changes that shares no code with the search.
import fc from 'fast-check'
import { generateWorld, parseSettings, PlacementError } from '../src/index.js'
import { randomGridWorlds, randomOwnWorlds, randomSettings } from './random-settings.js'

export function isRefused(input, seed?) {
  try {
    generateWorld(parseSettings(input), { seed })
    return false
  } catch (error) {
    if (error instanceof PlacementError) return true
    throw error
  }
}

/** So many refused settings. With `largest`, each generated map is given a random size up to that. */
export function refusedSettings(count, { seed, largest }: { seed: number; largest?: [number, number] }) {
  const sizes = fc.noBias(fc.tuple(...(largest ?? []).map((max) => fc.integer({ min: 8, max }))))
  const drawn = fc.tuple(fc.oneof(randomSettings, randomOwnWorlds, randomSettings, randomGridWorlds), sizes)
  const refused = []
  for (let batch = 0; refused.length < count; batch++) {
    for (const [settings, [width, height]] of fc.sample(drawn, { seed: seed + 1000 * batch, numRuns: 10 })) {
      const isResized = largest && typeof settings.map.terrain === 'string'
      const sized = isResized ? { ...settings, map: { ...settings.map, width, height } } : settings
      if (isRefused(sized)) refused.push(sized)
    }
  }
  return refused.slice(0, count)
}

export function withChanges(settings, changes) {
  const copy = JSON.parse(JSON.stringify(settings))
  for (const { path, value } of changes) {
    const parent = path.slice(0, -1).reduce((object, key) => (object[key] ??= {}), copy)
    if (value !== undefined) parent[path.at(-1)] = value
    else if (Array.isArray(parent)) parent.splice(path.at(-1), 1)
    else Reflect.deleteProperty(parent, path.at(-1))
  }
  return copy
}
