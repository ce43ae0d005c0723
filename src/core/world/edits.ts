// What a program can do to a world's deposits and terrain. Each function checks all that could refuse it before it
// changes anything.
import { footprint } from '../hex/footprint.js'
import { Stream } from '../random/stream.js'
import type { Catalogue, Kind } from '../resources/catalogue.js'
import type { Allocation } from '../resources/resource-manager.js'
import type { Refusal } from '../resources/rules/refusal.js'
import { allocateOn } from '../resources/scatter.js'
import { show, showPath, suggest } from '../settings/wording.js'
import { requireOptions } from './require-options.js'
import type { WorldInternals } from './world-internals.js'
import type { Deposit } from './world-json.js'

/** How a deposit is laid. */
export interface PlaceOptions {
  /** Units of each resource, up to the most that the node holds. Those that are left out are rolled. */
  yields?: Readonly<Record<string, number>>
  /** Skips every `where` and buffer. The limits and the rules of the ground still hold. */
  force?: boolean
}

/** The units that a caller asks for, by position in a kind's yields; undefined for those to roll. */
type GivenUnits = (number | undefined)[]

/** Harvests up to `units` of a resource from the deposit at an anchor, and returns how many there were. */
export function take(world: WorldInternals, anchor: number, resource: string, units: number): number {
  const { store, catalogue, spawning } = world
  const { name, yields } = store.kindAt(anchor)
  // A node's own name means all that it yields, so `take(deposit, deposit.node)` harvests any deposit.
  const wanted = resource === name ? undefined : resourceNamed(catalogue, resource, "take(deposit, 'gold')")
  let left = wholeUnits(units, 'take')
  if (spawning.isBuilding(anchor)) return 0
  const taken = yields.map((part, slot) => {
    const some = part.resource === (wanted ?? part.resource) ? Math.min(left, store.unitsAt(anchor, slot)) : 0
    left -= some
    return some
  })
  const total = taken.reduce((sum, some) => sum + some, 0)
  if (total > 0) spawning.harvest(anchor, taken)
  spawning.trimEvents()
  return total
}

/** Adds up to `units` of a resource to the deposit at an anchor, and returns how many there was room for. */
export function add(world: WorldInternals, anchor: number, name: string, units: number): number {
  const { store, manager, spawning } = world
  const resource = resourceNamed(world.catalogue, name, "add(deposit, 'gold', 1)")
  const asked = wholeUnits(units, 'add')
  const { yields } = store.kindAt(anchor)
  const slot = yields.findIndex((part) => part.resource === resource)
  if (slot < 0) return 0
  const added = Math.min(asked, manager.remaining(resource), yields[slot].high - store.unitsAt(anchor, slot))
  if (added === 0) return 0
  world.edits++
  store.addUnits(anchor, slot, added)
  spawning.refills.grown(anchor)
  return added
}

/** Lays a node at an anchor. */
export function place(world: WorldInternals, node: string, anchor: number, options: PlaceOptions): Deposit {
  const { board, catalogue, manager, placer, store } = world
  const kind = catalogue.kind(node)
  const given = givenUnits(catalogue, kind, options.yields ?? {})
  const refusal =
    (options.force ? placer.groundRefusal(kind, anchor) : world.refusal(node, anchor)) ??
    limitRefusal(world, kind, given)
  if (refusal) {
    const message = `Cannot place ${node} at [${board.cell(anchor).join(', ')}]: ${refusal.reason} (${refusal.rule}).`
    throw new RangeError(message, { cause: { ...refusal } })
  }
  endRefillsUnder(world, footprint(board, anchor, kind.size))
  const serial = ++world.edits
  const rolled = manager.drawYields(kind, new Stream(world.clock.seed, `place:${serial}`))
  store.add({ kind, anchor, units: rolled.map((units, slot) => given[slot] ?? units), extras: { serial } })
  return world.describe(anchor)
}

