import type { PropertyValue } from '../core/resources/deposit-store.js'
import { requireWorld } from '../core/world/require-world.js'
import type { World } from '../core/world/world.js'
import { depositBatches, fieldName, fieldsOf } from './deposit-fields.js'

/** A world's deposits as a table, one to a row. No cell can act as a formula in a spreadsheet. */
export function formatCsv(world: World): string {
  requireWorld(world)
  return csvPieces(world).join('')
}

/** That table in pieces, which take half the memory of the whole and its pieces together. */
export function csvPieces(world: World): string[] {
  const columns = columnsOf(world)
  const positions = new Map(columns.map((column, at) => [column, at]))
  const blank: string[] = columns.map((column) => (column.startsWith('yields.') ? '0' : ''))
  const rowOf = (anchor: number): string => {
    const deposit = world.view.describe(anchor)
    const fields = [
      ['node', deposit.node],
      ['terrain', world.terrainAt(deposit.cells[0])],
      ...fieldsOf(deposit),
    ]
    const row = [...blank]
    for (const [field, value] of fields as [string, PropertyValue][]) {
      row[positions.get(field) as number] = cellOf(value)
    }
    return `${row.join(',')}\n`
  }
  const table = [
    `${columns.map(cellOf).join(',')}\n`,
    ...depositBatches(world.view.store.anchors(), rowOf, ''),
  ]
  // Excel garbles UTF-8 without a byte-order mark, and simple readers trip on one, so it comes only when needed.
  return table.some((piece) => /[\u0080-\uffff]/.test(piece)) ? ['\ufeff', ...table] : table
}

/** They follow from the settings alone, so that the tables of different seeds line up. */
function columnsOf(world: World): string[] {
  const { catalogue, settings } = world.view
  const { kinds, resources } = catalogue
  const ofResource = (name: string): string[] => Object.keys(settings.resources[name].properties ?? {}).sort()
  const inNodes = new Set(kinds.flatMap((kind) => (kind.isResource ? [] : Object.keys(kind.node.yields))))
  return [
    ...['node', 'col', 'row', 'columns', 'rows', 'terrain'],
    ...resources.map((name) => fieldName('yields', name)),
    ...Object.keys(settings.properties)
      .sort()
      .map((name) => fieldName('properties', name)),
    ...resources
      .filter((resource) => inNodes.has(resource))
      .flatMap((resource) =>
        ofResource(resource).map((name) => fieldName('resourceProperties', resource, name)),
      ),
  ]
}

function cellOf(value: PropertyValue): string {
  if (typeof value !== 'string') return String(value)
  // A spreadsheet set to part cells at semicolons or tabs would start a new cell after one, quotes or not.
  const text = value.replace(/(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "'")
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
