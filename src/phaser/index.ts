export { HexMap, type HexMapOptions } from './hex-map.js'
export { preloadHexMap, preloadPrefabs } from './preload.js'
export type { HexEvent } from './camera/map-pointer.js'
export type { ViewEvent } from './layers/map-layers.js'
