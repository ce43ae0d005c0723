import type { Command } from 'commander'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { messageOf } from '../../server/errors.js'
import { parseSettings } from '../../core/settings/parse-settings.js'
import { folderRoutes, sendText, SITE_TYPES } from '../folder-routes.js'
import { listen, takeAddress } from '../listen.js'
import { SHIPPED_SETTINGS, SITE_FOLDER } from '../package-files.js'
import { readSource, takeFile } from '../settings-input.js'
import { isLoopback, settingsRoutes } from '../settings-routes.js'
import type { Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'

const USUAL_PORT = 4390

interface Options {
  seed?: string
  port?: number
  host: string
}

export function define(command: Command, terminal: Terminal): void {
  takeAddress(takeFile(command), USUAL_PORT).action((file: string | undefined, options: Options) =>
    play(file, options, terminal),
  )
}

async function play(file: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  const { bytes, name } = await readSource(file, terminal)
  if (!existsSync(join(SITE_FOLDER, 'index.html'))) {
    throw new UsageError('The page has not been built. Run "npm run build" in the Hexlode folder.')
  }
  try {
    parseSettings(bytes, { file: name })
  } catch (error) {
    terminal.tell(`${messageOf(error)}\nThe page shows this until the settings are mended.`)
  }

  const piped = file === '-' ? bytes : undefined
  const anyHost = options.host !== 'localhost' && !isLoopback(options.host)
  const settings = settingsRoutes(piped ? SHIPPED_SETTINGS : name, {
    anyHost,
    piped,
    readOnly: file === undefined,
  })
  const site = folderRoutes(SITE_FOLDER, SITE_TYPES)
  const server = createServer((request, response) =>
    settings(request, response, () => site(request, response, () => sendText(response, 404, 'Not found.'))),
  )
  const url = await listen(server, options, USUAL_PORT)
  if (options.seed !== undefined) url.searchParams.set('seed', options.seed)
  terminal.print(`Play at ${url.href}\n`)
  terminal.tell(`${piped ? '' : `Saving ${name} updates the page. `}Press Ctrl+C to stop.`)
}
