export { parseSettings, type ParseOptions } from './settings/parse-settings.js'
export type { NodeSettings, ResourceSettings, Settings } from './settings/schema.js'
export { SettingsError, type SettingsProblem } from './settings/settings-error.js'

export { checkSettings, type CheckReport } from './world/check-settings.js'
export { generateWorld, type GenerateOptions, type Stage } from './world/generate-world.js'
export type { Deposit, World, WorldJSON } from './world/world.js'
export { formatText } from './formats/text.js'

export type { Cell, Orientation } from './hex/board.js'
export type { Terrain } from './settings/terrains.js'
export type { PropertyValue } from './resources/deposit-store.js'
export { PlacementError } from './resources/placement-error.js'
export { ResourceManager, type Allocation } from './resources/resource-manager.js'

export { registerArea, type AreaDefinition, type Region } from './resources/areas.js'
export { registerCondition, type ConditionDefinition } from './resources/conditions.js'
export type { OptionsSchema } from './settings/registry.js'