/** Gives one cell a turn with the allocator, and lays what it gets. */
export function allocate(world: WorldInternals, index: number): Allocation | null {
  const allocation = allocateOn(world.placer, index)
  if (allocation) endRefillsUnder(world, [index])
  return allocation
}

/** Takes the deposit at an anchor off for good, be it on the map or waiting to refill. */
export function remove(world: WorldInternals, anchor: number): void {
  world.spawning.forget(anchor)
  world.edits++
  if (world.store.covering[anchor]) world.store.remove(anchor)
}

/** Gives a cell the terrain of an id, and removes a deposit that cannot stay on it. */
export function setTerrain(world: WorldInternals, index: number, id: number): void {
  const { land, store, placer, catalogue, spawning } = world
  if (land.terrain[index] === id) return
  world.edits++
  land.setTerrain(index, id)
  store.followTerrain(index)
  world.changes.note([index])
  const waiting = spawning.refills.at(index)
  const deposit = store.covering[index]
    ? store.recordAt(store.anchorAt(index))
    : waiting && { ...waiting, kind: catalogue.kinds[waiting.kind] }
  if (deposit && !placer.canStayOn(index, deposit.kind, deposit.site)) remove(world, deposit.anchor)
}

/** An emptied deposit does not come back once a program has put another in its place. */
function endRefillsUnder({ spawning: { refills } }: WorldInternals, cells: readonly number[]): void {
  for (const index of cells) {
    const waiting = refills.at(index)
    if (waiting) refills.forget(waiting.anchor)
  }
}

function limitRefusal(
  { catalogue, manager }: WorldInternals,
  kind: Kind,
  given: GivenUnits,
): Refusal | undefined {
  for (const [slot, { resource, low }] of kind.yields.entries()) {
    const [name, needed, room] = [
      catalogue.resources[resource],
      given[slot] ?? low,
      manager.remaining(resource),
    ]
    if (needed <= room) continue
    const reason = `it needs ${needed}× ${name}, and the limit leaves room for ${room}`
    return { rule: showPath(['resources', name, 'limit']), reason }
  }
  return undefined
}

function givenUnits(catalogue: Catalogue, kind: Kind, yields: Readonly<Record<string, number>>): GivenUnits {
  requireOptions(yields, '{ yields: { wood: 2 } }')
  const names = kind.yields.map(({ resource }) => catalogue.resources[resource])
  const given: GivenUnits = []
  for (const [name, units] of Object.entries(yields)) {
    const slot = names.indexOf(name)
    if (slot < 0)
      throw new RangeError(
        `A ${kind.name} holds no ${show(name)}: it yields ${names.join(', ') || 'nothing'}.`,
      )
    const { high } = kind.yields[slot]
    if (units !== undefined && !(Number.isInteger(units) && units >= 0 && units <= high))
      throw new RangeError(`A ${kind.name} holds up to ${high}× ${name}, in whole units, not ${units}.`)
    given[slot] = units
  }
  // A node may start empty, as a field that is yet to grow. There is no prefab for none of a plain resource.
  if (kind.isResource && given[0] === 0)
    throw new RangeError(`A deposit of ${kind.name} cannot be empty. Give it at least 1 unit.`)
  return given
}

/** The position of a resource. `example` is a call that names one. */
function resourceNamed({ resources }: Catalogue, name: string, example: string): number {
  if (typeof name !== 'string') throw new TypeError(`Name the resource, as in ${example}.`)
  if (resources.includes(name)) return resources.indexOf(name)
  const remedy = suggest(name, resources, `Use one of: ${resources.join(', ')}.`)
  throw new RangeError(`There is no resource ${show(name)}. ${remedy}`)
}

function wholeUnits(units: number, verb: string): number {
  if (!(units >= 0)) throw new RangeError(`Units to ${verb} are a number from 0 up, not ${units}.`)
  return Math.floor(units)
}
