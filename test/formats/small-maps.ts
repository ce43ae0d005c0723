import { terrainsOf } from '../../src/core/settings/terrains-of.js'
import { parseSettings, readTerrain } from '../../src/index.js'

/** A map of one row, with a layer for each list of tile numbers. */
export const tiled = (tilesets, ...layers) =>
  JSON.stringify({
    orientation: 'hexagonal',
    width: (layers[0].data ?? layers[0]).length,
    height: 1,
    tilesets: [tilesets].flat().map((tileset) => ({ firstgid: 1, ...tileset })),
    layers: layers
      .map((layer, at) => (Array.isArray(layer) ? { name: `Layer ${at + 1}`, data: layer } : layer))
      .map((layer) => ({ type: 'tilelayer', width: layer.data.length, height: 1, ...layer })),
  })
export const classes = (...names) => ({ tiles: names.map((type, id) => ({ id, type })) })

/** The name of each hex's terrain, once the settings have taken the map. */
export function namesIn(input, options) {
  const { map, terrains } = readTerrain(input, options)
  const settings = parseSettings({ map, terrains })
  const { types } = terrainsOf(settings)
  return settings.map.terrain.map((row) =>
    Array.isArray(row)
      ? row
      : [...row].map((mark) => types.find(({ letter }) => letter === mark)?.name ?? null),
  )
}
export const checked = (terrains) => ({ terrains: parseSettings({ terrains }).terrains })
