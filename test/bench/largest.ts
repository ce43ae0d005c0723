// The largest settings that are allowed, each through the command line in a process of its own.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { LARGEST } from './largest-settings.js'
import { report } from './measure.js'

/** The cases that also strain an export. The rest are printed as text. */
const FORMATS = {
  'a million deposits': ['json', 'csv'],
  'a million deposits with 32 properties each': ['json'],
}
const CASES = Object.entries(LARGEST).flatMap(([name, settings]) =>
  (FORMATS[name] ?? ['text']).map((format) => [name, format, settings]),
)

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
