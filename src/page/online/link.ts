import { Client, type Room, type SeatReservation } from 'colyseus.js'
import {
  CLOSED,
  PAGE_HEADER,
  SLOWEST_LINK,
  type ActionName,
  type Reply,
  type SharedState,
} from '../../protocol/shared-world.js'
import type { GameEvent } from '../../game/events.js'

/** Milliseconds without a word after which a server is given up. It speaks at least once a second. */
const PATIENCE = 8000
const DROPPED: Reply = { ok: false, status: 503, error: 'The connection was lost.' }

/** A request that a server turned down, with its HTTP status or the code that it closed the socket with. */
export class LinkError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message)
  }
}

/** Posts to a server, and gives its JSON. */
export async function post<Answer>(url: URL, token?: string): Promise<Answer> {
  const headers = { [PAGE_HEADER]: '1', ...(token && { Authorization: `Bearer ${token}` }) }
  const response = await fetch(url, { method: 'POST', headers, signal: AbortSignal.timeout(PATIENCE) })
  const answer = (await response.json()) as Answer & { error?: string }
  if (!response.ok) throw new LinkError(response.status, answer.error ?? response.statusText)
  return answer
}

/** One socket to a shared world. Once it has closed, open another. */
export class Link {
  /** Called after each change of the state, with the events that led to it. Moves have none. */
  onChange: (events: readonly GameEvent[]) => void = () => {}
  /** Resolves, with the code, when the socket has closed or gone silent. */
  readonly closed: Promise<number>
  private readonly waiting = new Map<number, (reply: Reply) => void>()
  private calls = 0
  private isOpen = true
  private silence?: ReturnType<typeof setTimeout>
  private finish: (code: number) => void = () => {}

  private constructor(readonly room: Room<SharedState>) {
    this.closed = new Promise((resolve) => (this.finish = resolve))
    const events: GameEvent[] = []
    room.onMessage('events', (news: GameEvent[]) => events.push(...news))
    room.onMessage('reply', ({ id, ...reply }: Reply & { id: number }) => {
      this.waiting.get(id)?.(reply)
      this.waiting.delete(id)
    })
    room.onStateChange(() => {
      if (!this.isOpen) return
      this.expectMore()
      this.onChange(events.splice(0))
    })
    // A browser tells nothing of a message until it has all of it, and a map may be megabytes.
    room.onMessage('incoming', (bytes: number) => this.expectMore(PATIENCE + (1000 * bytes) / SLOWEST_LINK))
    room.onLeave((code) => this.close(code))
    this.expectMore()
  }

  /** Resolves once the world's state has arrived. */
  static async open(server: URL, world: string, token: string): Promise<Link> {
    const seat = await post<SeatReservation>(
      new URL(`matchmake/join/${encodeURIComponent(world)}`, server),
      token,
    )
    return new Promise((resolve, reject) => {
      const deadline = AbortSignal.timeout(PATIENCE)
      const giveUp = (): void => reject(new Error('The server does not answer.'))
      deadline.addEventListener('abort', giveUp)
      new Client(server.href)
        .consumeSeatReservation<SharedState>(seat)
        .then((room) => {
          const link = new Link(room)
          if (deadline.aborted) return link.close()
          deadline.removeEventListener('abort', giveUp)
          room.onStateChange.once(() => resolve(link))
          void link.closed.then((code) => reject(new LinkError(code, 'The connection was lost.')))
        })
        .catch(({ code, message }: LinkError) => reject(new LinkError(code, message)))
    })
  }

  get state(): SharedState {
    return this.room.state
  }

  /** Resolves once the state shows the action. If the link drops first, it may or may not have been done. */
  call(action: ActionName, args: object = {}): Promise<Reply> {
    if (!this.isOpen) return Promise.resolve(DROPPED)
    const id = ++this.calls
    this.room.send('call', JSON.stringify({ id, action, args }))
    return new Promise((resolve) => this.waiting.set(id, resolve))
  }

  close(code: number = CLOSED.restarting): void {
    if (!this.isOpen) return
    this.isOpen = false
    clearTimeout(this.silence)
    this.room.connection.close()
    for (const answer of this.waiting.values()) answer(DROPPED)
    this.finish(code)
  }

  private expectMore(patience = PATIENCE): void {
    clearTimeout(this.silence)
    this.silence = setTimeout(() => this.close(), patience)
  }
}
