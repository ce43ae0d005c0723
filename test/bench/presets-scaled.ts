// Every generated preset beside itself with ten times the area, counts and limits.
import { readdirSync, readFileSync } from 'node:fs'
import { generateWorld, parseSettings } from '../../src/index.js'
import { ms, report, retainedBytes, timeEach } from './measure.js'

const TIMES = 10
const folder = new URL('../../assets/presets/', import.meta.url)
const times = (range, by = TIMES) => (Array.isArray(range) ? range.map((end) => end * by) : range * by)

function enlarged(settings) {
  const width = Math.round(settings.map.width * Math.sqrt(TIMES))
  const height = Math.round((settings.map.width * settings.map.height * TIMES) / width)
  const resources = Object.entries(settings.resources).map(([name, resource]) => [
    name,
    { ...resource, limit: times(resource.limit), min: times(resource.min) },
  ])
  // Contested ground is a line between the starts, so it grows with the side of a map and not with its area.
  const moreSites = JSON.stringify(settings).includes('"contested"') ? Math.floor(Math.sqrt(TIMES)) : TIMES
  return parseSettings({
    ...settings,
    map: { ...settings.map, width, height },
    resources: Object.fromEntries(resources),
    sites: settings.sites.map((site) => ({
      ...site,
      count: site.perStart ? site.count : times(site.count, moreSites),
    })),
  })
}

for (const file of readdirSync(folder).filter((name) => name.endsWith('.json'))) {
  const preset = parseSettings(readFileSync(new URL(file, folder)))
  if (typeof preset.map.terrain !== 'string') continue
  const jobs = [enlarged(preset), preset].map((settings) => (seed) => generateWorld(settings, { seed }))
  const [large, small] = timeEach(jobs, { warmUp: 20, runs: 51 })
  report(`${file} ten times larger, time`, `${ms(large)} and ${ms(small)}`, large / small, { atMost: 13 })
  const [more, less] = jobs.map((job) => retainedBytes(() => job(1), 60) / 1000)
  report(`${file} ten times larger, memory`, `${more.toFixed(0)} kB and ${less.toFixed(0)} kB`, more / less, {
    atMost: 13,
  })
}
