import { isBuiltInTerrain, terrainsOf, type TerrainsSettings } from '../terrains-of.js'
import { TERRAIN_LETTERS, TERRAINS, type TerrainTable, type TerrainType } from '../terrains.js'
import { tileName } from '../terrain-words.js'
import { fold } from '../text/syntax-tree.js'
import { show, showPath } from '../wording.js'
import { checkDrawnRows, commonestLength, countStarts } from './drawn-rows.js'
import type { Report } from './hints.js'
import { DEFAULT_SIZE, type MapSettings } from './map-schema.js'

/** The keys that are checked against each other. Any value that could not be read is undefined. */
interface Related {
  builtInResources?: boolean
  resources?: object
  terrains?: TerrainsSettings
  map?: Partial<MapSettings>
  tables?: object
}

/** Checks what no one key can tell by itself. */
export function checkAcrossKeys(settings: Related, report: Report): void {
  const entries = Object.entries(settings.terrains ?? {}).map(
    ([name, terrain]) => [name, terrain ?? {}] as const,
  )
  const terrains = Object.fromEntries(entries)
  const table = terrainsOf({ terrains })
  checkTerrains(terrains, table, report)
  checkCovers(terrains, report)
  checkDrawnRows(settings.map ?? {}, table, report)
  checkStarts(settings.map ?? {}, report)
  for (const name of Object.keys(settings.tables ?? {})) {
    const terrain = table.find(name)
    if (terrain?.deposits !== false) continue
    const key = showPath(['terrains', name, 'deposits'])
    const remedy =
      terrain.base === 'town' ? 'Remove this table.' : `Set ${key} to true, or remove this table.`
    report(['tables', name], `${show(name)} holds no deposits.`, remedy)
  }
  if (
    settings.builtInResources === false &&
    settings.resources &&
    Object.keys(settings.resources).length === 0
  ) {
    report(
      ['builtInResources'],
      'Without wood, stone and gold there is no resource.',
      'List your own, such as "resources": { "iron": { "limit": 20 } }.',
    )
  }
}

function checkStarts({ starts, terrain, ...stated }: Partial<MapSettings>, report: Report): void {
  if (!starts) return
  const rows = typeof terrain === 'object' ? terrain : undefined
  if (rows && countStarts(rows) > 0) {
    report(['map', 'starts'], 'The drawn rows mark starts too.', 'Remove these, or the digits in the rows.')
  }
  const drawn = rows && { width: commonestLength(rows) ?? Infinity, height: rows.length }
  const { width, height } = { ...DEFAULT_SIZE, ...stated, ...drawn }
  starts.forEach((cell, position) => {
    const [col, row] = cell ?? []
    if (col === undefined || row === undefined) return
    const path = ['map', 'starts', position]
    if (col >= width || row >= height) {
      const remedy = `Use [col, row] from [0, 0] to [${width - 1}, ${height - 1}].`
      report(path, `The cell [${col}, ${row}] is outside the ${width} by ${height} map.`, remedy)
    } else if (starts.findIndex((other) => other?.[0] === col && other[1] === row) < position) {
      report(path, `Two starts are on the cell [${col}, ${row}].`, 'Give each start a cell of its own.')
    }
  })
}

function checkTerrains(terrains: TerrainsSettings, table: TerrainTable, report: Report): void {
  const letters = new Map<string, string>(TERRAINS.map((name, id) => [TERRAIN_LETTERS[id], name]))
  const tileOwners = new Map<string, string>()
  for (const [name, { like, letter, tiles = [], walkable, deposits }] of Object.entries(terrains)) {
    const at = (...path: (string | number)[]): (string | number)[] => ['terrains', name, ...path]
    const type = table.find(name) as TerrainType
    const circle = circleOfLikes(terrains, name)
    if (like !== undefined && isBuiltInTerrain(name)) {
      const remedy = 'Set its own keys instead, or add a terrain of another name.'
      report(at('like'), `${show(name)} is built in, and cannot be like another terrain.`, remedy)
    } else if (circle) {
      report(
        at('like'),
        `"like" goes in a circle: ${circle.join(', ')}.`,
        'Make one of them like a built-in terrain.',
      )
    }

    const holder = letter === undefined ? name : (letters.get(letter) ?? name)
    if (isBuiltInTerrain(name) && letter !== undefined && letter !== type.letter) {
      report(
        at('letter'),
        `${show(name)} is built in, and keeps its letter ${show(type.letter)}.`,
        'Remove it.',
      )
    } else if (holder !== name) {
      report(at('letter'), `${show(letter)} is the letter of ${show(holder)}.`, 'Choose another.')
    } else if (letter !== undefined) letters.set(letter, name)

    tiles.forEach((tile, position) => {
      if (tile === undefined) return
      const owner = tileOwners.get(fold(tileName(tile))) ?? name
      if (owner === name) tileOwners.set(fold(tileName(tile)), name)
      else
        report(
          at('tiles', position),
          `${show(tile)} already means ${show(owner)}.`,
          'List it under one terrain.',
        )
    })

    if (type.base !== 'town') continue
    const remedy = isBuiltInTerrain(name)
      ? 'Remove it.'
      : 'Remove it, or add "like": "plains" if this is no town.'
    if (walkable === false) report(at('walkable'), 'A town is always walkable.', remedy)
    if (deposits) report(at('deposits'), 'A town holds no deposits.', remedy)
  }
}

function checkCovers(terrains: TerrainsSettings, report: Report): void {
  const covered = new Map<string, number>()
  for (const [name, { covers = {} }] of Object.entries(terrains)) {
    for (const [other, share = 0] of Object.entries(covers)) {
      const path = ['terrains', name, 'covers', other]
      const total = (covered.get(other) ?? 0) + share
      if (other === name) report(path, 'A terrain cannot cover itself.', 'Name another.')
      // Shares such as 0.1, 0.2 and 0.7 add up to a hair over 1.
      else if (total <= 1 + 1e-9) covered.set(other, total)
      else {
        const message = `With this, ${Number((total * 100).toFixed(4))}% of ${show(other)} is covered.`
        report(path, message, 'Lower the shares that cover it, to 100% together.')
      }
    }
  }
}

/** The names on the way from a terrain back to itself, if its `like` leads there. */
function circleOfLikes(terrains: TerrainsSettings, first: string): string[] | undefined {
  const chain = [first]
  for (let name = first; !isBuiltInTerrain(name);) {
    const like = terrains[name]?.like
    if (like === first) return [...chain, first]
    if (like === undefined || chain.includes(like)) return undefined
    chain.push((name = like))
  }
  return undefined
}
