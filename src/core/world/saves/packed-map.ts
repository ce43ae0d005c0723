import type { Board } from '../../hex/board.js'
import { fitsAt, footprint } from '../../hex/footprint.js'
import { MOST_UNITS } from '../../resources/catalogue.js'
import { NO_SITE } from '../../resources/deposit-store.js'
import { NO_HEX, TERRAINS, TerrainTable, type TerrainMap } from '../../settings/terrains.js'
import type { WorldInternals } from '../world-internals.js'
import { assertSave } from './save-error.js'

/** Whole numbers as text: five bits a letter, lowest first, with the upper 32 letters meaning "more follows". */
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_'
const VALUES = Int8Array.from({ length: 128 }, (_, code) => LETTERS.indexOf(String.fromCharCode(code)))
const BASE = 32
/** Seven letters hold any number that a map needs. */
const LARGEST_PLACE = BASE * BASE * BASE * BASE * BASE * BASE

/** Letters wait as bytes. As pieces of text, a huge map's would swell the heap by many times their size. */
class Writer {
  private codes = new Uint8Array(1024)
  private length = 0

  put(number: number): void {
    for (; number >= BASE; number = Math.floor(number / BASE)) this.putLetter(BASE + (number % BASE))
    this.putLetter(number)
  }

  get text(): string {
    return new TextDecoder().decode(this.codes.subarray(0, this.length))
  }

  private putLetter(value: number): void {
    if (this.length === this.codes.length) {
      const full = this.codes
      this.codes = new Uint8Array(2 * full.length)
      this.codes.set(full)
    }
    this.codes[this.length++] = LETTERS.charCodeAt(value)
  }
}

class Reader {
  private at = 0

  constructor(private readonly text: string) {}

  get done(): boolean {
    return this.at >= this.text.length
  }

  take(): number {
    for (let number = 0, place = 1; ; place *= BASE) {
      const value = VALUES[this.text.charCodeAt(this.at++)]
      assertSave(value >= 0 && place <= LARGEST_PLACE, 'its map is cut short or garbled')
      number += (value % BASE) * place
      if (value < BASE) return number
    }
  }
}

/**
 * Terrain as runs: one number for each, which holds its length and its terrain. A map of the built-in terrains alone
 * has their number as its radix. Any other starts with its radix and a dot, and its highest digit means no hex.
 */
export function packTerrain(terrain: ArrayLike<number>): string {
  let [lowest, highest] = [0, TERRAINS.length - 1]
  for (let index = 0; index < terrain.length; index++) {
    lowest = Math.min(lowest, terrain[index])
    highest = Math.max(highest, terrain[index])
  }
  const isBuiltIn = lowest !== NO_HEX && highest < TERRAINS.length
  const radix = isBuiltIn ? TERRAINS.length : highest + 2
  const writer = new Writer()
  for (let start = 0, end = 0; start < terrain.length; start = end) {
    while (terrain[end] === terrain[start]) end++
    writer.put((end - start - 1) * radix + (terrain[start] === NO_HEX ? radix - 1 : terrain[start]))
  }
  return isBuiltIn ? writer.text : `${radix}.${writer.text}`
}

/** Reads what `packTerrain` wrote for a board of some terrains. */
export function unpackTerrain(
  text: string,
  { size }: Pick<Board, 'size'>,
  terrains = new TerrainTable(),
): TerrainMap {
  const [header = '', written] = /^(\d{1,3})\./.exec(text) ?? []
  const radix = header ? Number(written) : TERRAINS.length
  assertSave(
    radix >= TERRAINS.length && radix <= terrains.types.length + 1,
    'it has a terrain that its settings lack',
  )
  const terrain = terrains.newMap(size, 0)
  const reader = new Reader(text.slice(header.length))
  let filled = 0
  while (filled < size) {
    const run = reader.take()
    const id = header && run % radix === radix - 1 ? NO_HEX : run % radix
    terrain.fill(id, filled, (filled += 1 + Math.floor(run / radix)))
  }
  assertSave(filled === size && reader.done, 'its terrain does not fit its map')
  return terrain
}

/**
 * Deposits row by row. One number holds the gap since the last and the form; that is all of a plain deposit,
 * mostly in one letter. Any other is followed by its site and units.
 */
export function packDeposits({ store, catalogue }: WorldInternals): string {
  const writer = new Writer()
  const plainForms = catalogue.resources.length * MOST_UNITS
  const forms = plainForms + catalogue.kinds.length
  let next = 0
  for (let anchor = 0; anchor < store.covering.length; anchor++) {
    if (store.anchorAt(anchor) !== anchor) continue
    const kind = store.kindAt(anchor)
    const isPlain = kind.isResource && store.siteAt(anchor) === NO_SITE
    const form = isPlain ? kind.id * MOST_UNITS + store.unitsAt(anchor, 0) - 1 : plainForms + kind.id
    writer.put((anchor - next) * forms + form)
    next = anchor + 1
    if (isPlain) continue
    writer.put(store.siteAt(anchor) + 1)
    for (let slot = 0; slot < kind.yields.length; slot++) writer.put(store.unitsAt(anchor, slot))
  }
  return writer.text
}

/** Lays what `packDeposits` wrote on an empty world, through its ledger. */
export function unpackDeposits(
  text: string,
  { store, catalogue, board, land, manager, settings }: WorldInternals,
): void {
  const reader = new Reader(text)
  const plainForms = catalogue.resources.length * MOST_UNITS
  const forms = plainForms + catalogue.kinds.length
  const isFree = (index: number): boolean => land.canHold(index) && store.covering[index] === 0
  for (let next = 0; !reader.done;) {
    const head = reader.take()
    const [anchor, form] = [next + Math.floor(head / forms), head % forms]
    const isPlain = form < plainForms
    const kind = catalogue.kinds[isPlain ? Math.floor(form / MOST_UNITS) : form - plainForms]
    const site = isPlain ? NO_SITE : reader.take() - 1
    const units = isPlain ? [(form % MOST_UNITS) + 1] : kind.yields.map(() => reader.take())
    const fits = isFree(anchor) && fitsAt(board, anchor, kind.size)
    assertSave(fits && footprint(board, anchor, kind.size).every(isFree), 'a deposit lies where none can')
    assertSave(site === NO_SITE || settings.sites[site]?.node === kind.name, 'a deposit is of no known site')
    assertSave(
      kind.yields.every(
        ({ resource, high }, slot) => units[slot] <= Math.min(high, manager.remaining(resource)),
      ),
      'its deposits hold more than the limits allow',
    )
    assertSave(!kind.isResource || units[0] > 0, 'a deposit is empty')
    store.add({ kind, anchor, site, units })
    next = anchor + 1
  }
}
