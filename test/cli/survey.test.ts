import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parseSettings, survey } from '../../src/index.js'
import { hexlode, scratchFolder } from './hexlode.js'

const { folder } = scratchFolder()

test("--format json prints the library's report and nothing else", async () => {
  const { code, out, err } = await hexlode(['survey', '-', '--seeds', '5', '--seed', 'x', '--format', 'json'])
  expect([code, err]).toEqual([0, ''])
  expect(JSON.parse(out)).toEqual(survey(parseSettings(), { seeds: 5, prefix: 'x' }))
})

test('a failing seed makes the exit code 1, and the report is still written', async () => {
  const settings = { sites: [{ node: 'gold', count: 2, where: { terrain: ['desert'], fromTown: [0, 2] } }] }
  const file = join(folder, 'report.json')
  const { code, err } = await hexlode(['survey', '-', '--seeds', '40', '--out', file], settings)
  const { failed, failures } = JSON.parse(readFileSync(file))
  expect([code, err]).toEqual([1, expect.stringContaining(`${failed} of 40 seeds failed`)])
  expect((await hexlode(['generate', '-', '--seed', failures[0].seed], settings)).code).toBe(1)
})

test('a terminal sees progress, which is wiped before the report', async () => {
  const { out, err } = await hexlode(['survey', '-', '--seeds', '3'], {}, { isTTY: true })
  expect(err).toMatch(/1 \/ 3, 0 failed.*\r[^]* +\r$/)
  expect(out).toMatch(/^3 seeds, 15×11, pointy: 3 maps, 0 failed\n[^]*wood +\d+ +\d+ +20 +20 +\d+%/)
})

test('a count of seeds out of range is bad usage', async () => {
  expect(await hexlode(['survey', '--seeds', '0'])).toMatchObject({
    code: 2,
    err: expect.stringContaining('1 to 100000'),
  })
})
