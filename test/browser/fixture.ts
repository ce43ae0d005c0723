import { test as base, expect } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { serveSite, type Site } from './site.js'
import { Table } from './table.js'

interface Fixtures {
  /** Set it to serve the site from a plain file host, under this path. */
  staticPath: string | undefined
  site: Site
  /** All that reached the console, and each request to another host. A test fails unless it leaves this empty. */
  complaints: string[]
  table: Table
}

export const test = base.extend<Fixtures>({
  staticPath: [undefined, { option: true }],
  site: async ({ staticPath }, use) => {
    const site = await serveSite(staticPath)
    await use(site)
    site.close()
  },
  complaints: [
    async ({ context, site }, use) => {
      const complaints: string[] = []
      context.on('console', (message) => complaints.push(`${message.type()}: ${message.text()}`))
      context.on('weberror', (error) => complaints.push(`uncaught: ${error.error().stack}`))
      context.on('request', (request) => {
        const { protocol, hostname } = new URL(request.url())
        if (protocol.startsWith('http') && hostname !== new URL(site.url).hostname)
          complaints.push(`asked for ${request.url()}`)
      })
      await use(complaints)
      expect(complaints).toEqual([])
      // The pages go before their server does, which they would complain of.
      for (const page of context.pages()) await page.close()
    },
    { auto: true },
  ],
  table: ({ page, site }, use) => use(new Table(page, site)),
})

export { expect }

/** A phone, held upright. */
export const PHONE = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
}

/** The text of one of the shipped presets. */
export function preset(name: string) {
  return readFileSync(new URL(`../../assets/presets/${name}.json`, import.meta.url), 'utf8')
}

/** A small drawn map for one player, who starts at [1, 2], with a deposit on every free hex. */
export const YARD = {
  seed: 'yard',
  allocateChance: 1,
  resources: { wood: { limit: 30 }, stone: { limit: 20 }, gold: { limit: 10 } },
  map: { terrain: ['~~~~~~~~', '~.ff.h.~', '~1..T..~', '~..^..d~', '~......~', '~~~~~~~~'] },
}
