import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import type { ExtensionKind } from '../registry.js'
import { byName, name, rangeOf, reference, weight } from './values.js'
import { areaSchema, playWhereSchema } from './where-schema.js'

/** A built-in or registered extension: its name alone, or `{ name: options }`. */
export type Choice = string | Readonly<Record<string, unknown>>

const none = s.object({})

/** The options of each built-in distribution. */
export const distributionOptions = {
  even: none,
  gaussian: s.object({
    spread: s
      .number()
      .min(0.01)
      .max(2)
      .default(0.4)
      .describe("The standard deviation, as a share of the area's radius."),
  }),
}

/** The options of each built-in spawn kind. */
export const spawnKindOptions = {
  single: none,
  cluster: s.object({
    size: rangeOf(s.whole(1, CEILINGS.cluster)).default([2, 4]).describe('The most deposits, side by side.'),
  }),
}

/** The options of each built-in sorter. */
export const sorterOptions = { 'from-center': none, 'to-center': none, random: none }

/** The options of each built-in trigger. */
export const triggerOptions = { harvest: none, enter: none, timer: none }

/** The options of each built-in world filter. */
export const worldFilterOptions = {
  named: name.describe('The world of this name.'),
  prefix: name.describe('Every world whose name starts with this.'),
}

function withOptions(extensions: ExtensionKind, builtIn: s.Shape): s.Schema<Choice> {
  return s.partialObject(builtIn).hinted({ extensions, oneKey: true })
}

function choice(kind: ExtensionKind, builtIn: s.Shape): s.Schema<Choice> {
  const either = s.union([s.oneOf(Object.keys(builtIn)), withOptions(kind, builtIn)])
  return either.hinted({
    extensions: kind,
    remedy: `Use one of: ${Object.keys(builtIn).join(', ')}; or the name of a registered ${kind}.`,
  }) as s.Schema<Choice>
}

const ticks = s.whole(1, CEILINGS.ticks)
const sorter = choice('sorter', sorterOptions)
const hexesPerTick = s.whole(1, CEILINGS.footprintSide * CEILINGS.footprintSide).default(1)

const triggerSchema = s
  .object({
    on: choice('trigger', triggerOptions).describe('What sets the timer: harvest, enter or timer.'),
    to: ticks.optional().describe('The ticks that are then left. Left out, as many as "after".'),
    every: ticks.optional().describe('For a timer: the ticks between its firings.'),
    where: playWhereSchema.optional().describe('It fires only while this holds for the deposit.'),
  })
  .hinted({
    check({ on = '', every }, report) {
      const [trigger] = typeof on === 'string' ? [on] : Object.keys(on)
      if (trigger === 'timer' && every === undefined) {
        report([], 'A timer needs "every".', 'Add it, such as "every": 5.')
      } else if (every !== undefined && (trigger === 'harvest' || trigger === 'enter')) {
        report(['every'], `"every" is for timers, and this trigger is "${trigger}".`, 'Remove it.')
      }
    },
  })

const decaySchema = s.object({
  after: ticks.describe('The ticks for which a finished deposit stays.'),
  order: sorter.default('to-center').describe("The order in which a large node's hexes go."),
  perTick: hexesPerTick.describe('The hexes of a large node that go in one tick.'),
  resetOn: s.array(triggerSchema).max(CEILINGS.triggers).default([]).describe('What sets the timer again.'),
})

const buildSchema = s.object({
  order: sorter.default('from-center').describe("The order in which a large node's hexes appear."),
  perTick: hexesPerTick.describe('The hexes of a large node that appear in one tick.'),
})

const weightedArea = s.object({
  area: areaSchema.describe('A part of the map.'),
  weight: weight.default(1).describe('How often it is picked, beside the other areas.'),
})

const spawnerSchema = s.object({
  name: name.optional().describe('Its name in messages.'),
  every: rangeOf(ticks).default(10).describe('The ticks between spawns. A range is rolled for each wait.'),
  limit: s.whole(0, CEILINGS.spawnerLimit).default(5).describe('The most of its own deposits alive at once.'),
  weights: byName(reference('node'), weight, CEILINGS.resources + CEILINGS.nodes)
    .optional()
    .describe('The weight of each node or resource. Left out, the resources by their own weights.'),
  where: playWhereSchema.optional().describe('Where, and when, it may place.'),
  areas: s
    .array(weightedArea)
    .min(1)
    .max(CEILINGS.areas)
    .optional()
    .describe('Areas to place in, of which each spawn draws one by weight.'),
  distribution: choice('distribution', distributionOptions)
    .default('even')
    .describe("How places are drawn: evenly, or gaussian around the area's centre."),
  kind: choice('spawn kind', spawnKindOptions)
    .default('single')
    .describe('What one spawn lays: a single deposit, or a cluster.'),
  worlds: s
    .array(s.union([name, withOptions('world filter', worldFilterOptions)]))
    .min(1)
    .max(CEILINGS.worlds)
    .optional()
    .describe('The worlds that it runs in; a solo game is "main". Left out, all.'),
  workPerTick: s
    .whole(1, CEILINGS.workPerTick)
    .default(500)
    .describe('The most hexes examined in one tick. A longer search goes on in the next.'),
  build: buildSchema.default({}).describe('How a large node appears.'),
  decay: decaySchema.optional().describe('How its deposits fade. Left out, they stay.'),
})

export const spawnersSchema = s
  .array(spawnerSchema.hinted({ typeName: 'SpawnerInput' }))
  .max(CEILINGS.spawners)
  .hinted({
    check(spawners, report) {
      const names = spawners.map((spawner) => spawner?.name)
      names.forEach((taken, position) => {
        if (taken === undefined || names.indexOf(taken) === position) return
        report([position, 'name'], `Two spawners are named ${JSON.stringify(taken)}.`, 'Rename one.')
      })
    },
  })

export type SpawnerSettings = s.Output<typeof spawnerSchema>
