#!/usr/bin/env node
import { run } from './run.js'
import { EXIT } from './terminal.js'

// A reader that has seen enough, such as `head`, closes the pipe. That is no fault of ours or theirs.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return
  process.stderr.write(`Cannot write the result: ${error.message}\n`)
  process.exit(EXIT.badInput)
})
process.stderr.on('error', () => {})

process.exitCode = await run(process.argv.slice(2), process)
