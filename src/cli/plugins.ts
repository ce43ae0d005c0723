import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { messageOf } from '../server/errors.js'
import { UsageError } from './usage-error.js'

/**
 * Loads a file, or a package installed for the current folder. A default export that is a function is handed
 * this very copy of the library, which a plugin's own import might not find.
 */
export async function loadPlugin(name: string): Promise<void> {
  const url = pathToFileURL(locate(name)).href
  try {
    const plugin = (await import(url)) as { default?: unknown }
    if (typeof plugin.default === 'function') await plugin.default(await import('../index.js'))
  } catch (error) {
    throw new UsageError(`The plugin ${name} failed to load: ${messageOf(error)}`)
  }
}

function locate(name: string): string {
  try {
    return createRequire(resolve('package.json')).resolve(existsSync(name) ? resolve(name) : name)
  } catch {
    throw new UsageError(`Cannot find the plugin ${name}. Give the path of its JavaScript file.`)
  }
}
