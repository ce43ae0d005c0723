import { execFileSync, execSync } from 'node:child_process'
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { build } from 'vite'
import { folderRoutes, IMAGE_TYPES, sendText } from '../../src/cli/folder-routes.js'
import { listen } from '../../src/cli/listen.js'

const TYPES = {
  ...IMAGE_TYPES,
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.tmj': 'application/json',
}

let tarball: Buffer | undefined

function isLibraryStale() {
  const timeOf = (file: string) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0
  const builtAt = timeOf('dist/standalone/hexlode.js')
  return ['src', 'assets', '.ci'].some((folder) =>
    readdirSync(folder, { recursive: true }).some((name) => timeOf(join(folder, String(name))) > builtAt),
  )
}

/** Unpacks what `npm pack` makes into a project. Its dependencies, and the Phaser of that name, are links to ours. */
function install(folder: string, phaser: string) {
  if (!tarball) {
    if (isLibraryStale()) execSync('npm run build:lib')
    const [{ filename }] = JSON.parse(
      execSync(`npm pack --ignore-scripts --json --pack-destination "${folder}"`, { encoding: 'utf8' }),
    )
    tarball = readFileSync(join(folder, filename))
  }
  const hexlode = join(folder, 'node_modules', 'hexlode')
  mkdirSync(hexlode, { recursive: true })
  execFileSync('tar', ['-xzf', '-', '--strip-components=1', '-C', hexlode], { input: tarball })
  const { dependencies } = JSON.parse(readFileSync(join(hexlode, 'package.json'), 'utf8'))
  for (const name of [...Object.keys(dependencies), 'phaser']) {
    const link = join(folder, 'node_modules', name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(resolve('node_modules', name === 'phaser' ? phaser : name), link, 'junction')
  }
}

/** Builds and serves someone else's Vite project on stock Phaser and the packed library, with a page `NAME.html` for each script. */
export async function serveOwnGame(scripts: Record<string, string>, phaser = 'phaser') {
  const folder = mkdtempSync(join(tmpdir(), 'hexlode-own-game-'))
  const site = join(folder, 'dist')
  const input = Object.entries(scripts).map(([name, code]) => {
    writeFileSync(join(folder, `${name}.js`), code)
    const page = `<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><script type="module" src="${name}.js"></script>`
    writeFileSync(join(folder, `${name}.html`), page)
    return join(folder, `${name}.html`)
  })
  install(folder, phaser)
  await build({
    root: folder,
    configFile: false,
    logLevel: 'error',
    build: { minify: false, rolldownOptions: { input } },
  })
  const routes = folderRoutes(site, TYPES)
  const server = createServer((request, response) =>
    routes(request, response, () => sendText(response, 404, 'No.')),
  )
  return {
    url: await listen(server, { host: '127.0.0.1', port: 0 }, 0),
    folder,
    /** The folder that is served. */
    site,
    close() {
      server.closeAllConnections()
      server.close()
      rmSync(folder, { recursive: true })
    },
  }
}
