import { NO_CELL, type Cell } from '../hex/board.js'
import { NO_PICK, Stream, type StreamState } from '../random/stream.js'
import type { Kind } from '../resources/catalogue.js'
import { regionOf, type Region } from '../resources/rules/areas.js'
import { compileWhere, type Check } from '../resources/rules/conditions.js'
import { Place, type PlacementContext } from '../resources/rules/placement-context.js'
import type { SpawnerSettings } from '../settings/schema/spawner-schema.js'
import { boundsOf } from '../settings/schema/values.js'
import { chosen, type Chosen } from './choice.js'
import { distributions, type DistributionDefinition } from './distributions.js'
import { fieldOf, nextAnchor, noteRefusal, sizeOf, whyNoPlace, type Search } from './search.js'
import { spawnKinds, type SpawnKindDefinition } from './spawn-kinds.js'
import { spawnerName, spawnWeights } from './spawner-plan.js'
import type { SpawningWorld } from './spawning-world.js'

/** What a spawner remembers between ticks, as plain data. */
export interface SpawnerState {
  stream: StreamState
  search?: Search
  /** Where `every` is a range, the tick of the next spawn. */
  due?: number
}

/** What a spawner needs from the `Spawning` that runs it. */
export interface SpawnerHost {
  /** Keep new deposits off explorers, their ways out, and the hexes of deposits that will refill. */
  checks: readonly Check[]
  /** How many of a spawner's deposits are alive. */
  alive(spawner: number): number
  /** Books and lays a deposit whose place has been judged. */
  lay(spawner: Spawner, kind: Kind, anchor: number): void
}

/** One entry of `spawners` at work: it draws a node and looks for its place. */
export class Spawner {
  readonly name: string
  readonly settings: SpawnerSettings
  readonly stream: Stream
  private search?: Search
  private due?: number
  /** Hexes that may still be examined in this tick. */
  private work = 0
  private readonly context: PlacementContext
  private readonly weights: number[]
  private readonly distribution: Chosen<DistributionDefinition>
  private readonly spawnKind: Chosen<SpawnKindDefinition>
  /** By area: its own region, then that of `where`. */
  private readonly regions: Region[][]
  /** By kind and area, made when first needed. */
  private readonly checks = new Map<number, Check[]>()

  constructor(
    private readonly world: SpawningWorld,
    readonly position: number,
    private readonly host: SpawnerHost,
    state?: SpawnerState,
  ) {
    const settings = (this.settings = world.settings.spawners[position])
    this.context = world.placer.context
    this.name = spawnerName(settings, position)
    this.stream = new Stream(world.clock.seed, `spawner:${this.name}`, state?.stream)
    this.search = structuredClone(state?.search)
    this.due = state?.due ?? this.rollDue()
    this.weights = spawnWeights(settings, world.catalogue)
    this.distribution = chosen(distributions, settings.distribution)
    this.spawnKind = chosen(spawnKinds, settings.kind)
    this.regions = (settings.areas ?? [undefined]).map((listed) =>
      [listed?.area, settings.where?.area].flatMap((area) => (area ? [regionOf(area, this.context)] : [])),
    )
  }

  get state(): SpawnerState {
    const { stream, search, due } = this
    return { stream: stream.state(), ...(search && { search: structuredClone(search) }), ...(due && { due }) }
  }

  /** Begins a search if it is time to, and goes on with any. Returns the reason if a spawn is given up. */
  tick(): string | undefined {
    this.work = this.settings.workPerTick
    const now = this.world.clock.ticks
    const isDue = this.due === undefined ? now % boundsOf(this.settings.every)[0] === 0 : now >= this.due
    if (isDue) this.due = this.rollDue()
    if (!this.search && !isDue) return undefined
    const begun = this.search ?? this.begin()
    if (typeof begun === 'string') return begun
    this.search = undefined
    return this.pursue(begun)
  }

