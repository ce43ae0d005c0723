import { CEILINGS } from '../../core/settings/ceilings.js'
import { settingsSchema } from '../../core/settings/schema/settings-schema.js'
import { tileName } from '../../core/settings/terrain-words.js'
import { decode } from '../../core/settings/text/decode.js'
import { SettingsSyntaxError, type SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { listOf } from '../../core/settings/wording.js'
import { editableTree, type Doc } from '../editing/document.js'
import { dataOf, nodeAt } from '../../analysis/setting-paths.js'
import { removeValue, setValue } from '../editing/edits.js'
import type { MapReading } from '../editing/map-reading.js'
import { childSchema } from '../editing/shapes.js'
import type { WorkbenchState, Message } from '../state/workbench-state.js'
import { mapImportOf } from './imported-map.js'

const UNDO = 'Undo brings back what you had.'
const IMAGES = '.png,.jpg,.jpeg,.gif,.webp,.bmp,.svg'

/** The kinds of file that can be opened, with the tilesets and images that a map may need. */
export const OPENED_TYPES = `.json,.jsonc,.hjson,.tmj,.tmx,.txt,.csv,.tsv,.tsj,.tsx,${IMAGES}`

type Role = 'settings' | 'save' | 'map' | 'companion'

/** Opens settings, or takes a map as their terrain. Tilesets and images go with that map, or with the last one. */
export async function openFiles(workbench: WorkbenchState, files: readonly File[]): Promise<void> {
  const roles = await Promise.all(files.map((file) => roleOf(file).catch((): Role => 'map')))
  const all = (role: Role): File[] => files.filter((_, at) => roles[at] === role)
  const maps = all('map')
  const [[settings], map] = [all('settings'), maps.find(({ name }) => /\.tm[jx]$/i.test(name)) ?? maps.at(0)]
  const mapImport = mapImportOf(workbench)
  mapImport.take(map, all('companion'))
  const { file: lastMap } = mapImport.state
  const file = map ?? settings ?? all('save').at(0) ?? lastMap ?? files[0]
  return workbench.attempt(`${file.name} was not opened`, async () => {
    if (all('save').includes(file))
      throw new Error('It is a saved game. Open it with Import game, under Play.')
    const opened = settings && (await openSettings(workbench, settings))
    if (file === settings) return opened
    if (file !== lastMap)
      throw new Error(
        'It is a tileset or an image, which opens only with the map that uses it. ' +
          'Choose settings, a Tiled map, a world as JSON, rows of letters or a CSV of names.',
      )
    workbench.set({ pane: 'Files' })
    // Images that come after their map only add to its list of tiles.
    if (!map && workbench.draft.state.doc.reading?.file === file) return undefined
    const { takeTerrain } = await import('./take-terrain.js')
    const { tree } = workbench.draft.state
    const reading = await takeTerrain(workbench, file)
    const caveats = [
      ...reading.warnings,
      ...replacedSettings(tree, workbench.draft.state.tree),
      ...listedTiles(reading),
    ]
    return {
      kind: caveats.length > 0 ? 'warning' : 'news',
      title: `${file.name} is now the terrain`,
      lines: [...caveats, `The list under Files says how each tile was read. ${UNDO}`],
    }
  })
}

/** Says which of the user's settings a map has changed, besides the terrain and its size. */
function replacedSettings(before?: SyntaxNode, after?: SyntaxNode): string[] {
  return ['players', 'map.starts', 'map.shape', 'map.land'].flatMap((key) => {
    const [was, is] = [before, after]
      .map((tree) => nodeAt(tree, ...key.split('.')))
      .map((node) => node && JSON.stringify(dataOf(node)))
    return was === undefined || was === is ? [] : `${key} is ${is === undefined ? 'removed' : `now ${is}`}.`
  })
}

/** Says which tiles were decided by `tiles` in the settings, which may have been written for another map. */
function listedTiles({ tiles, choices, file }: MapReading): string[] {
  const isChosen = (tile: string | number): boolean =>
    choices.get(file.name)?.some((choice) => choice.tile === tile) ?? false
  const listed = tiles
    .filter(({ listed, tile, terrain }) => listed && !isChosen(tile) && tileName(tile) !== terrain)
    .map(({ tile, terrain }) => `${tileName(tile)} as ${terrain}`)
  return listed.length > 0 ? [`The "tiles" of terrains in the settings had it read ${listOf(listed)}.`] : []
}

/** Settings, saves, worlds, Tiled maps and tilesets may all end in `.json`, so those are told by their keys. */
async function roleOf(file: File): Promise<Role> {
  const ending = /\.[^.]*$/.exec(file.name)?.[0].toLowerCase() ?? ''
  if (['.tsx', '.tsj', ...IMAGES.split(',')].includes(ending)) return 'companion'
  if (!/^\.(json[c5]?|hjson|txt)$/.test(ending)) return 'map'
  // Without its zero bytes, the ASCII of UTF-16 reads like that of UTF-8.
  const head = (await file.slice(0, CEILINGS.fileBytes).text()).replaceAll('\0', '')
  // The user's own `data` in settings may have any of the keys below.
  const entries = editableTree({ text: head, file: file.name })?.entries
  if (entries?.length && entries.every(({ key }) => childSchema(settingsSchema, key))) return 'settings'
  if (/"format"\s*:\s*"hexlode-save"/.test(head)) return 'save'
  if (/"(layers|tilesets|deposits)"\s*:\s*\[/.test(head)) return 'map'
  if (/"tilewidth"\s*:/.test(head)) return 'companion'
  return ending === '.txt' && (!/[{:]/.test(head) || head.startsWith('Seed "')) ? 'map' : 'settings'
}

async function openSettings(workbench: WorkbenchState, file: File): Promise<Message> {
  workbench.draft.replace({ text: await textOf(file), file: file.name })
  const { name, state } = workbench.source
  const saving = state.base.revision && name !== file.name ? [`Save writes it to ${name}.`] : []
  return { kind: 'news', title: `${file.name} is open`, lines: [[...saving, UNDO].join(' ')] }
}

/** Puts one of the shipped presets in place of the settings. */
export function openPreset(workbench: WorkbenchState, preset: string): Promise<void> {
  return workbench.attempt('The preset was not opened', async () => {
    const response = await fetch(`./presets/${preset}.json`).catch(() => undefined)
    if (!response?.ok) throw new Error(`presets/${preset}.json could not be loaded. Check the connection.`)
    // JSON is Hjson too, so it suits the file of either.
    const doc: Doc = { text: await response.text(), file: workbench.source.name }
    // The preset's own way to the schema starts from another folder.
    const schema = nodeAt(editableTree({ ...doc, text: workbench.source.state.base.text }), '$schema')?.value
    workbench.draft.replace(schema ? setValue(doc, ['$schema'], schema) : removeValue(doc, ['$schema']))
    return undefined
  })
}

async function textOf(file: File): Promise<string> {
  try {
    // One byte past the ceiling is enough for the file to be refused for its size.
    return decode(new Uint8Array(await file.slice(0, CEILINGS.fileBytes + 1).arrayBuffer()))
  } catch (error) {
    throw error instanceof SettingsSyntaxError ? new Error(`${error.message} ${error.remedy}`) : error
  }
}
