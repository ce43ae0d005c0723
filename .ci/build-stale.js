// Lets `npm run serve` work on a fresh clone, and after an edit: it builds the page if that is older than its sources.
import { existsSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'

const PAGE = join('dist', 'site', 'index.html')

const inside = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name))
const sources = [
  'index.html',
  'vite.config.ts',
  'vite.examples.config.ts',
  'package-lock.json',
  ...inside('src'),
  ...inside('assets'),
]
const builtAt = existsSync(PAGE) ? statSync(PAGE).mtimeMs : 0

if (sources.some((file) => existsSync(file) && statSync(file).mtimeMs > builtAt)) {
  console.error('Building the page…')
  const { build } = await import('vite')
  await build({ logLevel: 'warn' })
}
