import { DepositPictures, piecePicture, terrainPictures, type Picture } from '../../art/pictures.js'
import { TERRAINS, type TerrainType } from '../../core/settings/terrains.js'
import type { WorldView } from '../../core/world/world-view.js'
import { FormatError } from '../format-error.js'
import { imageType } from './embed.js'

/** The bytes of image files, by their paths. A picture that is left out gets a stand-in. */
export type Art = ReadonlyMap<string, Uint8Array>

/**
 * Gives the image at a path from the settings' folder or, failing that, from `assets/`; undefined if neither
 * has it. For one that it cannot use, it throws a `FormatError` that says why: "is damaged".
 */
export type ReadArt = (file: string) => Promise<Uint8Array | undefined>

/** The most bytes of art that one export takes in. */
export const MOST_ART_BYTES = 16 * 1024 * 1024

/** The terrains that an export offers: all, except that beside the settings' own, unused built-in ones are left out. */
export function exportedTerrains({ terrains: { types }, land }: WorldView): readonly TerrainType[] {
  if (types.length === TERRAINS.length) return types
  const used = new Set(land.terrain)
  return types.filter(({ id }) => id >= TERRAINS.length || used.has(id))
}

/** The pictures of every resource that is turned on, and of every node. */
export function depositPictures({ catalogue, settings }: WorldView): Picture[] {
  const { byKind } = new DepositPictures(catalogue)
  return catalogue.kinds
    .filter(({ name, isResource }) => !isResource || settings.resources[name].limit > 0)
    .flatMap(({ id }) => byKind[id])
}

/** Reads the files that the pictures of a world are made from, and warns of each that is of no use. */
export async function gatherArt(
  world: WorldView,
  read: ReadArt,
  warn: (message: string) => void,
): Promise<Art> {
  const pictures = [
    ...exportedTerrains(world).flatMap(terrainPictures),
    piecePicture('explorer', 0),
    ...depositPictures(world),
  ]
  const art = new Map<string, Uint8Array>()
  let size = 0
  for (const file of new Set(pictures.flatMap(({ file }) => file ?? []))) {
    try {
      const bytes = await read(file)
      if (!bytes || !imageType(bytes)) throw new FormatError(bytes ? 'is not an image' : 'was not found')
      art.set(file, bytes)
      size += bytes.length
    } catch (error) {
      if (!(error instanceof FormatError)) throw error
      warn(`${JSON.stringify(file)} ${error.message}, so a stand-in is drawn.`)
    }
    checkArtSize(size)
  }
  return art
}

/** Refuses more art than one export can hold. */
export function checkArtSize(bytes: number): void {
  if (bytes <= MOST_ART_BYTES) return
  throw new FormatError(
    `The images of this map come to over ${MOST_ART_BYTES >> 20} MiB. Use smaller ones: 256 pixels is plenty.`,
  )
}
