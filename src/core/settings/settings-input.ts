// Written from the schema by `npm run schema`. Edit the schema, and not this file.
import type { Terrain } from './terrains.js'

/** Settings as they are written, before `parseSettings` checks them and fills in their defaults. */
export interface SettingsInput {
  /** Where an editor finds this schema. */
  $schema?: string
  /** The version of this file format. Default: `1`. */
  version?: 1
  /** The kinds of resource, built in and added, with their limits. */
  resources?: {
    wood?: ResourceInput
    stone?: ResourceInput
    gold?: ResourceInput
    [name: string]: ResourceInput | undefined
  }
  /** Unless this is false, the three built-in resources exist beside the listed ones. */
  builtInResources?: boolean
  /** The chance that a hex gets a deposit while a limit has room. Default: `0.7`. */
  allocateChance?: number | `${number}%`
  /** The same seed gives the same world. Left out, one is picked. */
  seed?: string | number
  /** The order in which hexes ask for a deposit. Default: `"shuffled"`. */
  order?: 'shuffled' | 'scan'
  /** Each hex has draws of its own, so a changed limit changes only the hexes that it must. */
  steady?: boolean
  /** Terrains that you add, and changes to the built-in ones. */
  terrains?: {
    water?: TerrainInput
    mountain?: TerrainInput
    plains?: TerrainInput
    forest?: TerrainInput
    hills?: TerrainInput
    desert?: TerrainInput
    town?: TerrainInput
    [name: string]: TerrainInput | undefined
  }
  /** The size and terrain of the map. */
  map?: MapInput
  /** Starts to place: 1, or as many as the map gives. */
  players?: number
  /** Properties that deposits can carry. */
  properties?: Record<
    string,
    {
      /** The kind of value. */
      type: 'bool' | 'string' | 'int' | 'float'
      /** Whether a program may set it after generation. Default: `false`. */
      mutable?: boolean
    }
  >
  /** Named kinds of deposit, for a site, a table, a spawner or your program to place. */
  nodes?: Record<string, NodeInput>
  /** Ore tables, by terrain. */
  tables?: {
    water?: TableInput
    mountain?: TableInput
    plains?: TableInput
    forest?: TableInput
    hills?: TableInput
    desert?: TableInput
    town?: TableInput
    [name: string]: TableInput | undefined
  }
  /** Deposits placed in exact numbers. */
  sites?: readonly SiteInput[]
  /** Moves deposits until the starts have equal access. */
  fairness?: {
    /** What is balanced: access by distance (the default), or what each start can get first. */
    measure?: 'access' | 'race'
    /** The largest spread allowed between the starts' access. Default: `0.05`. */
    tolerance?: number | `${number}%`
    /** Refuse an unfair map, rather than keep the best with a warning. Default: `true`. */
    strict?: boolean
  }
  /** What grows and fades during play. */
  spawners?: readonly SpawnerInput[]
  /** The rivals' skill, the costs and the turn limit. */
  game?: {
    /** The bots' skill: one for all, or a list that they take in turn. Default: `"normal"`. */
    rivals?: 'easy' | 'normal' | 'hard' | readonly ('easy' | 'normal' | 'hard')[]
    /** The turn on which the best score wins. Left out, it follows the map. */
    turnLimit?: number
    /** The units that an explorer can carry. Default: `6`. */
    pack?: number
    /** The units that the town takes for one. Default: `2`. */
    tradeRate?: number
    /** What things cost. Any that is left out follows the limits. */
    costs?: {
      /** The units that each stage of the camp takes. */
      stages?: readonly [Record<string, number>, Record<string, number>, Record<string, number>]
      /** The price of a bigger pack. */
      pack?: Record<string, number>
      /** The price of boots, which double the hexes walked in a turn. */
      boots?: Record<string, number>
      /** The price of a pick, which harvests three units in a turn. */
      pick?: Record<string, number>
    }
    /** Scales the price of each upgrade that costs does not set. Left out, 1. */
    upgradePrice?: number
    /** The message of the day, shown to each player of a shared world. */
    motd?: string
  }
  /** The rules of a shared world: its pace, lobby, bots and seats. */
  server?: {
    /** The seconds in one turn, to the nearest fifth. Left out, 0.2. */
    turnSeconds?: number
    /** With this, a round starts only once its players are ready. */
    lobby?: {
      /** The seconds counted down before a round. Left out, 3. */
      countdown?: number
      /** The most seconds for which a player who is ready waits for those who are not. Left out, 45. */
      wait?: number
    }
    /** The skill of the bots that fill empty starts. Left out, there are none. */
    bots?: 'easy' | 'normal' | 'hard'
    /** The most seats that players at one network address may hold. Left out, there is no cap. */
    seatsPerAddress?: number
  }
}

