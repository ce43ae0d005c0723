import { Hono, type Context } from 'hono'
import type { Directory } from '../directory.js'
import { RequestError } from '../errors.js'
import type { Identities } from '../storage/identities.js'
import type { OwnerStep } from '../world/shared-world.js'
import { flagOf } from './bodies.js'
import type { Env, Gate } from './gate.js'

const UNKNOWN =
  'This identity is unknown to the server, so its ban keeps nobody out. GET /v1/worlds/:name/players lists the players.'

/** The routes, under a world's, by which the owner lists, removes and bans its players, and deletes messages. */
export function moderationRoutes(directory: Directory, identities: Identities, gate: Gate): Hono<Env> {
  const worldOf = (c: Context<Env>): string => c.req.param('name') as string
  const identityOf = (c: Context<Env>): string => {
    const identity = c.req.param('identity') as string
    if (/^[0-9a-f]{24}$/.test(identity)) return identity
    throw new RequestError(400, `That is not an identity. GET /v1/worlds/:name/players lists them.`)
  }
  const moderate = async (c: Context<Env>, step: OwnerStep): Promise<Response> => {
    await directory.moderate(worldOf(c), step)
    return c.json({ ok: true })
  }
  const ban = async (c: Context<Env>): Promise<Response> => {
    const identity = identityOf(c)
    const byAddress = c.req.query('address') ? flagOf(c, 'address') : undefined
    await directory.moderate(worldOf(c), { type: 'ban', identity, byAddress })
    const ban = (await directory.roster(worldOf(c))).bans.find((each) => each.identity === identity)
    const known = ban?.name !== undefined || (await identities.has(identity))
    return c.json({ ok: true, ban, known, ...(!known && { warning: UNKNOWN }) })
  }
  return new Hono<Env>()
    .get('/players', gate.owner, async (c) =>
      c.json({ players: (await directory.roster(worldOf(c))).players }),
    )
    .delete('/players/:identity', gate.owner, (c) => moderate(c, { type: 'remove', identity: identityOf(c) }))
    .get('/bans', gate.owner, async (c) => c.json({ bans: (await directory.roster(worldOf(c))).bans }))
    .put('/bans/:identity', gate.owner, ban)
    .delete('/bans/:identity', gate.owner, (c) => moderate(c, { type: 'unban', identity: identityOf(c) }))
    .get('/chat', gate.owner, async (c) => c.json({ chat: (await directory.roster(worldOf(c))).chat }))
    .delete('/chat/:id', gate.owner, (c) =>
      moderate(c, { type: 'deleteChat', id: Number(c.req.param('id')) }),
    )
}
