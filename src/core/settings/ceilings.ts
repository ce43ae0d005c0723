/** The most that a settings file may ask for. Together they bound the time and memory of a world. */
export const CEILINGS = {
  fileBytes: 2 * 1024 * 1024,
  depth: 32,
  nameLength: 64,
  textLength: 256,
  /** One `data`, as JSON without spaces. */
  dataLength: 16_384,
  side: 1024,
  players: 16,
  limit: 10_000_000,
  weight: 1_000_000,
  resources: 128,
  nodes: 128,
  /** Resources and nodes together must fit the byte that a cell stores its node in. */
  kinds: 255,
  /** Beside the built-in ones. */
  terrains: 250,
  terrainCost: 9,
  terrainSprites: 16,
  /** The names and ids that one terrain takes in an imported map. */
  tiles: 1024,
  properties: 32,
  /** Either side of zero, so that the width of any range is still an exact number. */
  propertyValue: 1e15,
  /** Different resources in one node. */
  yields: 8,
  /** Units of one resource in one deposit; stored in 16 bits. */
  units: 10_000,
  footprintSide: 8,
  sites: 64,
  siteCount: 10_000,
  cluster: 64,
  buffer: 12,
  aroundRadius: 12,
  spacing: 64,
  /** No two cells of the largest map are further apart. */
  distance: 2048,
  ticks: 1_000_000,
  spawners: 32,
  spawnerLimit: 10_000,
  workPerTick: 10_000,
  /** Of one spawner. */
  areas: 32,
  triggers: 8,
  worlds: 32,
  pack: 1000,
  tradeRate: 10,
} as const
