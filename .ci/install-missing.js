// Lets `npm start`, `npm test` and `npm run build` work on a fresh clone, after a pull that adds packages, and
// when node_modules was installed by another Node or on another system. It must itself run on any Node.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const root = new URL('..', import.meta.url)

function readJson(path) {
  const file = new URL(path, root)
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined
}

const { engines, dependencies, devDependencies } = readJson('package.json')
// pnpm chooses its own versions, and lays them out in a way that npm would break.
const isPnpm = existsSync(new URL('node_modules/.modules.yaml', root))
const lock = isPnpm ? undefined : readJson('package-lock.json')

/** Understands the two forms that `engines.node` uses: `^20.19.0` and `>=22.12.0`, joined by `||`. */
function isSupported(version) {
  const [major, minor] = version.split('.').map(Number)
  return engines.node.split('||').some((range) => {
    const [leastMajor, leastMinor] = range.match(/\d+/g).map(Number)
    return major === leastMajor ? minor >= leastMinor : major > leastMajor && range.includes('>=')
  })
}

function isMissing(name) {
  const installed = readJson(`node_modules/${name}/package.json`)
  const locked = lock && lock.packages[`node_modules/${name}`]
  return !installed || (locked && locked.version !== installed.version)
}

/**
 * Why Vite's native code does not load, if it does not. npm leaves it out without a word when the
 * Node or the system is not the one that it was built for. It is tried in a process of its own, because
 * Windows cannot replace a file that is loaded.
 */
function nativeFault() {
  const probe = "await import('vite')"
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', probe], {
    cwd: root,
  })
  return status === 0 ? undefined : String(stderr)
}

function npm(command) {
  if (isPnpm) stop('These packages are from pnpm. Run "pnpm install --force", then this command again.')
  // Without --ignore-scripts, npm would also build the package. The flags after it undo what the npm
  // that started this script may have been given.
  const flags =
    '--no-audit --no-fund --ignore-scripts --include=dev --include=optional --global=false --dry-run=false'
  const { status } = spawnSync(`npm ${command} ${flags}`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] })
  if (status !== 0) process.exit(status || 1)
}

function stop(message) {
  console.error(message)
  process.exit(1)
}

if (!isSupported(process.versions.node)) {
  stop(
    `Hexlode needs Node 20.19 or a later 20, or Node 22.12 or later, and this is Node ${process.versions.node}.\n` +
      'Install the current LTS release from https://nodejs.org, then run this command again.',
  )
}

if (Object.keys({ ...dependencies, ...devDependencies }).some(isMissing)) {
  console.error('Installing packages…')
  npm('install --no-save')
}

if (nativeFault()) {
  console.error('The installed packages do not run on this Node or system. Installing them again…')
  npm('ci')
  const fault = nativeFault()
  if (fault)
    stop(`${fault}\nThe build tools do not run on ${process.platform} ${process.arch}, as it says above.`)
}
