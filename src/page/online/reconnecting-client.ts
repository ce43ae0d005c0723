import {
  CLOSED,
  PROTOCOL,
  type ActionName,
  type SharedPlayer,
  type SharedState,
} from '../../protocol/shared-world.js'
import type { GameEvent } from '../../game/events.js'
import { Observable } from '../observable.js'
import { Identity } from './identity.js'
import { Link, LinkError } from './link.js'
import { OnlineSession } from './online-session.js'

/** Milliseconds between attempts to connect: the first, the longest, and after a refusal that will not soon pass. */
const RETRY = { first: 250, longest: 3000, refused: 8000 }

/** Why there is no connection. Only a page that is `outdated` has stopped trying. */
export type Trouble = 'dropped' | 'removed' | 'missing' | 'crowded' | 'outdated' | 'banned'

interface ConnectionState {
  /** The world as it was last heard of. */
  shared?: SharedState
  session?: OnlineSession
  /** This browser's player, if it has one here. */
  player?: SharedPlayer
  trouble?: Trouble
  /** How many links have been opened. What was said of an earlier one no longer holds. */
  links: number
  /** Whether the owner has removed this browser's player, and it has made no other since. */
  wasRemoved?: boolean
}

/** A browser's connection to a shared world. It connects, and comes back by itself whenever the link drops. */
export class ReconnectingClient extends Observable<ConnectionState> {
  private readonly identity: Identity
  private link?: Link

  constructor(
    private readonly server: URL,
    readonly world: string,
  ) {
    super({ links: 0 })
    this.identity = new Identity(server)
    void this.keepConnected()
  }

  /** The name that this browser last played under. */
  get lastName(): string {
    return this.identity.name
  }

  /** Creates this browser's player, or renames it. Resolves with the reason if that is refused. */
  async playAs(name: string): Promise<string | undefined> {
    const refusal = await this.call(this.state.player ? 'set_name' : 'create_player', { name })
    if (refusal) return refusal
    this.identity.name = name
    return undefined
  }

  say(text: string): Promise<string | undefined> {
    return this.call('send_chat', { text })
  }

  setReady(ready: boolean): Promise<string | undefined> {
    return this.call('ready', { ready })
  }

  /** Tells the server that an idle player is back, by a call that changes nothing else. It seats them when it can. */
  askForSeat(): void {
    void this.call('stop', {})
  }

  private async call(action: ActionName, args: object): Promise<string | undefined> {
    const reply = await this.link?.call(action, args)
    if (!reply) return 'There is no connection yet.'
    // The server names the argument first, which the field that was typed in has no need of.
    return reply.ok ? undefined : reply.error.replace(/^(name|text): /, '')
  }

  private async keepConnected(): Promise<void> {
    for (let failures = 0; ; failures++) {
      const began = performance.now()
      const code = await this.connect().catch((error: unknown) =>
        error instanceof LinkError ? error.code : undefined,
      )
      const trouble = troubleOf(code)
      if (this.state.trouble === 'outdated') return
      this.update({ trouble, ...(trouble === 'removed' && { wasRemoved: true }) })
      if (performance.now() - began > RETRY.refused) failures = 0
      const isBrief = trouble === 'dropped' || trouble === 'removed'
      const pause = isBrief ? Math.min(RETRY.longest, RETRY.first * 2 ** failures) : RETRY.refused
      // Chance spreads out the return of a whole world's players.
      await new Promise((resolve) => setTimeout(resolve, pause * (0.5 + Math.random() / 2)))
    }
  }

  /** Resolves with the code once the link has closed. */
  private async connect(isRetry = false): Promise<number> {
    const { identity, token } = await this.identity.credentials()
    let link: Link
    try {
      link = await Link.open(this.server, this.world, token)
    } catch (error) {
      if (isRetry || !(error instanceof LinkError) || error.code !== 401) throw error
      this.identity.forget(token)
      return this.connect(true)
    }
    if (link.state.protocol === PROTOCOL) {
      this.link = link
      this.update({ links: this.state.links + 1 })
      link.onChange = (events) => this.show(link, identity, events)
      this.show(link, identity, [])
    } else {
      this.update({ trouble: 'outdated' })
      link.close()
    }
    return link.closed
  }

  private show(link: Link, identity: string, events: readonly GameEvent[]): void {
    const player = link.state.players.get(identity)
    let { session } = this.state
    if (session?.continues(link)) session.update(events)
    else session = new OnlineSession(link, identity)
    this.update({
      shared: link.state,
      session,
      player,
      trouble: undefined,
      ...(player && { wasRemoved: false }),
    })
  }
}

function troubleOf(code?: number): Trouble {
  if (code === 404 || code === 400 || code === CLOSED.deleted) return 'missing'
  if (code === CLOSED.removed) return 'removed'
  if (code === CLOSED.banned) return 'banned'
  return code === CLOSED.crowded ? 'crowded' : 'dropped'
}
