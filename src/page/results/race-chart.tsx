import type { JSX } from 'preact'
import { PLAYER_COLORS } from '../../art/palette.js'
import { colorOf } from '../../game/state.js'
import type { Session } from '../play/session.js'
import { figure } from '../wording.js'

/** The drawing's size, and the edges of the plot within it. */
const SIZE = { width: 340, height: 170 }
const PLOT = { left: 30, right: 332, top: 10, bottom: 150 }
/** The leaders that get a line. This seat's player gets one too. */
const LEADERS = 6

/** Each player's score, turn by turn, in their colour. A game that keeps no history has no chart. */
export function RaceChart({ session: { game, me } }: { session: Session }): JSX.Element | null {
  const { history = [] } = game.state
  if (history.length < 2 || history[0].tick === game.state.tick) return null
  const [first, last] = [history[0].tick, game.state.tick]
  const top = Math.ceil(Math.max(1, ...history.flatMap(({ scores }) => scores)) / 20) * 20
  // The point of a finished camp is dated one turn after the game's last.
  const x = (tick: number): number =>
    PLOT.left + ((Math.min(tick, last) - first) / (last - first)) * (PLOT.right - PLOT.left)
  const y = (score: number): number => PLOT.bottom - (score / top) * (PLOT.bottom - PLOT.top)
  const rivals = game.standings().filter(({ player }, place) => place < LEADERS && player !== me)
  // The player's own line is drawn last, on top of the others.
  const drawn = [...rivals.map(({ player }) => player).reverse(), me]
  return (
    <svg
      class="race-chart"
      viewBox={`0 0 ${SIZE.width} ${SIZE.height}`}
      role="img"
      aria-label="Scores, turn by turn"
    >
      {[0, top / 2, top].map((score) => (
        <g key={score}>
          <line x1={PLOT.left} x2={PLOT.right} y1={y(score)} y2={y(score)} />
          <text x={PLOT.left - 5} y={y(score) + 4} text-anchor="end">
            {figure(score)}
          </text>
        </g>
      ))}
      <text x={PLOT.left} y={SIZE.height - 4}>
        {first === 0 ? 'Start' : `Turn ${figure(first)}`}
      </text>
      <text x={PLOT.right} y={SIZE.height - 4} text-anchor="end">
        Turn {figure(last)}
      </text>
      {drawn.map((id) => {
        const color = PLAYER_COLORS[colorOf(game.player(id)) % PLAYER_COLORS.length]
        const points = history.map(
          ({ tick, scores }) => `${x(tick).toFixed(1)},${y(scores[id] ?? 0).toFixed(1)}`,
        )
        return (
          <g key={id} class={id === me ? 'mine' : undefined}>
            <polyline class="edge" points={points.join(' ')} />
            <polyline points={points.join(' ')} stroke={color} />
            <circle cx={x(last)} cy={y(game.score(id))} r={4} fill={color} />
          </g>
        )
      })}
    </svg>
  )
}
