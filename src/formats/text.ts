import { TERRAINS } from '../core/settings/terrains.js'
import { requireWorld } from '../core/world/require-world.js'
import { verdictOf } from '../analysis/verdict.js'
import type { WorldView } from '../core/world/world-view.js'
import type { World } from '../core/world/world.js'

/** Capitals for deposits; T is the town's. */
const SYMBOLS = 'ABCDEFGHIJKLMNOPQRSUVWXYZ'

/** A world as a picture for a terminal, with its key and totals. */
export function formatText(world: World): string {
  requireWorld(world)
  const { totals } = world
  const { settings, catalogue } = world.view
  const heading = `Seed ${JSON.stringify(world.seed)}, ${world.width}×${world.height}, ${world.orientation}`
  const placed = catalogue.resources.map(
    (name) => `${name} ${totals[name]} / ${settings.resources[name].limit}`,
  )
  return [heading, '', formatMap(world), placed.join(', '), verdictOf(world), ''].join('\n')
}

/** The picture and its key alone, as they stand after any stage. */
export function formatMap(world: World): string {
  const { board, land, store } = world.view
  const symbols = symbolsOf(world.view)
  const mark = (index: number): string => {
    if (land.starts.includes(index)) return `@${land.starts.indexOf(index) + 1}`
    if (!store.covering[index]) return land.typeAt(index)?.letter ?? ''
    const kind = store.kindAt(index)
    return `${symbols[kind.id]}${kind.isResource ? store.unitsAt(index, 0) : '#'}`
  }
  const lines: string[] = []
  for (let row = 0; row < board.height; row++) {
    const marks = Array.from({ length: board.width }, (_, col) => mark(board.index(col, row)))
    // Flat hexes take two lines a row, as their odd columns sit half a hex lower.
    const half = (parity: number): string =>
      marks.map((text, col) => (col % 2 === parity ? text : '').padEnd(3)).join('')
    if (board.orientation === 'flat') lines.push(half(0), half(1))
    else lines.push((row % 2 ? '  ' : '') + marks.map((text) => text.padEnd(4)).join(''))
  }
  const key = world.nodesInUse().map((name) => {
    const { id, isResource } = world.view.catalogue.kind(name)
    return isResource ? `${symbols[id]}1-3 ${name}` : `${symbols[id]}# ${name}`
  })
  return [
    ...lines.map((line) => line.trimEnd()),
    '',
    terrainKey(world.view),
    ...(key.length ? [key.join('  ')] : []),
    '',
  ].join('\n')
}

/** All the built-in terrains or, if the settings add any, only the terrains that are on the map. */
function terrainKey({ terrains: { types }, land }: WorldView): string {
  const used = types.length > TERRAINS.length ? new Set(land.terrain) : undefined
  const listed = types.filter(({ id }) => used?.has(id) ?? true)
  return [...listed.map(({ letter, name }) => `${letter} ${name}`), '@1 start'].join('  ')
}

/** For each kind, the first free capital of its name, or any free capital, or else a letter of another sort. */
function symbolsOf({ catalogue }: WorldView): string[] {
  const free = new Set(SYMBOLS)
  // Small letters, then accented and Cyrillic ones: enough for the most kinds that there can be.
  const spare = [
    [0x61, 26],
    [0xc0, 23],
    [0x100, 127],
    [0x410, 64],
  ].flatMap(([first, length]) => Array.from({ length }, (_, step) => String.fromCharCode(first + step)))
  return catalogue.kinds.map(
    ({ name }) =>
      [...name.toUpperCase(), ...free].find((letter) => free.delete(letter)) ?? (spare.shift() as string),
  )
}