interface ResourceInput {
  /** The most units on the map at one time; 0 turns it off. Default: `20`. */
  limit?: number
  /** Units guaranteed on a new map. Default: `0`. */
  min?: number
  /** How often it is picked, beside the other resources. Default: `1`. */
  weight?: number
  /** Where it may lie, in any deposit. */
  where?: WhereInput
  /** A value or range for each property, rolled in each deposit. */
  properties?: Record<string, boolean | string | number | readonly [number, number]>
  /** Images for one, two and three units. */
  sprites?: readonly [string, string, string]
  /** A harvested deposit regains its units where it lies, within the limit. */
  refill?: {
    /** The ticks that one unit takes to come back. */
    every: number
  }
  /** Any JSON of your own, which the world hands back in its definitions. */
  data?: unknown
}

interface WhereInput {
  /** Every hex is on one of these. */
  terrain?: readonly Terrain[]
  /** Every hex is inside this area. */
  area?: AreaInput
  /** Hexes to the town, or to the map's centre if there is none. */
  fromTown?: number | readonly [number, number]
  /** Hexes to the nearest start. */
  fromStart?: number | readonly [number, number]
  /** The walks to it from its two nearest starts differ by at most this. */
  contested?: number
  /** The least distance to any other deposit of the same node. */
  spacing?: number
  /** What the nearby hexes hold. */
  around?: {
    /** How far to look. Default: `1`. */
    radius?: number
    /** The terrains and nodes to count. */
    of: readonly string[]
    /** At least this many hexes; 1 if no bound is given. */
    min?: number
    /** At most this many hexes. */
    max?: number
    /** At least this share of the nearby hexes. */
    minShare?: number | `${number}%`
    /** At most this share of the nearby hexes. */
    maxShare?: number | `${number}%`
  }
  /** These conditions do not all hold. */
  not?: WhereInput
  [registered: `${string}:${string}`]: unknown
}

interface AreaInput {
  /** The hexes within a radius of a cell. */
  circle?: {
    center: readonly [number, number]
    radius: number
  }
  /** The hexes between two corners, both included. */
  rectangle?: {
    from: readonly [number, number]
    to: readonly [number, number]
  }
  /** One hex, as [col, row]. */
  hex?: readonly [number, number]
  [registered: `${string}:${string}`]: unknown
}

interface TerrainInput {
  /** The terrain whose values and art it starts from. Left out, what its name means, or plains. */
  like?: Terrain
  /** Whether explorers cross it. */
  walkable?: boolean
  /** The turns that entering it takes. */
  cost?: number
  /** Whether it holds deposits. If it is not walkable, only those that name it lie there. */
  deposits?: boolean
  /** The colour of its generated tile, such as "#cfd8d4". */
  color?: string
  /** Images of its tile. */
  sprites?: readonly string[]
  /** Its mark in drawn rows. Left out, a free letter of its name. */
  letter?: string
  /** On a generated map, the share of another terrain that it takes over, in patches. */
  covers?: Record<string, number | `${number}%`>
  /** The names or tile ids that mean this terrain in an imported map. */
  tiles?: readonly (string | number)[]
  /** Any JSON of your own, which the world hands back in its definitions. */
  data?: unknown
}

