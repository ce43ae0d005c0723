// How many refused settings get a fix, and how soon. Time is that of the processor, which other programs do not lengthen.
import { findFixes } from '../../src/index.js'
import { isRefused, refusedSettings, withChanges } from '../refused-settings.js'
import { median, ms, report } from './measure.js'

const COUNT = 200
const ALLOWED_MS = 3000

const searches = refusedSettings(COUNT, { seed: Number(process.argv[2] ?? 1), largest: [60, 40] }).map(
  (settings) => {
    const before = process.cpuUsage()
    const fixes = findFixes(settings)
    const { user, system } = process.cpuUsage(before)
    const works = fixes.filter(({ changes }) => !isRefused(withChanges(settings, changes)))
    return { time: (user + system) / 1000, offered: fixes.length, working: works.length }
  },
)
const sum = (key) => searches.reduce((total, search) => total + search[key], 0)
const times = searches.map(({ time }) => time)
const fixed = searches.filter(({ working }) => working > 0)

report(
  `of ${COUNT} refused settings up to 60×40 get a fix within 3 s`,
  `${fixed.length} get one; median ${ms(median(times))}, slowest ${ms(Math.max(...times))}`,
  (100 * fixed.filter(({ time }) => time <= ALLOWED_MS).length) / COUNT,
  { atLeast: 95, unit: '%' },
)
report('of the fixes give a world', `${sum('offered')} offered`, (100 * sum('working')) / sum('offered'), {
  atLeast: 100,
  unit: '%',
})
