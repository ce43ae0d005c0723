import * as z from 'zod'
import { LONGEST, type ActionName } from '../../protocol/shared-world.js'
import type { Action } from '../../game/events.js'
import { UPGRADES } from '../../game/state.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { failure, type FailedReply } from '../errors.js'
import type { PlayerStep } from './shared-world.js'

const CONTROL = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/u
const VISIBLE = /[^\p{White_Space}\p{Default_Ignorable_Code_Point}\p{M}\p{Cf}\u2800]/u

function words(longest: number): z.ZodType<string> {
  return z
    .string('Give it as text')
    .trim()
    .max(longest, `Keep it to ${longest} characters`)
    .refine((text) => VISIBLE.test(text), 'It cannot be empty')
    .refine((text) => !CONTROL.test(text), 'Keep it to one line, without control characters')
}

const name = z.strictObject({ name: words(LONGEST.name) })
const resource = z.string().max(CEILINGS.nameLength)
const nothing = z.strictObject({})

const cell = z.tuple([z.int(), z.int()])

/** Only the shape of a game's action is checked here. Whether it is allowed is for the game's rules to say. */
const GAME_ACTIONS: Record<Action['type'], z.ZodObject> = {
  move: z
    .strictObject({ to: cell })
    .describe('Walks to a hex next door, or two away in boots. Costly ground takes several moves to enter.'),
  harvest: z
    .strictObject({ resource: resource.optional(), at: cell.optional() })
    .describe('Takes from the deposit underfoot, or from one next door on ground that cannot be walked on.'),
  build: nothing.describe('At camp: builds its next stage.'),
  upgrade: z.strictObject({ upgrade: z.enum(UPGRADES) }).describe('At camp: buys an upgrade.'),
  trade: z
    .strictObject({ give: resource, get: resource, units: z.int().min(1).optional() })
    .describe('In town: trades one resource for another.'),
  wait: nothing.describe('Does nothing for a turn.'),
}

const [first, ...others] = Object.entries(GAME_ACTIONS).map(([type, args]) =>
  args.extend({ type: z.literal(type) }),
)

const ACTIONS: Record<ActionName, z.ZodType<object>> = {
  create_player: name.describe('Joins the world, with a camp and an explorer.'),
  set_name: name.describe('Renames your player.'),
  send_chat: z.strictObject({ text: words(LONGEST.chat) }).describe('Says something to everyone.'),
  ...GAME_ACTIONS,
  order: z
    .strictObject({
      to: cell.optional(),
      action: z.discriminatedUnion('type', [first, ...others]).optional(),
    })
    .describe('Has the server walk to a hex, turn by turn, and there do the action, or else gather.'),
  stop: nothing.describe('Calls off your order.'),
  ready: z
    .strictObject({ ready: z.boolean().optional() })
    .describe('In a lobby: says that the round may start, or with false takes that back.'),
}

/** Who makes a call: an identity, and a hash of the network address that it came from. */
export interface Caller {
  identity: string
  address?: string
}

/** Reads a call from a stranger. */
export function readCall(
  { identity, address }: Caller,
  action: unknown,
  args: unknown,
): PlayerStep | FailedReply {
  if (typeof action !== 'string' || !Object.hasOwn(ACTIONS, action)) {
    return failure(404, `There is no such action. The actions are: ${Object.keys(ACTIONS).join(', ')}.`)
  }
  const { data, error } = ACTIONS[action as ActionName].safeParse(args ?? {})
  if (!data) {
    const { path, message } = error?.issues[0] ?? { path: [], message: '' }
    return failure(400, `${path.join('.') || action}: ${message}.`)
  }
  const given = data as { name: string; text: string; ready?: boolean }
  switch (action as ActionName) {
    case 'create_player':
      return { type: 'enrol', identity, name: given.name, address }
    case 'set_name':
      return { type: 'rename', identity, name: given.name }
    case 'send_chat':
      return { type: 'chat', identity, text: given.text, sentAt: Date.now() }
    case 'ready':
      return { type: 'ready', identity, ready: given.ready ?? true }
    case 'order':
      return { type: 'order', identity, order: data }
    case 'stop':
      return { type: 'order', identity }
    default:
      return { type: 'act', identity, action: { type: action, ...data } as Action }
  }
}

/** Each action, with the JSON Schema of its arguments. */
export function describeActions(): { name: string; description?: string; arguments: object }[] {
  return Object.entries(ACTIONS).map(([name, schema]) => ({
    name,
    description: schema.description,
    arguments: z.toJSONSchema(schema, { io: 'input' }),
  }))
}
