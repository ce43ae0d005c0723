export { HexMap, preloadHexMap, type HexMapOptions } from './hex-map.js'
export type { HexEvent } from './camera/map-pointer.js'
export type { ViewEvent } from './layers/map-layers.js'
