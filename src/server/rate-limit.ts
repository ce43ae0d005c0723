import type { Rate } from './limits.js'

const MOST_KEYS = 20_000

/** A token bucket for each key. Its memory is bounded: the key that was used longest ago is forgotten. */
export class RateLimit {
  private readonly buckets = new Map<string, { tokens: number; at: number }>()

  constructor(private readonly rate: Rate) {}

  /** Takes one token, if there is one. */
  take(key = '', now = performance.now()): boolean {
    const { perSecond, burst } = this.rate
    const bucket = this.buckets.get(key) ?? { tokens: burst, at: now }
    bucket.tokens = Math.min(burst, bucket.tokens + ((now - bucket.at) * perSecond) / 1000)
    bucket.at = now
    this.buckets.delete(key)
    this.buckets.set(key, bucket)
    if (this.buckets.size > MOST_KEYS) this.buckets.delete(this.buckets.keys().next().value as string)
    if (bucket.tokens < 1) return false
    bucket.tokens--
    return true
  }
}
