// Generation in the built package, beside another build of it, such as the last release's: give that one's folder.
// The ratios vary by a tenth or more between runs.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ms, report, timeEach } from './measure.js'

if (!process.argv[2])
  throw new Error('Give the folder of another clone in which `npm run build:lib` has been run.')
const builds = await Promise.all(
  ['.', process.argv[2]].map((folder) => import(pathToFileURL(resolve(folder, 'dist/lib/index.js')).href)),
)
const read = (file) => JSON.parse(readFileSync(file, 'utf8'))
const open = { limit: 10_000_000 }
const large = (terrain) => ({
  map: { width: 512, height: 512, terrain },
  resources: { wood: open, stone: open, gold: open },
})

for (const [name, input, seeds] of [
  ['the shipped settings', read('test/shipped-settings.json'), 10],
  ['the defaults', {}, 100],
  ['the preset Ores', read('assets/presets/ores.json'), 20],
  ['the preset Town', read('assets/presets/town.json'), 20],
  ['the preset Empires', read('assets/presets/empires.json'), 2],
  ['512×512 plains', large('plains'), 2],
  ['a 512×512 island', large('island'), 1],
]) {
  const jobs = builds.map(({ generateWorld, parseSettings }) => {
    const settings = parseSettings(input)
    return () => Array.from({ length: seeds }, (_, seed) => generateWorld(settings, { seed }))
  })
  const [own, other] = timeEach(jobs, { warmUp: 5, runs: 15 })
  report(name, `${ms(own / seeds)} and ${ms(other / seeds)}`, own / other, { atMost: 1 })
}
