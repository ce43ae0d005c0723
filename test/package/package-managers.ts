import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { shell } from './shell.js'

/** Each is its makers' own package. docs/installing.md names these versions. */
const VERSIONS = { npm: '12.2.3', pnpm: '12.30.1', '@yarnpkg/cli-dist': '4.18.1', bun: '1.5.0' }

/**
 * Installs the package managers in a new folder. Gives the folder of pnpm, yarn and bun, that of npm 12,
 * and the variables that point them all at npm's registry and keep their caches in the folder.
 */
export async function installPackageManagers(folder) {
  const [others, npm12] = [join(folder, 'others'), join(folder, 'npm12')]
  for (const each of [others, npm12]) mkdirSync(each, { recursive: true })
  // The two scripts put the program for this platform in place.
  const manifest = { dependencies: VERSIONS, allowScripts: { bun: true, pnpm: true } }
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest))
  await shell(folder, 'npm', 'install', '--no-audit', '--no-fund')
  const link = (into, name) => symlinkSync(join(folder, 'node_modules', '.bin', name), join(into, name))
  for (const name of ['pnpm', 'yarn', 'bun']) link(others, name)
  for (const name of ['npm', 'npx']) link(npm12, name)

  const registry = (await shell('.', 'npm', 'config', 'get', 'registry')).trim()
  const variables = [
    `npm_config_registry=${registry}`,
    `pnpm_config_registry=${registry}`,
    `YARN_NPM_REGISTRY_SERVER=${registry}`,
    // Yarn refuses a registry on plain HTTP unless it is named.
    `YARN_UNSAFE_HTTP_WHITELIST=${new URL(registry).hostname}`,
    `pnpm_config_store_dir=${join(folder, 'pnpm-store')}`,
    `YARN_GLOBAL_FOLDER=${join(folder, 'yarn-cache')}`,
    `BUN_INSTALL_CACHE_DIR=${join(folder, 'bun-cache')}`,
    'YARN_ENABLE_TELEMETRY=0',
    'DO_NOT_TRACK=1',
  ]
  return { others, npm12, variables }
}
