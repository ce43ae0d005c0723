import type { Settings } from '../core/settings/schema/settings-schema.js'
import { MAIN_WORLD } from '../core/spawning/world-filters.js'
import type { Directory } from './directory.js'
import { hashOf } from './tokens.js'

/**
 * Sees that there is a world named `main`. Settings that were chosen are published only if they differ from
 * those chosen last time, so a restart does not undo what the owner has published since.
 */
export async function openMainWorld(
  directory: Directory,
  settings: Settings,
  { chosen, clear }: { chosen: boolean; clear: boolean },
): Promise<void> {
  const source = hashOf(JSON.stringify(settings))
  const world = await directory.worlds.find(MAIN_WORLD)
  if (world && !clear && (!chosen || world.source === source)) {
    // A world that cannot be opened says why, and must not keep the server from starting: its owner may mend it.
    await directory.reach(MAIN_WORLD).catch(() => {})
    return
  }
  await directory.publish(MAIN_WORLD, settings, clear)
  await directory.worlds.setSource(world?.name ?? MAIN_WORLD, source)
}
