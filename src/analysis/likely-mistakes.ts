import { uncoveredAdvice } from '../core/resources/refusals/ground-advice.js'
import { BUILT_IN_RESOURCES, DEFAULT_LIMIT, type Settings } from '../core/settings/schema/settings-schema.js'
import { TERRAINS } from '../core/settings/terrains.js'
import { showPath, suggest } from '../core/settings/wording.js'

/** A hint for each part of some valid settings that can have no effect, or looks like a misspelling. */
export function likelyMistakes(settings: Settings): string[] {
  return [
    ...misspeltResources(settings),
    ...absentTerrains(settings),
    ...unsharedLimits(settings),
    ...rulesWithoutStarts(settings),
  ]
}

/** Whether a limit has no room for more. On a symmetric map, room for less than one unit a start is none. */
export function isAtLimit({ resources, map, players }: Settings, name: string, units: number): boolean {
  return resources[name].limit - units < (map.symmetry ? players || 2 : 1)
}

/** New kinds whose names are nearly that of a built-in resource that was left as it comes. */
function misspeltResources({ resources, builtInResources }: Settings): string[] {
  if (builtInResources === false) return []
  const untouched = BUILT_IN_RESOURCES.filter((name) => resources[name].limit === DEFAULT_LIMIT)
  return Object.keys(resources)
    .filter((name) => !BUILT_IN_RESOURCES.some((builtIn) => builtIn === name))
    .flatMap((name) => {
      const guess = suggest(name, untouched, '')
      return guess ? `${showPath(['resources', name])} adds a new kind of resource. ${guess}` : []
    })
}

/** Added terrains that no generated map has. One with `tiles` is for imports, and another may only be a `like`. */
function absentTerrains(settings: Settings): string[] {
  const terrains = Object.entries(settings.terrains ?? {})
  return terrains.flatMap(([name, { tiles }]) => {
    const advice = uncoveredAdvice(settings, [name])
    if (!advice || tiles || terrains.some(([, { like }]) => like === name)) return []
    return `The terrain ${advice.cause}. ${advice.remedy}. ${suggest(name, TERRAINS, '')}`.trim()
  })
}

function unsharedLimits(settings: Settings): string[] {
  return Object.entries(settings.resources)
    .filter(([name, { limit }]) => limit > 0 && isAtLimit(settings, name, 0))
    .map(
      ([name, { limit }]) =>
        `${showPath(['resources', name, 'limit'])} is ${limit}, which map.symmetry cannot share out, so there may be ` +
        `no ${name}. Raise it to ${settings.players || 2}.`,
    )
}

function rulesWithoutStarts({ resources, nodes, sites, players }: Settings): string[] {
  const hint = (needed: number, ...path: (string | number)[]): string[] =>
    players >= needed
      ? []
      : [
          `${showPath(path)} needs ${needed === 1 ? 'a start' : 'two starts'}, and players is ${players}. Raise players, or remove it.`,
        ]
  return [
    ...Object.entries({ resources, nodes }).flatMap(([section, kinds]) =>
      Object.entries(kinds).flatMap(([name, { where }]) => [
        ...hint(where?.fromStart === undefined ? 0 : 1, section, name, 'where', 'fromStart'),
        ...hint(where?.contested === undefined ? 0 : 2, section, name, 'where', 'contested'),
      ]),
    ),
    ...sites.flatMap(({ perStart }, site) => hint(perStart ? 1 : 0, 'sites', site, 'perStart')),
  ]
}
