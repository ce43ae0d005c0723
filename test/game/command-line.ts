import { Readable } from 'node:stream'
import { run } from '../../src/cli/run.js'

/** Runs a command line in this process, with some settings on standard input. */
export async function hexlode(args, settings = {}) {
  const result = { out: '', err: '' }
  const code = await run(args, {
    stdin: Readable.from([Buffer.from(JSON.stringify(settings))]),
    stdout: {
      write(data, written) {
        result.out += data
        written?.()
      },
    },
    stderr: { write: (data) => (result.err += data) },
  })
  return { code, ...result }
}
