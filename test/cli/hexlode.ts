// Runs the command line in this process, in a folder that is removed afterwards.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { Readable } from 'node:stream'
import { afterAll } from 'vitest'
import { run } from '../../src/cli/run.js'

/** A new folder, and a way to write a file into it that gives the file's path. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'hexlode-cli-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
    return join(folder, name)
  }
  return { folder, write }
}

/** Runs a command with some settings on standard input. */
export async function hexlode(args, settings = {}, { isTTY = false } = {}) {
  const result = { out: '', err: '' }
  const code = await run(args, {
    stdin: Readable.from([Buffer.from(JSON.stringify(settings))]),
    stdout: {
      isTTY,
      write(data, written) {
        result.out += data
        written?.()
      },
    },
    stderr: { isTTY, write: (data) => (result.err += data) },
  })
  return { code, ...result }
}
