import type { GameSettings } from '../../core/settings/schema/game-schema.js'
import type { Upgrade } from '../state.js'

/** What an explorer can do in one action. */
export interface Abilities {
  /** Units that the pack holds. */
  capacity: number
  /** Hexes in one move. */
  speed: number
  /** Units in one harvest. */
  mining: number
}

/** The abilities of an explorer with these upgrades. */
export function abilitiesOf({ pack }: GameSettings, upgrades: readonly Upgrade[]): Abilities {
  return {
    capacity: upgrades.includes('pack') ? pack * 2 : pack,
    speed: upgrades.includes('boots') ? 2 : 1,
    mining: upgrades.includes('pick') ? 3 : 1,
  }
}

/** An upgrade's name and effect, in a player's words. */
export function describeUpgrade(settings: GameSettings, upgrade: Upgrade): { name: string; effect: string } {
  const { capacity, speed, mining } = abilitiesOf(settings, [upgrade])
  return {
    pack: { name: 'Big pack', effect: `Carry ${capacity} units` },
    boots: { name: 'Boots', effect: `Walk ${speed} hexes a turn` },
    pick: { name: 'Pick', effect: `Harvest ${mining} units a turn` },
  }[upgrade]
}
