import { Option, type Command } from 'commander'
import { statSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { EXPORT_FORMATS, type ExportFormat } from '../../formats/export-formats.js'
import { exportWorld } from '../../formats/export-world.js'
import { formatMap } from '../../formats/text.js'
import { generateWorld, type Stage } from '../../core/world/generate-world.js'
import { PlacementError } from '../../core/resources/refusals/placement-error.js'
import { likelyMistakes } from '../../analysis/likely-mistakes.js'
import type { World } from '../../core/world/world.js'
import { exportHost } from '../export-host.js'
import { tellFixes } from '../fixes.js'
import { generateWithProgress } from '../progress.js'
import { inputFiles, loadSettings, seedFor, takeSettings, type SettingsOptions } from '../settings-input.js'
import { EXIT, type Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'
import { writeResult } from '../write-result.js'

const FORMATS = Object.keys(EXPORT_FORMATS) as ExportFormat[]
/** Any other unknown ending gets text, which under these names would look like a damaged picture. */
const OTHER_PICTURES = ['.jpg', '.jpeg', '.gif', '.webp', '.avif', '.bmp', '.pdf']

interface Options extends SettingsOptions {
  format?: ExportFormat
  out?: string
  trace?: boolean
}

export function define(command: Command, terminal: Terminal): void {
  const format = new Option(
    '--format <format>',
    'what to write; by default text, or what the name of --out implies',
  )
  takeSettings(command)
    .addOption(format.choices(FORMATS))
    .option('--out <file>', 'write to this file, not to standard output')
    .option('--trace', 'show the map after each stage, on standard error')
    .action((file: string | undefined, options: Options) => generate(file, options, terminal))
}

async function generate(file: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  const { out = '-' } = options
  const format = formatOf(options, terminal)
  const settings = await loadSettings(file, options, terminal)
  for (const warning of likelyMistakes(settings)) terminal.tell(`Warning: ${warning}`)
  const seed = seedFor(settings, terminal)

  const trace = (stage: Stage, world: World): void => terminal.tell(`\nAfter ${stage}:\n${formatMap(world)}`)
  let world: World
  try {
    world = options.trace
      ? generateWorld(settings, { seed, onStage: trace })
      : generateWithProgress(settings, seed, terminal)
  } catch (error) {
    if (!(error instanceof PlacementError)) throw error
    terminal.tell(error.message)
    terminal.exitCode = EXIT.cannotBeMet
    return tellFixes(settings, [seed], options, terminal)
  }
  for (const warning of world.warnings) terminal.tell(`Warning: ${warning}`)

  const inputs = inputFiles(file, options)
  const host = exportHost({ settingsFile: inputs.settings, inPixels: format !== 'svg' }, terminal)
  const [result, ...companions] = await exportWorld(world, format, out === '-' ? 'map' : basename(out), host)
  // A terminal gets control characters spelled out. In a piped table or XML, that would change the data.
  const exact = ['csv', 'svg', 'tmx'].includes(format) && !terminal.streams.stdout.isTTY
  if (out === '-') await terminal.printPieces(result.pieces, { exact })
  else await writeResult(out, result.pieces, inputs)
  for (const { name, pieces } of companions) {
    if (out !== '-' && statSync(out).isFile()) await writeResult(join(dirname(out), name), pieces, inputs)
    else terminal.tell(`Warning: ${name} is not written. To get it too, name a file with --out.`)
  }
}

function formatOf({ format, out = '-' }: Options, terminal: Terminal): ExportFormat {
  const ending = extname(out).toLowerCase()
  if (!format && OTHER_PICTURES.includes(ending)) {
    throw new UsageError(`Pictures are written as PNG or SVG. End --out in .png or .svg, not ${ending}.`)
  }
  if (format === 'png' && out === '-' && terminal.streams.stdout.isTTY) {
    throw new UsageError('A terminal cannot show a PNG. Add --out map.png.')
  }
  return format ?? FORMATS.find((name) => EXPORT_FORMATS[name].extension === ending) ?? 'text'
}
