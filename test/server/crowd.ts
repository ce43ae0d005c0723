import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from 'vitest'
import { Stream } from '../../src/core/random/stream.js'
import { until } from './clients.js'
import { wander } from './wander.js'

const MOST_ACTIONS = 500
const stream = new Stream('crowd', 'play')
const units = (goods) => Object.values(goods).reduce((sum, count) => sum + count, 0)

function standing({ game, me }) {
  const { name, at, pack, stock, stage } = game.player(me.seat)
  return { name, at, stage, pack: units(pack), stock: units(stock) }
}

/** Where a player would stand, had an action been done. */
function after(before, action, { game, me }) {
  if (action.type === 'set_name') return { ...before, name: action.name }
  if (action.type === 'send_chat') return before
  if (action.type === 'harvest') return { ...before, pack: before.pack + 1 }
  if (action.type === 'build') {
    return {
      ...before,
      stage: before.stage + 1,
      stock: before.stock - units(game.terms.stages[before.stage]),
    }
  }
  const isHome = String(action.to) === String(game.player(me.seat).camp)
  return { ...before, at: action.to, ...(isHome && { pack: 0, stock: before.stock + before.pack }) }
}

/** Players who act without pause until their link drops, and remember all that was acknowledged. */
export class Crowd {
  acknowledged = 0
  rejoined = 0
  private isStopping = false
  private readonly records = new Map()
  private said = []

  constructor(readonly visitors) {}

  /** Resolves when every link has dropped. */
  async play() {
    await Promise.all(this.visitors.map((visitor) => this.playAs(visitor)))
  }

  /** Plays on until `stop`. Whoever loses the link joins again through one of `doors()`, and checks their own standing. */
  async playOn(doors) {
    await Promise.all(
      this.visitors.map(async (visitor) => {
        while (!this.isStopping) {
          await this.playAs(visitor, Infinity)
          if (!this.isStopping) await this.rejoin(visitor, doors)
        }
      }),
    )
  }

  stop() {
    this.isStopping = true
  }

  /** Waits for some more actions to be acknowledged. */
  async progress(actions) {
    const goal = this.acknowledged + actions
    await until(() => this.acknowledged >= goal, 60)
  }

  /** Joins again through `api`, and checks that nothing is lost and nothing is made up. */
  async audit(api) {
    await Promise.all(this.visitors.map((visitor) => this.rejoin(visitor, () => [api])))
    const [{ game, world }] = this.visitors
    const { ledger, totals, limits } = await api.describe(world)
    for (const name of game.goods) {
      const built = ({ stage }) =>
        game.terms.stages.slice(0, stage).reduce((sum, cost) => sum + cost[name], 0)
      const owned = game.players.reduce((sum, one) => sum + one.pack[name] + one.stock[name] + built(one), 0)
      expect(ledger.harvested[name]).toBe(owned)
      expect(ledger.placed[name] + ledger.spawned[name]).toBe(totals[name] + owned + ledger.decayed[name])
      expect(totals[name]).toBeLessThanOrEqual(limits[name])
    }
  }

  private async rejoin(visitor, doors) {
    let said
    await until(async () => {
      visitor.link.close()
      visitor.api = doors()[stream.below(doors().length)]
      if (!(await visitor.connect().catch(() => false))) return sleep(200, false)
      said = this.said.slice(-50)
      // A player's calls are run in order, so after this one, none from the old link is still waiting.
      return (await visitor.act({ type: 'wait' })).ok
    }, 120)
    const { known, unanswered } = this.records.get(visitor)
    expect(unanswered ? [known, after(known, unanswered, visitor)] : [known]).toContainEqual(
      standing(visitor),
    )
    expect(visitor.chat).toEqual(expect.arrayContaining(said))
    this.records.set(visitor, { known: standing(visitor) })
    this.rejoined++
  }

  private async playAs(visitor, most = MOST_ACTIONS) {
    for (let count = 0; count < most; count++) {
      const record = this.records.get(visitor) ?? { known: standing(visitor) }
      this.records.set(visitor, record)
      if (this.isStopping) return
      const words = `${this.acknowledged}-${visitor.me.seat}`
      const talk = [
        { type: 'send_chat', text: words },
        { type: 'set_name', name: words },
      ][stream.below(16)]
      const action = talk ?? wander(visitor.game, visitor.me.seat, stream)
      const reply = await visitor.act(action)
      if (reply.status === 503) return void (record.unanswered = action)
      if (!reply.ok) continue
      this.acknowledged++
      if (action.type === 'send_chat') this.said.push(`${record.known.name}: ${words}`)
      record.known = after(record.known, action, visitor)
      expect(standing(visitor)).toEqual(record.known)
    }
    throw new Error('The link never dropped.')
  }
}
