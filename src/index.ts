export { parseSettings, type ParseOptions } from './core/settings/parse-settings.js'
export type { NodeSettings, ResourceSettings, Settings } from './core/settings/schema/settings-schema.js'
export type { SettingsInput } from './core/settings/settings-input.js'
export { SettingsError, type SettingsProblem } from './core/settings/settings-error.js'

export { checkSettings } from './game/check-settings.js'
export type { CheckReport } from './analysis/check-generation.js'
export { findFixes, type Fix, type FixOptions } from './analysis/fixes/find-fixes.js'
export type { SettingsChange } from './analysis/fixes/changes.js'
export { generateWorld, type GenerateOptions, type Stage } from './core/world/generate-world.js'
export type { TickOptions, World, WorldKey } from './core/world/world.js'
export type { Deposit, WorldJSON } from './core/world/world-json.js'
export type { PlaceOptions } from './core/world/edits.js'
export type { WayOptions } from './core/world/ways.js'
export type { SightOptions, TerrainDefinition } from './core/world/world-terrain.js'
export type { SpawnEvent as WorldEvent } from './core/spawning/spawn-events.js'
export { loadWorld, saveWorld } from './core/world/saves/save-world.js'
export { survey, type SurveyOptions } from './game/survey-games.js'
export type { SurveyReport } from './analysis/survey/survey-report.js'

export { formatCsv } from './formats/csv.js'
export { FormatError } from './formats/format-error.js'
export {
  readTerrain,
  type ImportedTerrain,
  type TerrainOptions,
  type TileCoordinates,
  type TileReport,
} from './formats/import/read-terrain.js'
export { formatImport } from './formats/import/report.js'
export { formatText } from './formats/text.js'
export { readTiledTerrain, type TiledOptions, type TiledTerrain } from './formats/tiled/read-map.js'

export type { Cell, Orientation } from './core/hex/board.js'
export { fromGrid, type GridHex, type GridMap } from './core/terrain/from-grid.js'
export type { Terrain } from './core/settings/terrains.js'
export type { PropertyValue } from './core/resources/deposit-store.js'
export { PlacementError } from './core/resources/refusals/placement-error.js'
export { ResourceManager, type Allocation } from './core/resources/resource-manager.js'

export { registerArea, type AreaDefinition, type Region } from './core/resources/rules/areas.js'
export { registerCondition, type ConditionDefinition } from './core/resources/rules/conditions.js'
export type { OptionsSchema } from './core/settings/registry.js'
export type { Place, PlacementContext as Surroundings } from './core/resources/rules/placement-context.js'
export type { Random } from './core/spawning/choice.js'
export {
  registerDistribution,
  type DistributionDefinition,
  type Field,
} from './core/spawning/distributions.js'
export { registerSorter, type SorterDefinition } from './core/spawning/sorters.js'
export { registerSpawnKind, type Spawn, type SpawnKindDefinition } from './core/spawning/spawn-kinds.js'
export { registerTrigger, type Signal, type TriggerDefinition } from './core/spawning/triggers.js'
export { registerWorldFilter, type WorldFilterDefinition } from './core/spawning/world-filters.js'

export type { Abilities } from './game/rules/abilities.js'
export type { Action, ActionResult, GameEvent } from './game/events.js'
export { dailySeed } from './game/daily-seed.js'
export { nextStep, type Order, type OrderStep } from './game/orders.js'
export type { Game } from './game/game.js'
export type { Goods } from './game/goods.js'
export { loadGame, saveGame } from './game/saves/save.js'
export { SaveError } from './core/world/saves/save-error.js'
export { startGame, type GameOptions } from './game/start-game.js'
export type { Outcome, Player, Terms, Upgrade } from './game/state.js'
export { playBots, playTurn } from './game/turns.js'
export type { Life } from './core/spawning/spawning.js'
export type { Skill } from './core/settings/schema/game-schema.js'
