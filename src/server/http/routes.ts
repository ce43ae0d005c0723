import { Hono, type Context } from 'hono'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import * as z from 'zod'
import { TICK_TIME } from '../../protocol/shared-world.js'
import { PlacementError } from '../../core/resources/refusals/placement-error.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { parseSettings } from '../../core/settings/parse-settings.js'
import { SettingsError } from '../../core/settings/settings-error.js'
import { worldName, type Directory } from '../directory.js'
import { isAboutClearing, messageOf, Outage, RequestError } from '../errors.js'
import type { Health } from '../health.js'
import { LIMITS, RATES } from '../limits.js'
import { describeTables } from '../sql/public-tables.js'
import { Queries } from '../sql/queries.js'
import { Identities } from '../storage/identities.js'
import type { Database } from '../storage/tables.js'
import { isOpen, type WorldRow } from '../storage/worlds.js'
import { describeActions } from '../world/actions.js'
import { readSummary } from '../world/summary.js'
import { bodyOf, flagOf, jsonOf } from './bodies.js'
import { Gate, type Env } from './gate.js'
import { logRoute } from './log-route.js'
import { moderationRoutes } from './moderation-routes.js'

interface RouteOptions {
  db: Database
  directory: Directory
  health: Health
  ownerToken: string
  trustProxy: boolean
  /** The database's random id. */
  deployment: string
  report(message: string): void
}

const WORLD = '/v1/worlds/:name'
const nameList = z.array(z.string()).max(LIMITS.names)
const namesBody = z.union([nameList, z.strictObject({ names: nameList }).transform(({ names }) => names)])

function describe(world: WorldRow): object {
  const { name, summary } = world
  const open = isOpen(world)
  return { name, open, tickTime: TICK_TIME, ...readSummary(summary).standing, ...(!open && { online: 0 }) }
}

/** Every route under /v1, and the one route of Colyseus's matchmaking that clients may use. */
export function routes({
  db,
  directory,
  health,
  ownerToken,
  trustProxy,
  deployment,
  report,
}: RouteOptions): Hono<Env> {
  const identities = new Identities(db)
  const gate = new Gate(identities, ownerToken, trustProxy, deployment)
  const queries = new Queries()
  const { worlds } = directory
  const worldOf = (c: Context<Env>): Promise<WorldRow> => directory.find(c.req.param('name') as string)
  const app = new Hono<Env>()

  app.use(async (c, next) => {
    c.header('Cache-Control', 'no-store')
    c.header('X-Content-Type-Options', 'nosniff')
    await next()
  })
  app.use(gate.limit(RATES.requestsByAddress, 'requests'), gate.sameOrigin)

  app.get('/v1/live', (c) => c.json({ ok: true }))
  app.get('/v1/ping', async (c) => {
    const finding = await health.check()
    return finding.ok ? c.json(finding) : c.json(finding, 503, { 'Retry-After': '1' })
  })
  app.post('/v1/identity', gate.limit(RATES.identitiesByAddress, 'new identities'), async (c) => {
    await bodyOf(c, LIMITS.callBytes)
    return c.json(await identities.create())
  })
  app.get('/v1/worlds', async (c) => c.json({ worlds: (await worlds.list()).map(describe) }))
  app.get(WORLD, async (c) => {
    const world = await worldOf(c)
    return c.json({ ...describe(world), names: await worlds.otherNames(world.name) })
  })
  app.get(`${WORLD}/names`, async (c) => c.json({ names: await worlds.otherNames((await worldOf(c)).name) }))
  const schema = { tables: describeTables(), actions: describeActions() }
  app.get(`${WORLD}/schema`, async (c) => c.json({ name: (await worldOf(c)).name, ...schema }))

  app.post('/matchmake/join/:name', gate.limit(RATES.joinsByAddress, 'joins'), gate.player, async (c) => {
    await bodyOf(c, LIMITS.callBytes)
    return c.json(await directory.reserve(c.req.param('name'), c.get('caller')))
  })
  app.post(`${WORLD}/call/:action`, gate.player, async (c) => {
    const { name, action } = c.req.param()
    const reply = await directory.call(name, c.get('caller'), action, await jsonOf(c, LIMITS.callBytes))
    if (!reply.ok) throw new RequestError(reply.status, reply.error)
    return c.json(reply)
  })

  app.put(WORLD, gate.owner, async (c) => {
    const clear = flagOf(c, 'clear')
    const settings = parseSettings(await bodyOf(c, CEILINGS.fileBytes))
    const result = await directory.publish(c.req.param('name'), settings, clear).catch((error: unknown) => {
      throw isAboutClearing(error)
        ? new RequestError(409, `${error.message} Add ?clear=true to start it afresh.`)
        : error
    })
    return c.json({ result, ...describe(await worldOf(c)) }, result === 'created' ? 201 : 200)
  })
  app.delete(WORLD, gate.owner, async (c) => {
    await directory.delete(c.req.param('name'))
    return c.json({ ok: true })
  })
  app.put(`${WORLD}/names`, gate.owner, async (c) => {
    const { name } = await worldOf(c)
    const { data } = namesBody.safeParse(await jsonOf(c, LIMITS.callBytes))
    if (!data)
      throw new RequestError(400, `Send a list of up to ${LIMITS.names} names, such as ["home", "lobby"].`)
    await worlds.setOtherNames(name, data.map(worldName))
    return c.json({ names: await worlds.otherNames(name) })
  })
  app.route(WORLD, moderationRoutes(directory, identities, gate))
  app.get(`${WORLD}/logs`, gate.owner, logRoute(db, directory))
  app.post(`${WORLD}/sql`, gate.owner, async (c) => {
    const { name } = await worldOf(c)
    const query = (await bodyOf(c, LIMITS.query.bytes)).toString()
    return c.json(await queries.run(query, () => directory.copyState(name)))
  })

  app.notFound((c) => c.json({ error: 'There is no such route. docs/hosting.md lists them.' }, 404))
  app.onError((error, c) => {
    if (error instanceof SettingsError) return c.json({ error: error.message, problems: error.problems }, 400)
    if (error instanceof PlacementError) return c.json({ error: error.message }, 422)
    if (!(error instanceof RequestError)) {
      report(`${c.req.method} ${c.req.path} failed: ${messageOf(error)}`)
      if (error instanceof Outage) return c.json({ error: error.publicMessage }, 503, { 'Retry-After': '1' })
      return c.json({ error: 'The server could not do that. Try again in a moment.' }, 500)
    }
    if (error.status === 401) c.header('WWW-Authenticate', 'Bearer')
    if (error.status === 429 || error.status === 503) c.header('Retry-After', '1')
    return c.json({ error: error.message }, error.status as ContentfulStatusCode)
  })
  return app
}
