import { expect } from 'vitest'
import { Stream } from '../../src/random/stream.js'
import { until } from './clients.js'
import { wander } from './wander.js'

const MOST_ACTIONS = 500
const stream = new Stream('crowd', 'play')
const units = (goods) => Object.values(goods).reduce((sum, count) => sum + count, 0)

function standing({ game, me }) {
  const { name, at, pack, stock, stage } = game.player(me.seat)
  return { name, at, stage, pack: units(pack), stock: units(stock) }
}

/** Where a player would stand, had an action that was never answered been done after all. */
function after(before, action, { game, me }) {
  if (action.type === 'set_name') return { ...before, name: action.name }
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
  private readonly records = new Map()
  private said = []

  constructor(readonly visitors) {}

  /** Resolves when every link has dropped. */
  async play() {
    await Promise.all(this.visitors.map((visitor) => this.playAs(visitor)))
  }

  /** Waits for some more actions to be acknowledged. */
  async progress(actions) {
    const goal = this.acknowledged + actions
    await until(() => this.acknowledged >= goal, 60)
  }

  /** Joins again through `api`, and checks that nothing is lost and nothing is made up. */
  async audit(api) {
    await Promise.all(
      this.visitors.map(async (visitor) => {
        visitor.api = api
        await until(() => visitor.connect().catch(() => false), 60)
        const { known, unanswered } = this.records.get(visitor)
        expect(unanswered ? [known, after(known, unanswered, visitor)] : [known]).toContainEqual(
          standing(visitor),
        )
      }),
    )
    const [{ game, chat, world }] = this.visitors
    expect(chat).toEqual(expect.arrayContaining(this.said.slice(-50)))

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

  private async playAs(visitor) {
    for (let count = 0; count < MOST_ACTIONS; count++) {
      const record = { known: standing(visitor), unanswered: undefined }
      this.records.set(visitor, record)
      const words = `${this.acknowledged}-${visitor.me.seat}`
      const talk = [
        { type: 'send_chat', text: words },
        { type: 'set_name', name: words },
      ][stream.below(16)]
      const action = talk ?? wander(visitor.game, visitor.me.seat, stream)
      const reply = await visitor.act(action)
      if (reply.status === 503) {
        if (action.type !== 'send_chat') record.unanswered = action
        return
      }
      if (reply.ok) this.acknowledged++
      if (reply.ok && action.type === 'send_chat') this.said.push(`${record.known.name}: ${words}`)
    }
    throw new Error('The link never dropped.')
  }
}
