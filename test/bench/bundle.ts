// What the built package adds to a user's Vite build, gzipped.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'
import { report } from './measure.js'

const PROGRAMS = [
  ['parseSettings, ResourceManager', 22],
  ['parseSettings, generateWorld', 65],
  ['FormatError', 1],
]

const project = mkdtempSync(join(tmpdir(), 'hexlode-bundle-'))
try {
  mkdirSync(join(project, 'node_modules'))
  symlinkSync(resolve(process.argv[2] ?? '.'), join(project, 'node_modules', 'hexlode'), 'junction')
  writeFileSync(join(project, 'index.html'), '<script type="module" src="./main.js"></script>')
  for (const [names, atMost] of PROGRAMS) {
    writeFileSync(join(project, 'main.js'), `import { ${names} } from 'hexlode'\nconsole.log(${names})`)
    const { output } = await build({
      root: project,
      configFile: false,
      logLevel: 'warn',
      build: { write: false },
    })
    const chunks = output.filter(({ type }) => type === 'chunk')
    const bytes = chunks.reduce((sum, { code }) => sum + gzipSync(code).length, 0)
    const modules = chunks.flatMap((chunk) =>
      Object.entries(chunk.modules).filter(([, { renderedLength }]) => renderedLength),
    )
    const packages = new Set(modules.flatMap(([id]) => id.match(/(?<=node_modules\/)[^/]+/g)?.at(-1) ?? []))
    report(names, `with ${[...packages].join(', ') || 'no other package'}`, bytes / 1000, {
      atMost,
      unit: ' kB',
    })
  }
} finally {
  rmSync(project, { recursive: true, force: true })
}
