import type { Command } from 'commander'
import { mkdir, readFile, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { SHIPPED_SCHEMA, SHIPPED_SETTINGS } from '../package-files.js'
import type { Terminal } from '../terminal.js'
import { fileError, UsageError } from '../usage-error.js'

export function define(command: Command, terminal: Terminal): void {
  command
    .argument('[file]', 'the file or folder to write in, or - for standard output', 'settings.json')
    .action((file: string) => init(file, terminal))
}

async function init(target: string, terminal: Terminal): Promise<void> {
  if (target === '-') return terminal.printPieces([await readFile(SHIPPED_SETTINGS)])
  const isFolder = /[/\\]$/.test(target) || (await stat(target).catch(() => {}))?.isDirectory()
  const file = isFolder ? join(target, 'settings.json') : target
  const schema = join(dirname(file), basename(SHIPPED_SCHEMA))

  if (!(await copyIfAbsent(SHIPPED_SETTINGS, file))) {
    throw new UsageError(`${file} already exists, and was left as it is. Name another file, or remove it.`)
  }
  const wroteSchema = await copyIfAbsent(SHIPPED_SCHEMA, schema)
  terminal.tell(
    wroteSchema ? `Wrote ${file} and ${schema}.` : `Wrote ${file}, and kept the existing ${schema}.`,
  )
  terminal.tell(`Next: npx hexlode play ${/\s/.test(file) ? `"${file}"` : file}`)
}

/** Writes a new file rather than copying one, as the package's own may be read-only. */
async function copyIfAbsent(from: string, to: string): Promise<boolean> {
  try {
    await mkdir(dirname(to), { recursive: true })
    await writeFile(to, await readFile(from), { flag: 'wx' })
    return true
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException
    if (code === 'EEXIST' && syscall === 'open') return false
    throw fileError('write', to, error)
  }
}
