import { test as base, expect } from '@playwright/test'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { LANE } from '../server/clients.js'
import { serve } from '../server/process.js'
import { Table } from './table.js'

export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true }

export const test = base.extend({
  /** The world's settings. By default, a lane with one unit of gold between two starts. */
  settings: [LANE, { option: true }],
  /** `hexlode serve`, in a process of its own. */
  host: async ({ settings }, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'hexlode-shared-'))
    writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings))
    const start = (...args) =>
      serve(
        [join(folder, 'settings.json'), '--data', join(folder, 'data'), ...args],
        ['--require', './test/server/bend-time.cjs'],
      )
    const host = {
      server: await start(),
      async bendTime(bend) {
        host.server.child.send({ bend })
        await once(host.server.child, 'message')
      },
      async restart(...args) {
        host.server = await start('--port', host.server.url.port, ...args)
      },
    }
    await use(host)
    await host.server.stop()
    rmSync(folder, { recursive: true })
  },
  /** Opens the world in a browser of its own, and joins it if a name is given. */
  enter: async ({ browser, host, settings }, use) => {
    const [contexts, uncaught] = [[], []]
    await use(async (name, options = {}, query = '') => {
      const context = await browser.newContext(options)
      contexts.push(context)
      context.on('weberror', (error) => uncaught.push(error.error().stack))
      const page = await context.newPage()
      const table = new Table(page, { url: host.server.url.href })
      await page.goto(host.server.url.href + query)
      if (name) {
        await page.getByRole('textbox', { name: 'Your name' }).fill(name)
        await page.keyboard.press('Enter')
        await expect(
          page.getByRole('region', { name: settings.server?.lobby ? 'Lobby' : 'Pack' }),
        ).toBeVisible()
        await table.settled()
      }
      return table
    })
    for (const context of contexts) await context.close()
    expect(uncaught).toEqual([])
  },
})

export const rowOf = ({ page }, name) =>
  page.getByRole('region', { name: 'Players' }).getByRole('listitem').filter({ hasText: name })
