import { readdirSync, readFileSync } from 'node:fs'
import { build } from 'vite'
import { beforeAll, expect, it } from 'vitest'
import { fingerprintsOf } from './fingerprints.js'
import { askFirefox } from './firefox.js'

const SEEDS = ['1', '2', '3', '11', 'meadow', 'île 七']

const shipped = [
  'settings.json',
  'shared-world.json',
  ...readdirSync('assets/presets')
    .filter((name) => name.endsWith('.json'))
    .map((name) => `presets/${name}`),
].map((name) => ({ name, settings: readFileSync(`assets/${name}`, 'utf8'), seeds: SEEDS }))
const pinned = JSON.parse(readFileSync('test/core/world/samples/pinned-worlds.json', 'utf8')).map(
  (sample) => ({
    ...sample,
    seeds: Object.keys(sample.hashes),
  }),
)
const cases = [...shipped, ...pinned]
const mixtures = ['mixtures', 'own-worlds']
  .flatMap((name) => readFileSync(`test/core/world/samples/pinned-${name}.jsonl`, 'utf8').trim().split('\n'))
  .map((line, name) => ({ ...JSON.parse(line), name, seeds: [JSON.parse(line).settings.seed] }))

const PAGE = `<!doctype html><meta charset="utf-8"><script type="module">
  const answer = { agent: navigator.userAgent, byName: {} }
  try {
    const { fingerprintsOf } = await import('./fingerprints.js')
    for (const one of await (await fetch('./cases.json')).json()) answer.byName[one.name] = await fingerprintsOf(one)
  } catch (error) {
    answer.error = error + '\\n' + error.stack
  }
  fetch('./', { method: 'POST', body: JSON.stringify(answer) })
</script>`

let inFirefox
beforeAll(async () => {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, lib: { entry: 'test/firefox/fingerprints.ts', formats: ['es'] } },
  })
  const files = {
    '/': ['text/html', PAGE],
    '/fingerprints.js': ['text/javascript', output[0].code],
    '/cases.json': ['application/json', JSON.stringify([...cases, ...mixtures])],
  }
  const { agent, error, byName } = await askFirefox(({ url }, response) => {
    const [type, body] = files[url] ?? ['text/plain', 'Not found.']
    response.writeHead(url in files ? 200 : 404, { 'Content-Type': type }).end(body)
  })
  expect(error).toBeUndefined()
  expect(agent).toContain('Firefox')
  inFirefox = byName
})

it.each(cases)('$name gives the same worlds and games in Firefox as in Node', async (one) => {
  expect(inFirefox[one.name]).toEqual(await fingerprintsOf(one))
})

it.each(pinned)('$name gives its pinned worlds in Firefox', ({ name, hashes }) => {
  expect(inFirefox[name].worlds).toEqual(hashes)
})

it('mixtures of every placement rule give their pinned worlds in Firefox', () => {
  expect(mixtures.map(({ name, seeds }) => inFirefox[name].worlds[seeds[0]])).toEqual(
    mixtures.map(({ hash }) => hash),
  )
})
