import { setTimeout as sleep } from 'node:timers/promises'
import { Link } from '../../src/page/online/link.js'
import { RemoteGame } from '../../src/page/online/remote-game.js'

export const OWNER = 'the-owner-token-of-the-tests'

/** A lane of four hexes: two starts, with one unit of gold between them and room for one more camp. */
export const LANE = {
  seed: 'lane',
  allocateChance: 0,
  map: { terrain: ['~~~~~~', '~1h2.~', '~~~~~~'] },
  resources: {
    wood: { limit: 0 },
    stone: { limit: 0 },
    gold: { limit: 1, min: 1, where: { terrain: ['hills'] } },
  },
  game: { motd: 'Mind the <b>gap</b>', costs: { stages: [{}, {}, { gold: 1 }] } },
}

/** Room for a hundred, where deposits come and go all the time and nobody can finish a camp. */
export const PRAIRIE = {
  seed: 'prairie',
  players: 6,
  map: { width: 24, height: 20, terrain: 'plains' },
  allocateChance: 0.5,
  resources: { wood: { limit: 200 }, stone: { limit: 200 }, gold: { limit: 60 } },
  spawners: [{ name: 'growth', every: 1, limit: 200, kind: 'cluster', decay: { after: 40 } }],
  game: { turnLimit: 1_000_000, costs: { stages: [{ wood: 3 }, { stone: 5 }, { gold: 10_000 }] } },
}

/** Polls until something is truthy, and gives it. */
export async function until(look, seconds = 30) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(20)) {
    const found = await look()
    if (found) return found
  }
  throw new Error(`This never came true: ${look}`)
}

/** A server's HTTP routes. */
export class Api {
  constructor(public url: URL) {}

  async request(method, path, { token = undefined, body = undefined, headers = {} } = {}) {
    const response = await fetch(new URL(path, this.url), {
      method,
      headers: { ...(token && { Authorization: `Bearer ${token}` }), ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    })
    const text = await response.text()
    const isJson = response.headers.get('content-type')?.startsWith('application/json')
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text }
  }

  asOwner(method, path, body = undefined) {
    return this.request(method, path, { token: OWNER, body })
  }

  async describe(world = 'main') {
    return (await this.request('GET', `v1/worlds/${world}`)).body
  }

  async publish(world, settings) {
    const { status, body } = await this.asOwner('PUT', `v1/worlds/${world}`, settings)
    if (status >= 300) throw new Error(body.error)
  }

  /** A new identity, with no player yet. */
  async visitor(world = 'main') {
    const { status, body } = await this.request('POST', 'v1/identity')
    if (status !== 200) throw new Error(body.error)
    return new Visitor(this, world, body.identity, body.token)
  }

  /** A new player, on a socket. */
  async player(world, name) {
    const visitor = await this.visitor(world)
    await visitor.connect()
    const reply = await visitor.link.call('create_player', { name })
    if (!reply.ok) throw new Error(reply.error)
    return visitor
  }
}

/** One identity in one world, using the page's own link and copy of the game. */
class Visitor {
  link: Link
  private remote?: RemoteGame

  constructor(
    public api: Api,
    readonly world: string,
    readonly identity: string,
    readonly token: string,
  ) {}

  async connect() {
    this.link = await Link.open(this.api.url, this.world, this.token)
    this.remote = undefined
    return this
  }

  /** Calls an action over HTTP. */
  post(action, body = undefined) {
    return this.api.request('POST', `v1/worlds/${this.world}/call/${action}`, { token: this.token, body })
  }

  /** Calls a game's action over the socket. */
  act({ type, ...args }) {
    return this.link.call(type, args)
  }

  get me() {
    return this.link.state.players.get(this.identity)
  }

  get game() {
    if (this.remote?.map !== this.link.state.map) this.remote = new RemoteGame(this.link.state)
    this.remote.update()
    return this.remote.game
  }

  get chat() {
    const lines = []
    this.link.state.chat.forEach((line) => lines.push(line))
    return lines.sort((a, b) => a.id - b.id).map(({ name, text }) => `${name}: ${text}`)
  }
}
