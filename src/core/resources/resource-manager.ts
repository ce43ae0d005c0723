import { pickSeed } from '../random/pick-seed.js'
import { seedText } from '../random/seed-text.js'
import { NO_PICK, Stream, sumUp } from '../random/stream.js'
import { requireChecked } from '../settings/require-checked.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import { MOST_UNITS, resourceNames, type Kind } from './catalogue.js'
import { ignoredSettings } from './ignored-settings.js'

/** What one hex is given. */
export interface Allocation {
  /** The resource's name. */
  readonly type: string
  /** Units: 1, 2 or 3. */
  readonly amount: number
  /** The key of its texture, such as `Resource_Wood_Two`. */
  readonly prefab: string
  /** @internal The resource's position in `resources`. Not enumerable. */
  readonly resource: number
}

const AMOUNT_WORDS = ['One', 'Two', 'Three']

/** The key of the texture for 1 to 3 units of a resource. */
export function prefabKey(type: string, amount: number): string {
  return `Resource_${type.charAt(0).toUpperCase()}${type.slice(1)}_${AMOUNT_WORDS[amount - 1]}`
}

/** All that a manager reads from settings, as text that can be compared. */
export function rulesOf({ resources, allocateChance }: Settings): string {
  return JSON.stringify([resources, allocateChance])
}

/** The allocator, and the one ledger in which every unit on the map is booked. */
export class ResourceManager {
  private static live: ResourceManager | undefined

  /** The manager that was installed for the page's map. */
  static get instance(): ResourceManager {
    if (ResourceManager.live) return ResourceManager.live
    throw new Error(
      'No ResourceManager is installed. Call ResourceManager.install(new ResourceManager(settings)).',
    )
  }

  /** Makes a manager the singleton. If one is live already, this throws and leaves that one alone. */
  static install(manager: ResourceManager): ResourceManager {
    if (!(manager instanceof ResourceManager)) {
      throw new TypeError('This is not a ResourceManager. Install new ResourceManager(settings).')
    }
    if (ResourceManager.live) {
      throw new Error(
        'A ResourceManager is already installed. Call ResourceManager.release() before a new map.',
      )
    }
    return (ResourceManager.live = manager)
  }

  /** Lets go of the singleton, if there is one. */
  static release(): void {
    ResourceManager.live = undefined
  }

  /** The seed of the settings, or the one picked for want of it. */
  readonly seed: string
  /** The names of the resources: wood, stone and gold unless they are turned off, then any others. */
  readonly resources: readonly string[]
  /** The most units of each resource that can be booked at one time. */
  readonly limits: Readonly<Record<string, number>>
  /** The settings that only a world applies, and `allocateResource` does not: `resources.gold.where`, `sites`. */
  readonly ignoredSettings: readonly string[]
  /** @internal What it read from its settings, which may have been edited since. */
  readonly rules: string
  /** `limits`, by position in `resources`. */
  private readonly most: readonly number[]
  private readonly weights: readonly number[]
  private readonly chance: number
  /** @internal Every possible result, by resource and amount. Made once, so that allocating makes no garbage. */
  readonly allocations: readonly Allocation[][]
  /** The ledger: units of each resource still under its limit. */
  private room: number[]
  /** `weights`, with 0 for each resource at its limit. */
  private readonly openWeights: Float64Array
  private readonly openSums: number[] = []
  private openCount = 0
  /** @internal Where the rule's draws come from. With `steady`, the scatter puts in one with draws for each hex. */
  stream: Stream

