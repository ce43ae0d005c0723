import type { JSX } from 'preact'
import { PLAYER_COLORS } from '../../art/palette.js'
import { percent } from '../../formats/survey-text.js'
import type { GamesSurvey } from '../../analysis/survey/survey-report.js'
import { counted, figure } from '../../page/wording.js'
import { Histogram, NEUTRAL } from './charts.js'

/** Which starts won the bots' games, beside what equal odds would give. */
export function Wins({ games }: { games: GamesSurvey }): JSX.Element {
  const { skill, played, drawn, wins, luckiest } = games
  const decided = played - drawn
  const even = 1 / wins.length
  // The mark of equal odds stands in the middle, unless a start won more than twice that.
  const scale = 100 / Math.max(2 * even, ...wins.map((won) => won / (decided || 1)))
  return (
    <section aria-label="Wins by start">
      <h2>
        Wins by start{' '}
        <small>
          {counted(played, 'game')}, {skill} bots{drawn > 0 && `, ${figure(drawn)} drawn`}
        </small>
      </h2>
      {luckiest ? (
        <>
          <ul class="amounts wins">
            {wins.map((won, start) => (
              <li key={start}>
                <span>Start {start + 1}</span>
                <span class="meter">
                  <span style={{ width: `${(scale * won) / decided}%`, background: PLAYER_COLORS[start] }} />
                  <i style={{ left: `${scale * even}%` }} />
                </span>
                <b>{percent(won / decided)}</b>
              </li>
            ))}
          </ul>
          <p class="fine">The line marks equal odds, {percent(even)}. Start 1 moves first.</p>
          <h3>The luckiest start of each map</h3>
          <Histogram name="Its share of the wins" statistic={luckiest.share} color={NEUTRAL} show={percent} />
          <p class="fine">
            It takes {percent(luckiest.share.mean)} of the wins on average, where chance alone would give it{' '}
            {percent(luckiest.byChance)}.
          </p>
        </>
      ) : (
        <p class="fine">No game has had a winner.</p>
      )}
    </section>
  )
}
