// Builds the library in its three forms:
//   dist/lib         one module a source file, with types: for bundlers, which drop what a program does not use
//   dist/node        the same and the command line in a few files: Node spends about a millisecond on each file
//   dist/standalone  minified modules with no imports, one without the Phaser layer and one with it: for a page with no bundler
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build } from 'vite'

const filesIn = (folder, ending) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? `${folder}/${name}` : []))

rmSync('dist/lib', { recursive: true, force: true })
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
try {
  // Checking the types would double the time of every install from source. `npm run typecheck` checks them.
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--noCheck'], { stdio: 'inherit' })
} catch {
  process.exit(1)
}
await build({ configFile: 'vite.phaser.config.ts' })

// The help on each key serves the workbench, the JSON Schema and the types, which are all made from src/.
for (const file of filesIn('dist/lib/core/settings/schema', '-schema.js')) {
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(/\s*\.describe\((['"])(?:(?!\1)[^\\]|\\.)*\1\)/g, ''),
  )
}

const shared = { configFile: false, publicDir: false, logLevel: 'warn' }
const license = { fileName: 'LICENSES.md' }

// dist/node takes in every other package. The server's are thus no part of an install, and the library's load faster.
const NOT_BUNDLED = [
  // These bring WebAssembly or native code.
  '@resvg/resvg-wasm',
  'libsql',
  // The host installs this, for --database.
  'pg',
  // The manual's plugins import this, so an install brings it in any case.
  'zod',
  // Colyseus, ws and debug use these if they are installed, and work without them.
  '@pm2/io',
  'bufferutil',
  'msgpackr-extract',
  'supports-color',
  'utf-8-validate',
]

await build({
  ...shared,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'es2023',
    license,
    rolldownOptions: {
      // One build, so that a plugin and the command line share one registry. Threads and child processes are
      // started by their file's name, and so lie side by side with every chunk.
      input: [
        'dist/lib/index.js',
        'dist/lib/cli/main.js',
        'dist/lib/server/sql/query-process.js',
        ...filesIn('dist/lib/cli', '-thread.js').filter((file) => !file.endsWith('/start-thread.js')),
      ],
      external: NOT_BUNDLED,
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
})

/** Takes Phaser from the global that its script tag sets. */
const globalPhaser = {
  name: 'global-phaser',
  enforce: 'pre',
  resolveId: (id) => (id === 'phaser' ? '\0phaser.cjs' : undefined),
  load: (id) =>
    id === '\0phaser.cjs'
      ? `if (!globalThis.Phaser) throw new Error('Hexlode needs Phaser. Put <script src="phaser.js"></script> before it.')
         module.exports = globalThis.Phaser`
      : undefined,
}

// The second holds all of the first, so it is built last, and its list of licences is the one that stays.
rmSync('dist/standalone', { recursive: true, force: true })
for (const [fileName, entry] of [
  ['hexlode', 'dist/lib/index.js'],
  ['hexlode-phaser', 'dist/lib/phaser/standalone.js'],
]) {
  await build({
    ...shared,
    plugins: [globalPhaser],
    build: {
      outDir: 'dist/standalone',
      emptyOutDir: false,
      target: 'es2023',
      license,
      lib: { entry, formats: ['es'], fileName },
      // A library build keeps its whitespace unless it is told.
      rolldownOptions: { output: { minify: true } },
    },
  })
}
