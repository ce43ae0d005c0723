// A user's projects and clones, and what is expected of the servers that run in them.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, onTestFinished } from 'vitest'
import { generateWorld, parseSettings } from '../../src/index.js'
import { shell, startServer } from './shell.js'

export const { scratch, repository, built, tarball } = inject('paths')
export const under = inject('under')

export const shipped = readFileSync('assets/settings.json', 'utf8')
/** What the source makes of the shipped settings. */
export const world = generateWorld(parseSettings(shipped)).toJSON()

export function emptyProject(name) {
  const project = join(scratch, name)
  mkdirSync(project)
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }')
  return project
}

export async function newClone(name, ...options) {
  await shell(scratch, 'git', 'clone', ...options, repository, name)
  return join(scratch, name)
}

/** Starts a server that lasts until the test ends, and gives the URL that it prints. */
export function serve(cwd, ...command) {
  const { url, stop } = startServer(cwd, ...command)
  onTestFinished(stop)
  return url
}

export async function download(base, path) {
  const response = await fetch(new URL(path, base))
  expect(response.status, path).toBe(200)
  return response.text()
}

export async function expectSharedWorld(url) {
  expect(await download(url, '')).toContain('hexlode-server')
  expect(JSON.parse(await download(url, 'v1/worlds/main'))).toMatchObject({ open: true, round: 1 })
}
