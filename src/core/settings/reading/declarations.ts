import { CEILINGS } from '../ceilings.js'
import type { NameKind } from '../schema/hints.js'
import { unquote } from './read-scalar.js'
import type { SettingsCursor } from './settings-cursor.js'
import { BUILT_IN_RESOURCES } from '../schema/settings-schema.js'
import { scalarFault } from '../schema/validate.js'
import { name as nameSchema } from '../schema/values.js'
import { MOST_TERRAINS } from '../schema/terrain-schema.js'
import { entryOf, fold } from '../text/syntax-tree.js'
import { TERRAINS } from '../terrains.js'
import { tileName } from '../terrain-words.js'
import { listOf, show, suggest } from '../wording.js'

/** Declared spellings, by their folded form. */
type Names = Map<string, string>

const DECLARED_UNDER: Record<NameKind, string> = {
  resource: 'resources',
  node: 'nodes',
  property: 'properties',
  terrain: 'terrains',
  'terrain or node': 'nodes',
}

/**
 * The names that some settings declare. They are gathered before anything else is read, so that a name
 * may be used above its declaration, and a mistake inside a declaration does not spread to its uses.
 */
export class Declarations {
  /** The terrains that only their use in the map's rows declares. */
  readonly terrainsFromRows: string[] = []
  /** The terrain that each value in the map's lists of names stands for. */
  readonly rowValues = new Map<unknown, string>()
  readonly #names: Record<NameKind, Names>
  readonly #propertyTypes = new Map<string, string>()

  constructor(top: SettingsCursor) {
    const hasBuiltIn = unquote(String(top.at('builtInResources').node.value)) !== false
    // An added terrain may share a resource's name: imported maps are full of "stone" and "wood" tiles.
    const terrain = namesOf(TERRAINS)
    const resources = declare(top.at('resources'), namesOf(hasBuiltIn ? BUILT_IN_RESOURCES : []), { terrain })
    for (const name of BUILT_IN_RESOURCES) if (resources.has(name)) resources.set(name, name)
    const nodes = declare(top.at('nodes'), new Map(), { terrain, resource: resources })
    const terrains = declare(top.at('terrains'), namesOf(TERRAINS), {})
    this.#declareFromRows(top, terrains)
    const properties = top.at('properties')
    this.#names = {
      resource: resources,
      node: new Map([...resources, ...nodes]),
      property: declare(properties, new Map(), {}),
      terrain: terrains,
      'terrain or node': new Map([...terrains, ...resources, ...nodes]),
    }
    for (const { key, node } of properties.node.entries ?? []) {
      const type = entryOf(node, 'type')?.node.value
      if (typeof type === 'string') this.#propertyTypes.set(fold(key), fold(type))
    }
    // The schema's own ceiling counts only the resources that are written down.
    const written = top.at('resources').node.entries?.length ?? 0
    if (resources.size > CEILINGS.resources && written <= CEILINGS.resources) {
      top
        .at('resources')
        .report(
          `There are ${resources.size} resources, with wood, stone and gold.`,
          `Keep at most ${CEILINGS.resources}.`,
        )
    } else if (resources.size + nodes.size > CEILINGS.kinds && nodes.size <= CEILINGS.nodes) {
      const message = `There are ${resources.size + nodes.size} resources and nodes.`
      top.at('nodes').report(message, `Keep at most ${CEILINGS.kinds} of the two together.`)
    }
    const writtenTerrains = top.at('terrains').node.entries?.length ?? 0
    if (terrains.size > MOST_TERRAINS && writtenTerrains <= MOST_TERRAINS) {
      // They are not added to `terrains`, so that no more work is spent on them.
      const place = this.terrainsFromRows.splice(0).length > 0 ? top.at('map', 'terrain') : top.at('terrains')
      place.report(
        `There are more than ${CEILINGS.terrains} terrains beside the built-in ones.`,
        'Use fewer, or make several names mean one terrain by listing them in its "tiles".',
      )
    }
  }

  /** A value in a list row is a terrain's name, or one of a terrain's `tiles`, or else a new terrain. */
  #declareFromRows(top: SettingsCursor, terrains: Names): void {
    const byTile: Names = new Map()
    for (const { key, node } of top.at('terrains').node.entries ?? []) {
      for (const { value } of entryOf(node, 'tiles')?.node.items ?? []) {
        byTile.set(fold(tileName(String(value))), terrains.get(fold(key)) ?? key)
      }
    }
    for (const row of top.at('map', 'terrain').node.items ?? []) {
      for (const { value } of row.items ?? []) {
        if (this.rowValues.has(value) || (typeof value !== 'string' && !Number.isInteger(value))) continue
        if (terrains.size > MOST_TERRAINS) return
        const name = tileName(value as string | number)
        if (scalarFault(nameSchema, name)) continue
        const known = terrains.get(fold(String(value))) ?? terrains.get(fold(name)) ?? byTile.get(fold(name))
        this.rowValues.set(value, known ?? name)
        if (known !== undefined) continue
        terrains.set(fold(name), name)
        this.terrainsFromRows.push(name)
      }
    }
  }

  /** The declared spelling of a name. Reports a name that refers to nothing. */
  resolve(kind: NameKind, name: string, place: SettingsCursor): string | undefined {
    const names = this.#names[kind]
    const declared = names.get(fold(name))
    if (declared !== undefined || place.isFull) return declared
    const known = [...names.values()]
    const choice = known.length ? `, or use one of: ${listOf(known)}` : ''
    const remedy = suggest(name, known, `Declare it under "${DECLARED_UNDER[kind]}"${choice}.`)
    return place.report(`There is no ${kind} ${show(name)}.`, remedy)
  }

  /** The remedy for a value that is no name at all, if there are names to choose from. */
  choiceOf(kind: NameKind): string | undefined {
    const names = this.#names[kind]
    return names.size > 0 ? `Use one of: ${listOf([...names.values()])}.` : undefined
  }

  /** How many names of a kind there are. */
  count(kind: NameKind): number {
    return this.#names[kind].size
  }

  /** The type that a property is declared with, as written. */
  propertyType(name: string): string | undefined {
    return this.#propertyTypes.get(fold(name))
  }
}

function namesOf(words: readonly string[]): Names {
  return new Map(words.map((word) => [word, word]))
}

function declare(section: SettingsCursor, names: Names, taken: Record<string, Names>): Names {
  for (const entry of section.node.entries ?? []) {
    const folded = fold(entry.key)
    const rival = Object.keys(taken).find((kind) => taken[kind].has(folded))
    if (rival) {
      section.keyOf(entry).report(`${show(entry.key)} is the name of a ${rival}.`, 'Choose another name.')
    }
    if (!names.has(folded)) names.set(folded, entry.key.trim())
  }
  return names
}
