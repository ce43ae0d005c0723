import type { Symmetry } from '../hex/symmetry.js'
import { Stream } from '../random/stream.js'
import type { NodeSettings } from '../settings/schema/settings-schema.js'
import { sortedNames } from './catalogue.js'
import type { DepositStore, PropertyValue } from './deposit-store.js'

type Values = Record<string, PropertyValue>

const FITS_TYPE = {
  bool: (value: unknown) => typeof value === 'boolean',
  string: (value: unknown) => typeof value === 'string',
  int: Number.isSafeInteger,
  float: Number.isFinite,
}

/**
 * The properties of deposits. A roll follows from the seed and the deposit's place, so it is made when asked for
 * and costs no memory; only values that were set afterwards are kept.
 */
export class Properties {
  constructor(
    private readonly store: DepositStore,
    private readonly seed: string,
    private readonly symmetry?: Symmetry,
  ) {}

  /** Every property of the deposit at an anchor, or of one resource in it. */
  all(anchor: number, resource?: string): Values {
    const { catalogue, extras } = this.store
    const owner = this.ownerOf(anchor, resource)
    const kind = this.store.kindAt(anchor)
    const given: NodeSettings['properties'] = (owner ? catalogue.settings.resources[owner] : kind.node)
      .properties
    const { serial = 0, changed = [] } = extras.get(anchor) ?? {}
    const values: Values = {}
    for (const name of sortedNames(Object.keys(given ?? {}))) {
      const value = given?.[name] as NonNullable<typeof given>[string]
      if (typeof value !== 'object') {
        values[name] = value
        continue
      }
      const stream = new Stream(
        this.seed,
        `property:${serial ? anchor : this.firstCopyOf(anchor)}:${serial}:${owner}:${name}`.toLowerCase(),
      )
      const [low, high] = value
      const isWhole = catalogue.settings.properties[name].type === 'int'
      values[name] = isWhole ? stream.between(low, high) : blend(low, high, stream.next())
    }
    for (const [whose, name, value] of changed) if (whose === owner) values[name] = value
    return values
  }

  /** One property; undefined if it is defined but this deposit does not carry it. */
  get(anchor: number, name: string, resource?: string): PropertyValue | undefined {
    this.definition(name)
    const values = this.all(anchor, resource)
    return Object.hasOwn(values, name) ? values[name] : undefined
  }

  /** Sets a mutable property to a value of its type. */
  set(anchor: number, name: string, value: PropertyValue, resource?: string): void {
    const { type, mutable } = this.definition(name)
    if (!mutable)
      throw new TypeError(`The property "${name}" cannot be set. Add "mutable": true to properties.${name}.`)
    if (!FITS_TYPE[type](value)) {
      const shown = typeof value === 'string' ? JSON.stringify(value) : String(value)
      throw new TypeError(`The property "${name}" takes a value of type ${type}, not ${shown}.`)
    }
    const owner = this.ownerOf(anchor, resource)
    const extras = this.store.extras.get(anchor)
    const kept = extras?.changed?.filter(([whose, other]) => whose !== owner || other !== name) ?? []
    this.store.extras.set(anchor, { ...extras, changed: [...kept, [owner, name, value]] })
  }

  /** On a symmetric map a generated deposit rolls as the first of its symmetric copies does, so that all are the same. */
  private firstCopyOf(anchor: number): number {
    const { symmetry, store } = this
    let first = anchor
    for (let turn = 1; symmetry && turn < symmetry.order; turn++)
      for (const index of store.cellsAt(anchor)) first = Math.min(first, symmetry.copy(index, turn))
    return first
  }

  private definition(name: string): { type: keyof typeof FITS_TYPE; mutable: boolean } {
    const { properties } = this.store.catalogue.settings
    if (typeof name === 'string' && Object.hasOwn(properties, name)) return properties[name]
    const defined = Object.keys(properties).join(', ') || 'none'
    throw new RangeError(
      `There is no property "${name}" (defined: ${defined}). Define it under "properties".`,
    )
  }

  /** The resource whose properties are meant, or '' for the node's. A plain deposit is its resource. */
  private ownerOf(anchor: number, resource?: string): string {
    const kind = this.store.kindAt(anchor)
    if (resource === undefined) return kind.isResource ? kind.name : ''
    if (typeof resource === 'string' && Object.hasOwn(kind.node.yields, resource)) return resource
    const yielded = Object.keys(kind.node.yields).join(', ') || 'nothing'
    throw new RangeError(`A ${kind.name} holds no "${resource}": it yields ${yielded}.`)
  }
}

/** A point between two numbers, which neither overflows nor rounds past an end. */
function blend(low: number, high: number, share: number): number {
  return Math.max(low, Math.min(high, low * (1 - share) + high * share))
}
