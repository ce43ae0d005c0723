// Runs the benchmarks, each in a process of its own: all that are quick, or those named.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { cpus, totalmem } from 'node:os'
import { fileURLToPath } from 'node:url'

const SPEED = [
  'generation',
  'island',
  'presets-scaled',
  'fair-starts',
  'spawner-tick',
  'living-world',
  'page',
  'page-bare-game',
  'page-own-art',
  'bundle',
  'import-time',
  'png',
  'survey-threads',
]
/** Each takes minutes. */
const LONG = [
  'largest',
  'largest-in-page',
  'huge-maps',
  'game-balance',
  'difficulty',
  'fairness-in-play',
  'orders',
  'fixes',
  'shared-world',
]

const asked = process.argv.slice(2).flatMap((name) => (name === 'all' ? [...SPEED, ...LONG] : name))
const unknown = asked.find((name) => !existsSync(new URL(`${name}.ts`, import.meta.url)))
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Use all, or some of: ${[...SPEED, ...LONG].join(', ')}.`)
  process.exit(2)
}

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`,
)
for (const name of asked.length > 0 ? asked : SPEED) {
  console.log(`\n${name}`)
  const file = fileURLToPath(new URL(`${name}.ts`, import.meta.url))
  const { status } = spawnSync(process.execPath, ['--expose-gc', '--import', 'tsx', file], {
    stdio: 'inherit',
  })
  if (status !== 0) process.exitCode = 1
}
