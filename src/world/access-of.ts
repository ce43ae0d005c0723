import { AccessTable, spreadOf } from '../resources/access.js'
import type { World } from './world.js'

/** How well the starts are served with one resource. */
export interface ResourceAccess {
  /** For each start, the sum over deposits of units / (1 + walking steps). */
  access: number[]
  /** 1 - lowest access / highest access. */
  spread: number
}

/** Each resource's access and spread, for the deposits on the map now. It walks the map once for each start. */
export function accessOf(world: World): Record<string, ResourceAccess> {
  const { access } = new AccessTable(world.store, world.land.starts)
  return Object.fromEntries(
    world.catalogue.resources.map((name, resource) => [
      name,
      { access: [...access[resource]], spread: spreadOf(access[resource]) },
    ]),
  )
}
