import type { Kind } from '../core/resources/catalogue.js'
import { anchorIn, NO_SITE, type Layers } from '../core/resources/deposit-store.js'
import type { WorldInternals } from '../core/world/world-internals.js'
import type { World } from '../core/world/world.js'
import { FATES, type GenerationHistory } from './generation-history.js'
import { percent } from './verdict.js'

/** A deposit at one moment of its history. */
interface Held {
  kind: Kind
  anchor: number
  site?: number
  units: readonly number[]
}

/**
 * Why a cell of a world got what it got, and what has become of that. The last deposit that it speaks of is the one
 * that lies there now. With `node`, it also says if a limit kept that one away.
 * @param history From `historyOf` the world's settings and seed.
 */
export function explainCell(
  { internals: world }: World,
  history: GenerationHistory,
  index: number,
  node?: string,
): string {
  const { land, store, ground } = world
  if (land.barred[index] && !store.covering[index])
    return `No deposit can lie here: ${ground.cellRefusal(index)?.reason}.`
  const [scattered, finished] = [history.scattered, history.finished].map((layers) =>
    heldIn(world, layers, index),
  )
  const sentences = [
    explainTurn(world, history, index, scattered, node),
    explainMove(scattered, finished),
    explainSince(world, index, finished),
  ]
  return sentences.filter(Boolean).join(' ')
}

function heldIn({ catalogue, board }: WorldInternals, layers: Layers, index: number): Held | undefined {
  const kind = catalogue.kinds[layers.covering[index] - 1]
  if (!kind) return undefined
  const anchor = anchorIn(layers.offsets, board, index)
  const site = layers.sites ? layers.sites[anchor] - 1 : NO_SITE
  return { kind, anchor, site, units: kind.yields.map((_, slot) => layers.units[slot][anchor]) }
}

/** Whether two deposits are of one kind, place and origin. Their units may differ. */
function isSameKind(a: Held, b: Held): boolean {
  return a.kind === b.kind && a.anchor === b.anchor && a.site === b.site
}

/** `wood (2 units)`, which reads well whatever the name. */
function named({ kind, units }: Held): string {
  const total = units.reduce((sum, held) => sum + held, 0)
  return units.length === 0 ? kind.name : `${kind.name} (${total} ${total === 1 ? 'unit' : 'units'})`
}

function explainTurn(
  world: WorldInternals,
  history: GenerationHistory,
  index: number,
  got?: Held,
  node?: string,
): string {
  const { land, catalogue, settings } = world
  const { fates, turns, fullAfter } = history
  const fate = FATES[fates[index]]
  if (got && fate === 'site')
    return `One of the sites put ${named(got)} here, before any hex asked the allocator.`
  if (got && fate === 'minimum') return `A min put ${named(got)} here, before any hex asked the allocator.`

  const terrain = land.typeAt(index)?.name ?? ''
  const hasTable = Object.hasOwn(settings.tables, terrain)
  if (got && hasTable) return `The table of ${terrain} picked ${named(got)}.`
  const isFull = (name: string): boolean =>
    fullAfter[catalogue.resources.indexOf(name)] < (turns[index] || Infinity)
  const drawn = catalogue.resources.filter((name) => settings.resources[name].weight > 0)
  if (fate === 'not-asked' || (!hasTable && drawn.every(isFull))) {
    return catalogue.resources.every(isFull)
      ? 'Every limit was full before this hex had its turn.'
      : 'The allocator had nothing for this hex: each resource was at its limit, or has a weight of 0.'
  }
  const chance = percent(settings.allocateChance)
  const roll = `Hex ${turns[index]} to ask: the ${hasTable ? `table of ${terrain}` : `${chance} roll`}`
  const full = catalogue.resources.filter(
    (name) => isFull(name) && (node ? name === node : settings.resources[name].limit > 0),
  )
  const listed = full.length > 4 ? `${full.length} resources` : full.join(' and ')
  const limits = full.length > 0 ? ` The limit of ${listed} was already full.` : ''
  if (fate === 'failed-roll')
    return `${roll} ${hasTable ? 'picked nothing' : 'failed'}, so it got nothing.${node ? limits : ''}`
  if (got) return `${roll} passed, and the allocator picked ${named(got)}.${limits}`
  return `${roll} ${hasTable ? 'picked a deposit' : 'passed'}, but no limit and rule allowed one here.${limits}`
}

function explainMove(before?: Held, after?: Held): string {
  if (!after) return before ? 'To even out the starts, fairness then moved it away.' : ''
  if (before && isSameKind(before, after) && String(before.units) === String(after.units)) return ''
  return `To even out the starts, fairness then moved ${named(after)} here${before ? ' in its place' : ''}.`
}

/** What harvests, refills and spawners have made of a cell. */
function explainSince({ store, spawning }: WorldInternals, index: number, first?: Held): string {
  if (!store.covering[index]) {
    if (spawning.isKeptForRefill(index)) return 'What lay here has been harvested, and waits to grow back.'
    return first ? 'It has gone since.' : ''
  }
  const now = store.recordAt(store.anchorAt(index))
  // A deposit that a spawner or a program has laid has a serial number.
  if (!first || now.extras?.serial || !isSameKind(first, now))
    return `${first ? 'It has gone since, and' : 'Since then,'} ${named(now)} has appeared here.`
  return String(now.units) === String(first.units)
    ? ''
    : `It has been harvested since, and is now ${named(now)}.`
}
