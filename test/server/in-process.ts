import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll } from 'vitest'
import { startServer } from '../../src/server/start-server.js'
import { Api, OWNER } from './clients.js'
import { makeRound } from './shared-worlds.js'

/** A real server for the tests of one file, on loopback and a data folder of its own. */
export function useServer(options = {}) {
  const data = mkdtempSync(join(tmpdir(), 'hexlode-server-'))
  const api = new Api(undefined)
  const reports = []
  let running
  const server = {
    api,
    data,
    reports,
    async start() {
      running = await startServer({
        data,
        ownerToken: () => OWNER,
        makeRound,
        page: (_, response) => response.end('page'),
        report: (message) => reports.push(message),
        async listen(http) {
          await once(http.listen(0, '127.0.0.1'), 'listening')
          return new URL(`http://127.0.0.1:${http.address().port}/`)
        },
        ...options,
      })
      api.url = running.url
    },
    stop: () => running.stop(),
    get directory() {
      return running.directory
    },
  }
  beforeAll(server.start)
  afterAll(async () => {
    await server.stop()
    rmSync(data, { recursive: true })
  })
  return server
}
