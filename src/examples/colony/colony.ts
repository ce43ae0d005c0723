import { generateWorld, loadWorld, parseSettings, saveWorld, type Cell, type World } from 'hexlode'

export const GOAL = { food: 120, days: 50 }
export const FARM_WOOD = 4
const SIGHT = 3

const settings = parseSettings({
  map: { width: 18, height: 14, terrain: 'island' },
  terrains: { forest: { cost: 2 }, hills: { cost: 2 } },
  builtInResources: false,
  resources: {
    wood: { limit: 60, min: 20, where: { terrain: ['forest', 'hills'] }, refill: { every: 6 } },
    food: { limit: 60, weight: 0 },
  },
  nodes: { farm: { where: { terrain: ['plains'] } }, berries: { yields: { food: [4, 8] } } },
  sites: [
    { node: 'wood', count: 2, where: { fromStart: [1, 3] }, buffer: 0 },
    { node: 'berries', count: 4, buffer: 0 },
  ],
  spawners: [{ every: 8, weights: { berries: 1 }, decay: { after: 20 } }],
})

/** The rules, with no Phaser. Hexlode keeps the island and what grows on it, and `state` is all that the game adds. */
export class Colony {
  constructor(
    readonly world: World,
    readonly state = { scout: world.starts[0], wood: 0, food: 0, seen: {} as Record<string, true> },
  ) {
    this.lookAround()
  }

  static land(seed?: string): Colony {
    const world = generateWorld(settings, { seed })
    if (world.town) world.setTerrain(world.town, 'plains') // Nobody lives here yet.
    return new Colony(world)
  }

  static load(text: string): Colony {
    const { world, state } = JSON.parse(text)
    return new Colony(loadWorld(world), state)
  }

  save(): string {
    return JSON.stringify({ world: saveWorld(this.world), state: this.state })
  }

  clone(): Colony {
    return new Colony(this.world.clone(), structuredClone(this.state))
  }

  get farms(): Cell[] {
    return this.world.deposits().flatMap(({ node, cells }) => (node === 'farm' ? cells : []))
  }

  get outcome(): 'won' | 'lost' | undefined {
    if (this.state.food >= GOAL.food) return 'won'
    return this.world.ticks >= GOAL.days ? 'lost' : undefined
  }

  fogAt(cell: Cell): 'clear' | 'dim' | 'hidden' {
    if (!this.state.seen[String(cell)]) return 'hidden'
    return this.world.distance(cell, this.state.scout) <= SIGHT ? 'clear' : 'dim'
  }

  /** The quickest way over the hexes that the scout has seen. Its cost is in days. */
  wayTo(goal: Cell): ReturnType<World['path']> {
    return this.world.path(this.state.scout, goal, { cost: (cell) => this.daysToEnter(cell) })
  }

  /** Moves the scout to a neighbouring hex, and gathers what grows there. */
  step(cell: Cell): void {
    this.state.scout = cell
    this.lookAround()
    this.pass(this.daysToEnter(cell))
  }

  whyNoFarm(): string | undefined {
    if (this.world.whyNot('farm', this.state.scout)) return 'A farm needs empty plains. Walk to some.'
    return this.state.wood < FARM_WOOD ? `A farm takes ${FARM_WOOD} wood. Walk to some trees.` : undefined
  }

  buildFarm(): void {
    this.world.place('farm', this.state.scout)
    this.state.wood -= FARM_WOOD
    this.pass(1)
  }

  /** Each day the scout gathers, each farm gives one food, and the island grows. */
  pass(days: number): void {
    const { world, state } = this
    for (let day = 0; day < days && !this.outcome; day++) {
      state.food += this.farms.length
      world.tick({ occupied: [state.scout] })
      for (const good of ['wood', 'food'] as const)
        if (world.depositAt(state.scout)?.yields[good]) state[good] += world.take(state.scout, good)
    }
  }

  private daysToEnter(cell: Cell): number {
    const { walkable, cost } = this.world.terrainDefinition(this.world.terrainAt(cell) as string)
    return walkable && this.state.seen[String(cell)] ? cost : Infinity
  }

  private lookAround(): void {
    for (const cell of this.world.visibleFrom(this.state.scout, SIGHT)) this.state.seen[String(cell)] = true
  }
}
