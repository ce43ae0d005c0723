import { BUILT_IN_RESOURCES, resourceSchema, settingsSchema, type Settings } from './schema.js'

/** Checks settings and fills in their defaults. */
export function parseSettings(input: unknown = {}): Settings {
  const { seed, map, players, ...checked } = settingsSchema.parse(
    typeof input === 'string' ? JSON.parse(input) : input,
  )
  delete checked.$schema
  const rows = Array.isArray(map.terrain) ? map.terrain : undefined
  const builtIn = Object.fromEntries(BUILT_IN_RESOURCES.map((name) => [name, resourceSchema.parse({})]))
  return {
    ...checked,
    ...(seed === undefined ? {} : { seed: String(seed) }),
    resources: { ...builtIn, ...checked.resources },
    map: { ...map, width: rows?.[0].length ?? map.width ?? 15, height: rows?.length ?? map.height ?? 11 },
    players: players ?? rows?.join('').match(/[1-6]/g)?.length ?? 1,
  }
}