  constructor(readonly settings: Settings) {
    requireChecked(settings)
    this.seed = seedText(settings.seed ?? pickSeed())
    this.rules = rulesOf(settings)
    this.resources = resourceNames(settings)
    this.most = this.resources.map((name) => settings.resources[name].limit)
    this.limits = Object.freeze(Object.fromEntries(this.resources.map((name, at) => [name, this.most[at]])))
    this.ignoredSettings = ignoredSettings(settings)
    this.weights = this.resources.map((name) => settings.resources[name].weight)
    this.chance = settings.allocateChance
    this.allocations = this.resources.map((type, resource) =>
      AMOUNT_WORDS.map((_, less) => {
        const allocation = { type, amount: less + 1, prefab: prefabKey(type, less + 1) }
        return Object.freeze(Object.defineProperty(allocation, 'resource', { value: resource })) as Allocation
      }),
    )
    this.room = [...this.most]
    this.openWeights = new Float64Array(this.resources.length)
    this.stream = new Stream(this.seed, 'allocate')
    this.reweigh()
  }

  /**
   * Decides what one hex gets, and books it.
   * @param allows Which resources may lie on this hex, by position in `resources`. All, if left out.
   */
  allocateResource(allows?: (resource: number) => boolean): Allocation | null {
    const { stream } = this
    // 1. If every resource is at its limit, nothing.
    if (this.exhausted) return null
    // 2. Go on with the allocation chance.
    if (stream.draw() >= this.chance) return null
    // 3. Pick among the resources still under their limit, by weight.
    const resource = allows ? stream.weightedAmong(this.openWeights, allows) : stream.pick(this.openSums)
    if (resource === NO_PICK) return null
    // 4. Give 1, 2 or 3 units, or exactly the last few.
    const amount = this.drawAmount(resource, stream)
    // 5. Book them.
    this.book(resource, amount)
    return this.allocations[resource][amount - 1]
  }

  /** Units of each resource that are booked now. */
  get totals(): Record<string, number> {
    return Object.fromEntries(this.resources.map((name, resource) => [name, this.placed(resource)]))
  }

  /** Whether `allocateResource` has nothing left to give. */
  get exhausted(): boolean {
    return this.openCount === 0
  }

  /** @internal Units of a resource on the map. */
  placed(resource: number): number {
    return this.most[resource] - this.room[resource]
  }

  /** @internal Units of a resource that its limit still allows. */
  remaining(resource: number): number {
    return this.room[resource]
  }

  /** @internal The amount of a plain deposit of a resource that is under its limit. */
  drawAmount(resource: number, stream: Stream): number {
    const room = this.room[resource]
    return room <= MOST_UNITS ? room : 1 + stream.below(MOST_UNITS)
  }

  /** @internal Whether the limits leave room for the least that some copies of a kind yield. */
  affords(kind: Kind, copies = 1): boolean {
    return kind.yields.every(({ resource, low }) => low * copies <= this.room[resource])
  }

  /** @internal Units for each copy of a new deposit that it `affords`, in the order of the kind's yields. */
  drawYields(kind: Kind, stream: Stream, copies = 1): number[] {
    return kind.yields.map(({ resource, low, high }) => {
      const most = Math.min(high, Math.floor(this.room[resource] / copies))
      return kind.isResource ? Math.min(most, this.drawAmount(resource, stream)) : stream.between(low, most)
    })
  }

  /** @internal Books units that reach the map; a negative number gives units back. */
  book(resource: number, units: number): void {
    const before = this.room[resource]
    const after = before - units
    if (after < 0 || after > this.most[resource]) {
      throw new RangeError(
        `${this.resources[resource]} would stand at ${this.most[resource] - after} units, ` +
          `outside 0 to its limit of ${this.most[resource]}.`,
      )
    }
    this.room[resource] = after
    if (before === 0 || after === 0) this.reweigh()
  }

  /** @internal Empties the ledger and starts the draws again, for a new attempt at a map. */
  restart(seed: string): void {
    this.room = [...this.most]
    this.stream = new Stream(seed, 'allocate')
    this.reweigh()
  }

  private reweigh(): void {
    this.weights.forEach(
      (weight, resource) => (this.openWeights[resource] = this.room[resource] > 0 ? weight : 0),
    )
    sumUp(this.openWeights, this.openSums)
    this.openCount = this.openWeights.filter((weight) => weight > 0).length
  }
}