  private rollDue(): number | undefined {
    const [shortest, longest] = boundsOf(this.settings.every)
    return shortest < longest ? this.world.clock.ticks + this.stream.between(shortest, longest) : undefined
  }

  private begin(): Search | string {
    const { settings, stream, world } = this
    const { kinds } = world.catalogue
    if (this.isFull()) return `its limit of ${settings.limit} alive is reached`
    const kind = stream.weightedAmong(this.weights, (id) => this.hasRoomFor(kinds[id]))
    if (kind === NO_PICK) return 'the limits leave no room for anything that it spawns'
    const area = settings.areas ? stream.weighted(settings.areas.map(({ weight }) => weight)) : 0
    if (area === NO_PICK) return 'every area has a weight of 0'
    const field = fieldOf(this.context, this.regions[area], settings.where ?? {}, kinds[kind].size, stream)
    if (field) return { kind, area, field, offset: stream.below(sizeOf(field)), examined: 0, refusals: [] }
    return settings.where?.playerWithin === undefined ? 'its area holds no hex' : 'no explorer is near enough'
  }

  private pursue(search: Search): string | undefined {
    const { world, context } = this
    const kind = world.catalogue.kinds[search.kind]
    const checks = this.checksFor(kind, search.area)
    const time = checks.find(({ name }) => name === 'time')
    if (time && !time.holds(new Place(world.board, kind, 0))) return `it is ${time.refusal.reason}`
    if (!this.hasRoomFor(kind)) return `the limits no longer leave room for ${kind.name}`
    while (this.work > 0) {
      const anchor = nextAnchor(search, this.distribution, this.stream, context)
      if (anchor === undefined) return `${kind.name} found no place in ${whyNoPlace(search)}`
      this.work--
      const reason =
        anchor === NO_CELL ? 'off the map' : world.placer.refusal(kind, anchor, { checks })?.reason
      if (reason === undefined) return this.lay(kind, anchor, search.area)
      noteRefusal(search, reason)
    }
    this.search = search
    return undefined
  }

  private lay(found: Kind, foundAt: number, area: number): string | undefined {
    const { world, host, spawnKind } = this
    let [laid, isOver] = [0, false]
    const add = (node: string, cell: Cell): boolean => {
      const [kind, anchor] = [world.catalogue.kind(node), world.board.indexOf(cell)]
      if (isOver || anchor === NO_CELL || this.isFull() || !this.hasRoomFor(kind)) return false
      const isJudged = laid === 0 && kind === found && anchor === foundAt
      if (!isJudged && this.work-- <= 0) return false
      if (!isJudged && world.placer.refusal(kind, anchor, { checks: this.checksFor(kind, area) }))
        return false
      host.lay(this, kind, anchor)
      laid++
      return true
    }
    const spawn = { node: found.name, cell: world.board.cell(foundAt), add }
    try {
      spawnKind.entry.lay(spawnKind.options, spawn, this.stream, this.context)
    } finally {
      // A plugin that kept `add` could otherwise lay deposits between ticks, which no event would tell of.
      isOver = true
    }
    return laid > 0 ? undefined : `the spawn kind ${spawnKind.name} laid nothing`
  }

  private isFull(): boolean {
    return this.host.alive(this.position) >= this.settings.limit
  }

  private hasRoomFor(kind: Kind): boolean {
    return this.world.manager.affords(kind)
  }

  private checksFor(kind: Kind, area: number): Check[] {
    const key = kind.id * this.regions.length + area
    let checks = this.checks.get(key)
    if (checks) return checks
    const { where, areas } = this.settings
    const setting = `spawners[${this.position}]`
    checks = [
      ...compileWhere({ area: areas?.[area].area }, `${setting}.areas[${area}]`, this.context, kind.name),
      ...compileWhere(where, `${setting}.where`, this.context, kind.name),
      ...this.host.checks,
    ]
    this.checks.set(key, checks)
    return checks
  }
}
