import { MOST_UNITS, type Catalogue, type Kind } from '../core/resources/catalogue.js'
import { prefabKey } from '../core/resources/resource-manager.js'
import { BUILT_IN_RESOURCES } from '../core/settings/schema/settings-schema.js'
import { TerrainTable, type TerrainType } from '../core/settings/terrains.js'
import type { DepositsView } from '../core/world/world-view.js'
import { nodeArt, resourceArt } from './generated-art.js'
import { BOARD_COLORS, PLAYER_COLORS, resourceColor } from './palette.js'
import { terrainArt } from './terrain-art.js'
import { terrainLook } from '../core/colors/terrain-look.js'

/** A piece of art: a file, by its path from the assets' folder, or SVG text that is drawn on demand. */
export type Picture = {
  /** Pictures with the same key look the same. */
  key: string
  /** The key of its Phaser texture, such as `Resource_Wood_Two`. */
  texture: string
  /** A key under which a game's one texture stands for all the variants of a tile, such as `Terrain_Forest`. */
  group?: string
  /** Stands in if the file cannot be had. */
  fallback?: Picture
  /** A player's colour, to `recolor` the file with. */
  color?: string
} & ({ file: string; draw?: undefined } | { file?: undefined; draw: () => string })

/** The pieces that have a file in `assets/pieces/`. */
export const PIECE_NAMES = ['explorer', 'construction', 'camp-0', 'camp-1', 'camp-2', 'camp-3'] as const

/** The name of a piece. */
export type PieceName = (typeof PIECE_NAMES)[number]

const AMOUNTS = [1, 2, 3] as const

const tilesOfType = new WeakMap<TerrainType, readonly Picture[]>()

/** A terrain's tiles: its `sprites`, or the shipped ones, or generated. */
export function terrainPictures(type: TerrainType): readonly Picture[] {
  let tiles = tilesOfType.get(type)
  if (!tiles) tilesOfType.set(type, (tiles = makeTerrainPictures(type)))
  return tiles
}

/** The tile of a cell. The variant is a hash of the cell, so that no pattern shows. */
export function terrainPicture(type: TerrainType, cell: number): Picture {
  const variants = terrainPictures(type)
  const mixed = Math.imul(cell + 1, 0x9e3779b1)
  return variants[(Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 16) % variants.length]
}

function makeTerrainPictures(type: TerrainType): Picture[] {
  const { motif, color, shipped } = terrainLook(type)
  const variants = shipped === 'town' ? [1] : [1, 2, 3]
  const files = type.sprites ?? variants.map((variant) => shipped && `terrain/${shipped}-${variant}.svg`)
  return files.map((file, index) => {
    const texture = `Terrain_${capitalised(type.name)}_${index + 1}`
    const key = `terrain:${motif}:${color}:${index}`
    const generated = {
      key,
      texture,
      group: `Terrain_${capitalised(type.name)}`,
      draw: () => terrainArt(motif, color, index),
    }
    return file ? filePicture(file, generated) : generated
  })
}

/** The built-in terrains' tiles and the nine prefabs. */
export const BUILT_IN_PICTURES: readonly Picture[] = [
  ...new TerrainTable().types.flatMap(terrainPictures),
  ...BUILT_IN_RESOURCES.flatMap((name) => AMOUNTS.map((amount) => resourcePicture(name, amount))),
]

/** A piece in a player's colour, counting players from 0. */
export function piecePicture(name: PieceName, player: number): Picture {
  const color = PLAYER_COLORS[player % PLAYER_COLORS.length]
  return {
    key: `${name}:${color}`,
    texture: `Piece_${capitalised(name)}_${color.slice(1)}`,
    file: `pieces/${name}.svg`,
    color,
  }
}

/** Which picture each deposit of a world uses. */
export class DepositPictures {
  /** By kind: a resource's pictures of one, two and three units, or a node's only one. */
  readonly byKind: readonly (readonly Picture[])[]

  constructor({ kinds, resources, settings }: Catalogue) {
    this.byKind = kinds.map((kind) =>
      kind.isResource
        ? AMOUNTS.map((amount) => resourcePicture(kind.name, amount, settings.resources[kind.name].sprites))
        : [nodePicture(kind, resources)],
    )
  }

  /** The picture of the deposit at an anchor. */
  at(store: DepositsView, anchor: number): Picture {
    const { id, isResource } = store.kindAt(anchor)
    return this.byKind[id][isResource ? Math.min(store.unitsAt(anchor, 0), MOST_UNITS) - 1 : 0]
  }
}

/** The picture of some units of a resource: from its `sprites`, or its prefab, or generated. */
export function resourcePicture(name: string, amount: 1 | 2 | 3, sprites?: readonly string[]): Picture {
  const texture = prefabKey(name, amount)
  const fallback = { key: `resource:${name}:${amount}`, texture, draw: () => resourceArt(name, amount) }
  if (sprites) return filePicture(sprites[amount - 1], fallback)
  if (!BUILT_IN_RESOURCES.some((builtIn) => builtIn === name)) return fallback
  return { key: texture, texture, file: `prefabs/${texture}.svg`, fallback }
}

/** The picture of a node: its `sprite`, or a generated one. */
export function nodePicture({ name, node, yields, large }: Kind, resources: readonly string[]): Picture {
  const names = yields.map(({ resource }) => resources[resource])
  const generated = {
    key: `node:${JSON.stringify([large, ...names])}`,
    texture: `Node_${capitalised(name)}`,
    draw: () => nodeArt(names, large),
  }
  return node.sprite === undefined ? generated : filePicture(node.sprite, generated)
}

/** Whether a picture's file is on another host than a page. Settings are shared, and nobody's may make a page call one. */
export function isElsewhere({ file }: Picture, page: string): boolean {
  return file !== undefined && new URL(file, page).origin !== new URL(page).origin
}

/** SVG text as an address that an image can load. */
export function svgUrl(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`
}

/** The colour that stands for a kind of deposit where its picture would be too small: that of its first resource. */
export function kindColor({ yields }: Kind, resources: readonly string[]): string {
  return yields.length > 0 ? resourceColor(resources[yields[0].resource]) : BOARD_COLORS.plate
}

function filePicture(file: string, fallback: Picture): Picture {
  return {
    key: `file:${file}:${fallback.key}`,
    texture: fallback.texture,
    group: fallback.group,
    file,
    fallback,
  }
}

function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1)
}
