import { post } from './link.js'

/** What the browser remembers of its player on one server. With storage blocked, it lasts for the visit. */
export class Identity {
  private kept: { identity?: string; token?: string; name?: string } = {}
  private readonly key: string

  constructor(private readonly server: URL) {
    this.key = `hexlode-identity:${server.pathname}`
    this.read()
  }

  /** The name that was last played under. */
  get name(): string {
    return typeof this.kept.name === 'string' ? this.kept.name : ''
  }

  set name(name: string) {
    this.keep({ name })
  }

  /** The identity and its token. A first visit asks the server for them. */
  async credentials(): Promise<{ identity: string; token: string }> {
    // Another tab may have asked meanwhile.
    this.read()
    const { identity, token } = this.kept
    if (typeof identity === 'string' && typeof token === 'string' && /^[\w-]+$/.test(token))
      return { identity, token }
    const fresh = await post<{ identity: string; token: string }>(new URL('v1/identity', this.server))
    this.keep(fresh)
    return fresh
  }

  /** Drops a token that the server does not know. */
  forget(token: string): void {
    this.read()
    if (this.kept.token === token) this.keep({ identity: undefined, token: undefined })
  }

  private read(): void {
    try {
      this.kept = { ...this.kept, ...(JSON.parse(localStorage.getItem(this.key) ?? '{}') as object) }
    } catch {
      // Blocked or damaged storage is the same as none.
    }
  }

  private keep(change: Identity['kept']): void {
    this.kept = { ...this.kept, ...change }
    try {
      localStorage.setItem(this.key, JSON.stringify(this.kept))
    } catch {
      // It is still kept in memory.
    }
  }
}