interface MapInput {
  /** Columns: 15 unless set or drawn. */
  width?: number
  /** Rows: 11 unless set or drawn. */
  height?: number
  /** Which way the hexes stand. Default: `"pointy"`. */
  orientation?: 'pointy' | 'flat'
  /** A kind of generated map, or rows: of letters (~ ^ . f h d T, starts 1 to 9), or lists of names. Default: `"island"`. */
  terrain?:
    | 'island'
    | 'plains'
    | 'continents'
    | 'archipelago'
    | readonly (string | readonly (string | number | null)[])[]
  /** The share of a generated map that is land. */
  land?: number | `${number}%`
  /** The outline of the map: a rectangle unless set. Outside it there is no hex. */
  shape?: 'rectangle' | 'hexagon'
  /** With false, starts and deposits may lie on land that is cut off from the rest. */
  connected?: boolean
  /** The starts, each as [col, row]. */
  starts?: readonly (readonly [number, number])[]
  /** Terrain, starts and deposits repeat: left and right, or around the centre. */
  symmetry?: 'mirror' | 'rotate'
}

interface NodeInput {
  /** The name that players see. */
  name?: string
  /** Units of each resource. */
  yields?: Record<string, number | readonly [number, number]>
  /** Its footprint, as [columns, rows]. Default: `[1,1]`. */
  size?: readonly [number, number]
  /** A value or range for each property, rolled in each deposit. */
  properties?: Record<string, boolean | string | number | readonly [number, number]>
  /** Where it may lie. */
  where?: WhereInput
  /** Its image. */
  sprite?: string
  /** A harvested deposit regains its units where it lies, within the limit. */
  refill?: {
    /** The ticks that one unit takes to come back. */
    every: number
  }
  /** Any JSON of your own, which the world hands back in its definitions. */
  data?: unknown
}

interface TableInput {
  /** The weight of an empty hex. Default: `0`. */
  nothing?: number
  /** The weight of each node or resource. */
  weights?: Record<string, number>
  /** Change it to reroll this terrain's ore alone. */
  seed?: string | number
}

interface SiteInput {
  /** The node or resource to place. */
  node: string
  /** How many to place. Default: `1`. */
  count?: number | readonly [number, number]
  /** Place that many for every start, with the same yields for each. */
  perStart?: boolean
  /** Places about this far from the town, or with perStart from the start, are much more likely. */
  preferredDistance?: number
  /** Hexes kept free between it and any other deposit. Default: `1`. */
  buffer?: number
  /** Deposits in each placement, as one vein. Default: `1`. */
  cluster?: number | readonly [number, number]
  /** Where it may lie. */
  where?: WhereInput
}

