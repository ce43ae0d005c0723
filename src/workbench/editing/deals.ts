// A deal needs a property, values of that property's type, and enough of them for its deposits.
import { FITS_PROPERTY_TYPE, type PropertyType } from '../../core/settings/schema/values.js'
import type { SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import type { World } from '../../core/world/world.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { dataOf, isSameWord, nodeAt } from '../../analysis/setting-paths.js'
import { parseTree, type Doc } from './document.js'
import { removeValue, setValue } from './edits.js'
import { namesFor } from './references.js'
import { scalarOf, schemaAt } from './shapes.js'
import { unusedName } from './starters.js'

/** Adds a deal to the last node that is on the map. Its property is one that no deal has yet, or else a new one. */
export function withNewDeal(doc: Doc, world?: World): Doc {
  const tree = parseTree(doc)
  const deals = nodeAt(tree, 'deals')?.items ?? []
  const declared = namesFor(tree, 'property')
  const free = declared.find(
    (name) => !deals.some((deal) => isSameWord(nodeAt(deal, 'property')?.value, name)),
  )
  const property = free ?? unusedName('token', declared)
  const store = world?.view.store
  const laid = store ? Array.from(store.anchors(), (anchor) => store.kindAt(anchor).name) : []
  const nodes = namesFor(tree, 'node')
  const node = nodes.findLast((name) => laid.includes(name)) ?? nodes[0]
  // Another seed may give more deposits.
  const count = Math.min(CEILINGS.dealtValues, 6 + 2 * laid.filter((name) => name === node).length)
  const deal = { property, to: [node], values: firstValues(typeOf(tree, property), count) }
  const withProperty = free ? doc : setValue(doc, ['properties', property], { type: 'int' })
  return setValue(withProperty, ['deals', deals.length], deal)
}

/** Gives new values to each deal whose own do not fit the type of its property. */
export function withFittingDeals(doc: Doc): Doc {
  const tree = parseTree(doc)
  return (nodeAt(tree, 'deals')?.items ?? []).reduce((result, deal, at) => {
    const type = typeOf(tree, nodeAt(deal, 'property')?.value)
    const values = nodeAt(deal, 'values')?.items?.map(dataOf) ?? []
    if (values.every(FITS_PROPERTY_TYPE[type])) return result
    const fitting = type === 'string' ? values.map(String) : firstValues(type, values.length)
    return setValue(removeValue(result, ['deals', at, 'apart']), ['deals', at, 'values'], fitting)
  }, doc)
}

/** The declared type of a property, or `int` if it has none that can be read. */
export function typeOf(tree: SyntaxNode | undefined, property: unknown): PropertyType {
  const path = ['properties', String(property), 'type']
  const type = String(scalarOf(schemaAt(...path), nodeAt(tree, ...path)))
  return Object.hasOwn(FITS_PROPERTY_TYPE, type) ? (type as PropertyType) : 'int'
}

function firstValues(type: PropertyType, length: number): unknown[] {
  const cycle = type === 'bool' ? [true, false] : type === 'string' ? [...'ABCDEF'] : [1, 2, 3, 4, 5, 6]
  return Array.from({ length }, (_, at) => cycle[at % cycle.length])
}
