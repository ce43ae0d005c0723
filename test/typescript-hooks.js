// Lets Node import the TypeScript source as its own modules. Vitest's module runner reads each imported name
// through a getter, and tsx wraps each closure to keep its name. Both slow down the generator's inner loops.
import { Buffer } from 'node:buffer'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { transformSync, TsconfigCache } from 'rolldown/utils'

const tsconfigs = new TsconfigCache()

/** The source names its modules as they are once built, with `.js`. */
export function resolve(specifier, context, nextResolve) {
  if (/^\..*\.js$/.test(specifier) && !context.parentURL.includes('/node_modules/')) {
    const source = ['ts', 'tsx']
      .map((extension) => specifier.replace(/js$/, extension))
      .find((name) => existsSync(new URL(name, context.parentURL)))
    if (source) return nextResolve(source, context)
  }
  return nextResolve(specifier, context)
}

export function load(url, context, nextLoad) {
  if (!/^file:[^?]*\.tsx?(\?|$)/.test(url)) return nextLoad(url, context)
  const file = fileURLToPath(url)
  const { code, map, errors } = transformSync(
    file,
    readFileSync(file, 'utf8'),
    { sourcemap: true },
    tsconfigs,
  )
  if (errors.length > 0) throw new SyntaxError(errors.map(({ message }) => message).join('\n'))
  const mapText = Buffer.from(JSON.stringify({ ...map, sourcesContent: undefined })).toString('base64')
  const source = `${code}//# sourceMappingURL=data:application/json;base64,${mapText}`
  return { format: 'module', source, shortCircuit: true }
}