interface SpawnerInput {
  /** Its name in messages. */
  name?: string
  /** The ticks between spawns. A range is rolled for each wait. Default: `10`. */
  every?: number | readonly [number, number]
  /** The most of its own deposits alive at once. Default: `5`. */
  limit?: number
  /** The weight of each node or resource. Left out, the resources by their own weights. */
  weights?: Record<string, number>
  /** Where, and when, it may place. */
  where?: PlayWhereInput
  /** Areas to place in, of which each spawn draws one by weight. */
  areas?: readonly {
    /** A part of the map. */
    area: AreaInput
    /** How often it is picked, beside the other areas. Default: `1`. */
    weight?: number
  }[]
  /** How places are drawn: evenly, or gaussian around the area's centre. Default: `"even"`. */
  distribution?:
    | 'even'
    | 'gaussian'
    | {
        even?: Record<string, never>
        gaussian?: {
          /** The standard deviation, as a share of the area's radius. Default: `0.4`. */
          spread?: number
        }
        [registered: `${string}:${string}`]: unknown
      }
    | Readonly<Record<string, unknown>>
    | (string & {})
  /** What one spawn lays: a single deposit, or a cluster. Default: `"single"`. */
  kind?:
    | 'single'
    | 'cluster'
    | {
        single?: Record<string, never>
        cluster?: {
          /** The most deposits, side by side. Default: `[2,4]`. */
          size?: number | readonly [number, number]
        }
        [registered: `${string}:${string}`]: unknown
      }
    | Readonly<Record<string, unknown>>
    | (string & {})
  /** The worlds that it runs in; a solo game is "main". Left out, all. */
  worlds?: readonly (
    | string
    | {
        /** The world of this name. */
        named?: string
        /** Every world whose name starts with this. */
        prefix?: string
        [registered: `${string}:${string}`]: unknown
      }
    | Readonly<Record<string, unknown>>
  )[]
  /** The most hexes examined in one tick. A longer search goes on in the next. Default: `500`. */
  workPerTick?: number
  /** How a large node appears. */
  build?: {
    /** The order in which a large node's hexes appear. Default: `"from-center"`. */
    order?:
      | 'from-center'
      | 'to-center'
      | 'random'
      | {
          'from-center'?: Record<string, never>
          'to-center'?: Record<string, never>
          random?: Record<string, never>
          [registered: `${string}:${string}`]: unknown
        }
      | Readonly<Record<string, unknown>>
      | (string & {})
    /** The hexes of a large node that appear in one tick. Default: `1`. */
    perTick?: number
  }
  /** How its deposits fade. Left out, they stay. */
  decay?: {
    /** The ticks for which a finished deposit stays. */
    after: number
    /** The order in which a large node's hexes go. Default: `"to-center"`. */
    order?:
      | 'from-center'
      | 'to-center'
      | 'random'
      | {
          'from-center'?: Record<string, never>
          'to-center'?: Record<string, never>
          random?: Record<string, never>
          [registered: `${string}:${string}`]: unknown
        }
      | Readonly<Record<string, unknown>>
      | (string & {})
    /** The hexes of a large node that go in one tick. Default: `1`. */
    perTick?: number
    /** What sets the timer again. */
    resetOn?: readonly {
      /** What sets the timer: harvest, enter or timer. */
      on:
        | 'harvest'
        | 'enter'
        | 'timer'
        | {
            harvest?: Record<string, never>
            enter?: Record<string, never>
            timer?: Record<string, never>
            [registered: `${string}:${string}`]: unknown
          }
        | Readonly<Record<string, unknown>>
        | (string & {})
      /** The ticks that are then left. Left out, as many as "after". */
      to?: number
      /** For a timer: the ticks between its firings. */
      every?: number
      /** It fires only while this holds for the deposit. */
      where?: PlayWhereInput
    }[]
  }
}

interface PlayWhereInput {
  /** Every hex is on one of these. */
  terrain?: readonly Terrain[]
  /** Every hex is inside this area. */
  area?: AreaInput
  /** Hexes to the town, or to the map's centre if there is none. */
  fromTown?: number | readonly [number, number]
  /** Hexes to the nearest start. */
  fromStart?: number | readonly [number, number]
  /** The walks to it from its two nearest starts differ by at most this. */
  contested?: number
  /** The least distance to any other deposit of the same node. */
  spacing?: number
  /** What the nearby hexes hold. */
  around?: {
    /** How far to look. Default: `1`. */
    radius?: number
    /** The terrains and nodes to count. */
    of: readonly string[]
    /** At least this many hexes; 1 if no bound is given. */
    min?: number
    /** At most this many hexes. */
    max?: number
    /** At least this share of the nearby hexes. */
    minShare?: number | `${number}%`
    /** At most this share of the nearby hexes. */
    maxShare?: number | `${number}%`
  }
  /** An explorer is this near. For spawners and triggers. */
  playerWithin?: number
  /** The tick modulo the period is in this range. For spawners and triggers. */
  time?: {
    period: number
    from: number
    to: number
  }
  /** These conditions do not all hold. */
  not?: PlayWhereInput
  [registered: `${string}:${string}`]: unknown
}
