// Lets `npm start`, `npm test` and `npm run build` work on a fresh clone, and after a pull that adds packages.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const root = new URL('..', import.meta.url)

function readJson(path) {
  const file = new URL(path, root)
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined
}

function isMissing(name) {
  const installed = readJson(`node_modules/${name}/package.json`)
  const locked = lock?.packages[`node_modules/${name}`]
  return !installed || (locked && locked.version !== installed.version)
}

const { dependencies, devDependencies } = readJson('package.json')
const lock = readJson('package-lock.json')

if (Object.keys({ ...dependencies, ...devDependencies }).some(isMissing)) {
  console.error('Installing packages…')
  // Without --ignore-scripts, npm would also build the package. The flags after it undo what the npm
  // that started this script may have been given.
  const flags = '--no-save --no-audit --no-fund --ignore-scripts --include=dev --global=false --dry-run=false'
  const { status } = spawnSync(`npm install ${flags}`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] })
  process.exitCode = status ?? 1
}
