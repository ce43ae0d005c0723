import { Option, type Command } from 'commander'
import { extname } from 'node:path'
import { formatMap, formatText } from '../../formats/text.js'
import { generateWorld, type Stage } from '../../world/generate-world.js'
import type { World } from '../../world/world.js'
import { SHIPPED_SETTINGS } from '../package-files.js'
import { loadSettings, seedFor, takeSettings, type SettingsOptions } from '../settings-input.js'
import type { Terminal } from '../terminal.js'
import { writeResult } from '../write-result.js'

interface Format {
  /** The ending of an `--out` file that selects this format. */
  extension: string
  write(world: World): string | Uint8Array | Promise<string | Uint8Array>
}

const FORMATS: Record<string, Format> = {
  text: { extension: '.txt', write: formatText },
  json: { extension: '.json', write: (world) => `${JSON.stringify(world)}\n` },
}

interface Options extends SettingsOptions {
  format?: string
  out?: string
  trace?: boolean
}

export function define(command: Command, terminal: Terminal): void {
  const format = new Option(
    '--format <format>',
    'what to write; by default text, or what the name of --out implies',
  )
  takeSettings(command)
    .addOption(format.choices(Object.keys(FORMATS)))
    .option('--out <file>', 'write to this file, not to standard output')
    .option('--trace', 'show the map after each stage, on standard error')
    .action((file: string | undefined, options: Options) => generate(file, options, terminal))
}

async function generate(file: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  const settings = await loadSettings(file, options, terminal)
  const seed = seedFor(settings, terminal)

  const trace = (stage: Stage, world: World): void => terminal.tell(`\nAfter ${stage}:\n${formatMap(world)}`)
  const world = generateWorld(settings, { seed, onStage: options.trace ? trace : undefined })
  for (const warning of world.warnings) terminal.tell(`Warning: ${warning}`)

  const result = await formatOf(options).write(world)
  if (options.out === undefined || options.out === '-') terminal.print(result)
  else await writeResult(options.out, result, file ?? SHIPPED_SETTINGS)
}

function formatOf({ format, out = '' }: Options): Format {
  if (format) return FORMATS[format]
  return (
    Object.values(FORMATS).find(({ extension }) => extension === extname(out).toLowerCase()) ?? FORMATS.text
  )
}
