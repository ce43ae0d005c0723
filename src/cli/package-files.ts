import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const require = createRequire(import.meta.url)

// The package finds itself by name, since this file lies at different depths in src/ and dist/.
const root = dirname(require.resolve('hexlode/package.json'))

export const VERSION = (require('hexlode/package.json') as { version: string }).version
export const SITE_FOLDER = join(root, 'dist', 'site')
export const SHIPPED_SETTINGS = join(root, 'assets', 'settings.json')
export const SHIPPED_SHARED_WORLD = join(root, 'assets', 'shared-world.json')
export const SHIPPED_SCHEMA = join(root, 'assets', 'settings.schema.json')
