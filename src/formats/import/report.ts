import type { TerrainSettings } from '../../core/settings/schema/terrain-schema.js'
import { isBuiltInTerrain, terrainsOf, type TerrainsSettings } from '../../core/settings/terrains-of.js'
import type { TerrainTable } from '../../core/settings/terrains.js'
import { show } from '../../core/settings/wording.js'
import type { ImportedTerrain, TileReport } from './read-terrain.js'
import { NO_TILE } from './tile-kinds.js'

/** The most kinds of tile that get a line. There are more only when most are merged into built-in terrains. */
const MOST_LINES = 400

/** A kind of tile, as its author knows it. */
export function tileLabel({ tile, source }: TileReport): string {
  if (tile === NO_TILE) return tile
  return source === 'id' ? `tile ${tile}` : `${source} ${show(tile)}`
}

/** What a kind of tile became, in a few words. */
export function tileOutcome({ terrain, count, passedOver }: TileReport, table: TerrainTable): string {
  if (count === 0) return `passed over: ${passedOver} on top of other tiles`
  const type = terrain === null ? undefined : table.find(terrain)
  if (!type) return 'no hex'
  const like = type.like === undefined ? '' : ` like ${type.like},`
  const what = isBuiltInTerrain(type.name)
    ? type.name
    : `${show(type.name)},${like} ${type.walkable ? '' : 'not '}walkable`
  return passedOver > 0 ? `${what}; ${passedOver} more passed over` : what
}

/** How each kind of tile of a map was read, and the terrains that it adds to the `given` ones, as settings to paste. */
export function formatImport(
  { map, terrains, tiles, layers }: ImportedTerrain,
  given: TerrainsSettings = {},
): string {
  const table = terrainsOf({ terrains })
  const shown = tiles.slice(0, MOST_LINES)
  const labels = shown.map(tileLabel)
  const [countWidth, labelWidth] = [
    String(tiles[0].count).length,
    Math.max(...labels.map(({ length }) => length)),
  ]
  const lines = shown.map(
    (tile, at) =>
      `  ${String(tile.count).padStart(countWidth)}  ${labels[at].padEnd(labelWidth)}  ${tileOutcome(tile, table)}`,
  )
  if (tiles.length > shown.length) lines.push(`  and ${tiles.length - shown.length} rarer kinds`)

  const namesOf = (read: boolean): string =>
    layers
      .flatMap((layer) => (layer.read === read ? show(layer.name) + (layer.visible ? '' : ' (hidden)') : []))
      .join(', ')
  if (layers.length > 1)
    lines.push(`Layers read: ${namesOf(true)}.${namesOf(false) && ` Not read: ${namesOf(false)}.`}`)

  const added = Object.entries(terrains).filter(([name]) => !Object.hasOwn(given, name))
  if (added.length > 0) {
    lines.push(
      `To correct this, ${Object.keys(given).length > 0 ? 'add these to the "terrains" that the settings have' : 'paste into the settings'}, and change a "like" or move a tile to the "tiles" of another terrain:`,
      '"terrains": {',
      added.map(([name, terrain]) => `  ${JSON.stringify(name)}: ${inOneLine(terrain)}`).join(',\n'),
      '}',
    )
  }
  return [`${map.terrain[0].length}×${map.terrain.length} hexes, read as:`, ...lines, ''].join('\n')
}

function inOneLine(terrain: TerrainSettings): string {
  return `{ ${Object.entries(terrain)
    .map(([key, value]) => `"${key}": ${JSON.stringify(value)}`)
    .join(', ')} }`
}
