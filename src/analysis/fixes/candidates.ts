import { CEILINGS } from '../../core/settings/ceilings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { isWithin, type Path } from '../setting-paths.js'
import { spelledAsIn } from './changes.js'
import { conditionsAt, keepingPlayers, replace, resize, shift, type Relaxation } from './relaxations.js'
import type { Refusal } from './trials.js'

/** A map may grow to twice its longer side, and a small one to this. */
const ROOMY_SIDE = 40

/**
 * What to try against a refusal, as groups to be tried in turn. First comes the surest, which is to ask for less.
 * Then come the rules that bind it, all together and one by one, and last what else would make room.
 */
export function candidatesFor(settings: Settings, refusal: Refusal): Relaxation[][] {
  const { sites, nodes, map, players } = settings
  const move = (goal: number, ...path: Path): Relaxation => shift(settings, path, goal)
  const placeOf = (...owner: Path): Relaxation[] => conditionsAt(settings, [...owner, 'where'])
  const ofResource = (name: string): Relaxation[] => [
    move(CEILINGS.limit, 'resources', name, 'limit'),
    ...placeOf('resources', name),
  ]
  const ofNode = (name: string): Relaxation[] =>
    Object.hasOwn(nodes, name)
      ? [
          move(1, 'nodes', name, 'size'),
          ...placeOf('nodes', name),
          ...Object.keys(nodes[name].yields).flatMap(ofResource),
        ]
      : ofResource(name)
  const ofAmounts = (site: number): Relaxation[] => [
    move(0, 'sites', site, 'count'),
    move(1, 'sites', site, 'cluster'),
    move(0, 'sites', site, 'buffer'),
  ]
  const ofRoom = [
    resize(settings, Math.max(ROOMY_SIDE, 2 * Math.max(map.width, map.height))),
    move(1, 'map', 'land'),
    keepingPlayers(settings, replace(settings, ['map', 'symmetry'])),
    // Fewer starts leave more room, but a symmetry or a rule about starts may need two.
    move(map.symmetry || players < 2 ? 2 : 1, 'players'),
  ]

  const blamed = spelledAsIn(settings, refusal.path)
  const [section, owner] = blamed
  /** What the refusal names goes first: its setting, and then the rules that barred the most hexes. */
  const ranked = (relaxations: Relaxation[]): Relaxation[] => {
    const rank = ({ path }: Relaxation): number =>
      [blamed, ...refusal.rules, []].findIndex((named) => isWithin(path, named))
    return relaxations.filter(({ degrees }) => degrees > 0).sort((a, b) => rank(a) - rank(b))
  }
  const singly = (...relaxations: Relaxation[]): Relaxation[][] => ranked(relaxations).map((one) => [one])
  const forRoom = singly(...ofRoom, ...[...sites.keys()].flatMap(ofAmounts))
  const forDemand = ([demand, ...rules]: Relaxation[]): Relaxation[][] => [
    ...singly(demand),
    ranked(rules).reverse(),
    ...singly(...rules),
    ...forRoom,
  ]

  if (section === 'sites' && typeof owner === 'number')
    return forDemand([...ofAmounts(owner), ...placeOf(section, owner), ...ofNode(sites[owner].node)])
  if (section === 'resources') return forDemand([move(0, section, owner, 'min'), ...ofResource(`${owner}`)])
  if (section === 'fairness')
    return [[replace(settings, [section, 'strict'], false)], [move(1, section, 'tolerance')]]
  if (blamed.join() === 'map') return singly(resize(settings, 1))
  return [
    ...singly(
      keepingPlayers(settings, replace(settings, ['map', 'starts'])),
      replace(settings, ['map', 'connected'], false),
      replace(settings, ['map', 'shape']),
      ...ofRoom,
    ),
    ...singly(move(0, 'players')),
  ]
}
