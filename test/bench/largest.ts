// The largest settings that are allowed, each through the command line in a process of its own.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CEILINGS } from '../../src/settings/ceilings.js'
import { report } from './measure.js'

const named = (prefix, count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${prefix}${i}`, make(i)]))
const resourcesWith = (more) => {
  const resource = { limit: CEILINGS.limit, ...more }
  return { wood: resource, stone: resource, gold: resource, ...named('ore', 29, () => resource) }
}
const full = {
  seed: 1,
  map: { width: CEILINGS.side, height: CEILINGS.side },
  players: CEILINGS.players,
  allocateChance: 1,
  resources: resourcesWith(),
}
const plains = { ...full, map: { ...full.map, terrain: 'plains' } }
const nodesOf = (side) =>
  named('node', CEILINGS.nodes, () => ({ size: [side, side], yields: named('ore', 8, () => [1, 5]) }))
const sitesWith = (more) => Array.from({ length: CEILINGS.sites }, (_, i) => ({ node: `node${i}`, ...more }))
const crowd = { radius: CEILINGS.aroundRadius, of: ['wood', 'stone', 'gold'], max: 30 }

const CASES = [
  ['a fair island with a deposit on every hex', 'text', { ...full, fairness: { tolerance: 0.01 } }],
  ['a million deposits', 'json', plains],
  ['a million deposits', 'csv', plains],
  [
    'a million deposits with 32 properties each',
    'json',
    {
      ...plains,
      properties: named('p', CEILINGS.properties, () => ({ type: 'int' })),
      resources: resourcesWith({ properties: named('p', CEILINGS.properties, () => [0, 9]) }),
    },
  ],
  ['the widest spacing', 'text', { ...full, resources: resourcesWith({ where: { spacing: 64 } }) }],
  ['the widest around', 'text', { ...full, resources: resourcesWith({ where: { around: crowd } }) }],
  ['640,000 sites', 'text', { ...plains, nodes: nodesOf(1), sites: sitesWith({ count: 10_000, buffer: 0 }) }],
  [
    'veins of the largest nodes',
    'text',
    { ...full, nodes: nodesOf(8), sites: sitesWith({ count: 3, cluster: 64, preferredDistance: 100 }) },
  ],
  [
    'tables of 128 large nodes',
    'text',
    { ...plains, nodes: nodesOf(3), tables: { plains: { weights: named('node', CEILINGS.nodes, () => 1) } } },
  ],
]

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))'
const command = fileURLToPath(new URL('../../dist/lib/cli/main.js', import.meta.url))
const folder = mkdtempSync(join(tmpdir(), 'hexlode-largest-'))
for (const [name, format, settings] of CASES) {
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', PRINT_PEAK, command, 'generate', '-', '--format', format, '--out', join(folder, 'world')],
    { input: JSON.stringify(settings), encoding: 'utf8', timeout: 300_000 },
  )
  const outcome = ['made', 'refused', /too many/.test(stderr) && 'refused'][status]
  if (!outcome || stderr.includes('    at ')) throw new Error(`${name} ended with ${status}: ${stderr}`)
  const seconds = ((performance.now() - start) / 1000).toFixed(1)
  report(`peak memory, ${name}, as ${format}`, `${outcome} in ${seconds} s`, Number(stdout) / 1024, {
    atMost: 512,
    unit: ' MB',
  })
}
rmSync(folder, { recursive: true })
