import { Command, CommanderError } from 'commander'
import { FormatError } from '../formats/format-error.js'
import { PlacementError } from '../core/resources/refusals/placement-error.js'
import { messageOf } from '../server/errors.js'
import { SettingsError } from '../core/settings/settings-error.js'
import { VERSION } from './package-files.js'
import { EXIT, Terminal, type Streams } from './terminal.js'
import { UsageError } from './usage-error.js'

/** A command's file gives it its arguments, options and action. */
interface CommandModule {
  define(command: Command, terminal: Terminal): void
}

const COMMANDS: [name: string, summary: string, load: () => Promise<CommandModule>][] = [
  ['init', 'write a settings file and its schema', () => import('./commands/init.js')],
  ['play', 'serve the game on a settings file, and follow its edits', () => import('./commands/play.js')],
  ['generate', 'make one world', () => import('./commands/generate.js')],
  ['check', 'say whether settings are valid and can be met', () => import('./commands/check.js')],
  ['survey', 'gather statistics over many seeds', () => import('./commands/survey.js')],
  ['simulate', 'run spawners and bots with no screen', () => import('./commands/simulate.js')],
  ['serve', 'host a shared world', () => import('./commands/serve.js')],
]

const EXIT_HELP = `
Run "hexlode COMMAND --help" for a command's file and options.
Exit codes: 0 success, 1 valid settings that cannot be met, 2 bad settings or usage.`

/** Runs one command line, and gives its exit code. A server is left running. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams)
  const program = new Command('hexlode')
    .description('A hex-map game, and the seeded resource generator under it.')
    .version(VERSION)
    .addHelpText('after', EXIT_HELP)
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({ writeOut: (text) => terminal.print(text), writeErr: (text) => terminal.tell(text) })
    .exitOverride()
  try {
    for (const [name, summary, load] of COMMANDS) {
      const command = program.command(name).description(summary)
      // Only a command that is named is loaded, so that none pays for another's packages.
      if (args.includes(name)) (await load()).define(command, terminal)
    }
    await program.parseAsync(args, { from: 'user' })
    return terminal.exitCode
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput
    const isExpected = [UsageError, FormatError, SettingsError, PlacementError].some(
      (kind) => error instanceof kind,
    )
    terminal.tell(isExpected ? messageOf(error) : `Hexlode or a plugin failed: ${messageOf(error)}`)
    return error instanceof PlacementError ? EXIT.cannotBeMet : EXIT.badInput
  }
}
