import type { Settings } from '../settings/schema/settings-schema.js'

// These list the keys that need no report, so that a key which is added to the settings is reported until it is listed.
const HONOURED = ['resources', 'builtInResources', 'allocateChance', 'seed']
const NOT_ABOUT_DEPOSITS = ['version', 'map', 'terrains', 'players', 'order', 'properties', 'game', 'server']
const HONOURED_OR_INERT_IN_A_RESOURCE = ['limit', 'weight', 'sprites', 'data']

/** The paths of the settings about deposits that `allocateResource` cannot apply, as they need a world. */
export function ignoredSettings(settings: Settings): string[] {
  const { resources, terrains = {}, map } = settings
  return [
    ...Object.entries(resources).flatMap(([name, resource]) =>
      keysInUse(resource, HONOURED_OR_INERT_IN_A_RESOURCE).map((key) => `resources.${name}.${key}`),
    ),
    ...keysInUse(settings, [...HONOURED, ...NOT_ABOUT_DEPOSITS]),
    ...Object.keys(terrains)
      .filter((name) => terrains[name].deposits === false)
      .map((name) => `terrains.${name}.deposits`),
    ...(map.symmetry ? ['map.symmetry'] : []),
  ].sort()
}

/** The keys whose values ask for something: all but those that are 0, false or empty. */
function keysInUse(part: object, except: readonly string[]): string[] {
  return Object.entries(part)
    .filter(([, value]) => value && (typeof value !== 'object' || Object.keys(value).length > 0))
    .map(([key]) => key)
    .filter((key) => !except.includes(key))
}
