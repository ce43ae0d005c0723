import type { Command } from 'commander'
import { createReadStream, existsSync } from 'node:fs'
import { pickSeed } from '../core/random/pick-seed.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { parseOrTellFixes } from './fixes.js'
import { seedValue } from './option-values.js'
import { SHIPPED_SETTINGS } from './package-files.js'
import { loadPlugin } from './plugins.js'
import { readBytes } from './read-bytes.js'
import type { Terminal } from './terminal.js'
import { fileError, UsageError } from './usage-error.js'

/** The options that `takeSettings` adds. */
export interface SettingsOptions {
  seed?: string
  plugin?: string[]
  terrain?: string
  layer?: string[]
}

/** Gives a command a settings file and `--seed`. */
export function takeFile(command: Command): Command {
  return command
    .argument('[file]', 'a settings file, or - for standard input (default: the shipped settings)')
    .option('--seed <seed>', 'use this seed, whatever the file says', seedValue)
}

/** Gives a command everything that `loadSettings` reads. */
export function takeSettings(command: Command): Command {
  const collect = (name: string, names: string[] = []): string[] => [...names, name]
  return takeFile(command)
    .option(
      '--terrain <map>',
      'take the terrain from a Tiled hex map, a world as JSON, rows of letters or a CSV',
    )
    .option('--layer <name>', 'read this tile layer of the Tiled map; may be repeated', collect)
    .option('--plugin <module>', 'load a module that registers extensions; may be repeated', collect)
}

/** The bytes that a command's file argument stands for, and their name in messages. */
export async function readSource(
  file: string | undefined,
  terminal: Terminal,
): Promise<{ bytes: Buffer; name: string }> {
  if (file === undefined && existsSync('settings.json')) {
    terminal.tell(
      'Using the shipped settings. To use the settings.json in this folder, name it after the command.',
    )
  }
  const name = file === '-' ? '<stdin>' : (file ?? SHIPPED_SETTINGS)
  try {
    return { name, bytes: await readBytes(file === '-' ? terminal.streams.stdin : createReadStream(name)) }
  } catch (error) {
    throw fileError('read', name, error)
  }
}

/** Loads the plugins, then reads the settings and applies `--terrain` and `--seed`. */
export async function loadSettings(
  file: string | undefined,
  { seed, plugin = [], terrain, layer }: SettingsOptions,
  terminal: Terminal,
): Promise<Settings> {
  if (layer && terrain === undefined)
    throw new UsageError('--layer chooses a layer of a map. Name the map with --terrain.')
  for (const name of plugin) await loadPlugin(name)
  const { bytes, name } = await readSource(file, terminal)
  let settings = parseOrTellFixes(bytes, { file: name, seed }, terminal)
  if (terrain !== undefined) {
    const { withImportedTerrain } = await import('./terrain-input.js')
    settings = await withImportedTerrain(settings, terrain, layer, terminal)
  }
  return seed === undefined ? settings : { ...settings, seed }
}

/** The files that `loadSettings` reads, by their role. */
export function inputFiles(file: string | undefined, { terrain }: SettingsOptions): Record<string, string> {
  return { settings: file ?? SHIPPED_SETTINGS, ...(terrain !== undefined && { terrain }) }
}

/** The seed of the settings, or one that is picked and reported. */
export function seedFor(settings: Settings, terminal: Terminal): string {
  const seed = settings.seed ?? pickSeed()
  if (settings.seed === undefined) terminal.tell(`Picked the seed ${seed}. Repeat it with --seed ${seed}`)
  return seed
}
