import type { JSX } from 'preact'
import { useEffect, useMemo, useState } from 'preact/hooks'
import type { TileReport } from '../../formats/import/read-terrain.js'
import { tileLabel } from '../../formats/import/report.js'
import { NO_TILE, type TilePicture } from '../../formats/import/tile-kinds.js'
import { commonMeaning, tileName } from '../../core/settings/terrain-words.js'
import { isBuiltInTerrain, terrainsOf } from '../../core/settings/terrains-of.js'
import { TERRAINS, type TerrainTable, type TerrainType } from '../../core/settings/terrains.js'
import { fold } from '../../core/settings/text/syntax-tree.js'
import { useObserved } from '../../page/observable.js'
import { nodeAt } from '../../analysis/setting-paths.js'
import type { TileChoice } from '../editing/map-reading.js'
import { terrainTypesIn } from '../editing/terrain-types.js'
import { useWorkbench } from '../state/workbench-state.js'
import { mapImportOf } from './imported-map.js'
import type { Rereading } from './take-terrain.js'
import './tile-list.css'

/** Each line has a menu of every terrain, so a longer list would hold the page up. */
const MOST_LINES = 300

/** How each kind of tile in the opened map was read, with a choice for each, and for the layers. */
export function TileList(): JSX.Element | null {
  const workbench = useWorkbench()
  const mapImport = mapImportOf(workbench)
  const { closed } = useObserved(mapImport)
  const { doc, tree } = useObserved(workbench.draft)
  const { reading } = doc
  const tableAsRead = useMemo(() => terrainsOf(reading ?? {}), [reading])
  const isGenerated = tree && !nodeAt(tree, 'map', 'terrain')?.items
  if (!reading || reading.file === closed || isGenerated) return null

  const { tiles, layers, warnings } = reading
  const types = tree ? terrainTypesIn(tree) : tableAsRead.types
  const finish = (): void => {
    mapImport.close(reading.file)
    // The import's notice points to this list.
    workbench.set({ message: undefined })
  }
  const reread = (change: Rereading): Promise<void> =>
    workbench.attempt('The map was not changed', async () => {
      const { takeTerrain } = await import('./take-terrain.js')
      await takeTerrain(workbench, reading.file, change)
      return undefined
    })
  const readNames = layers.filter((layer) => layer.read).map(({ name }) => name)
  const toggle = (name: string, read: boolean): Promise<void> =>
    reread({ layers: read ? readNames.filter((other) => other !== name) : [...readNames, name] })
  // By name, so that a line stays where it is when a choice changes the counts.
  const shown = tiles
    .slice(0, MOST_LINES)
    .sort((a, b) => tileName(a.tile).localeCompare(tileName(b.tile), 'en', { numeric: true }))
  const lacksImages = shown.some(({ picture }) => picture && !mapImport.companion(picture.image))
  return (
    <section class="tile-list" aria-label="Tiles of the opened map">
      <h2>
        Your map <small>{reading.file.name}</small>
      </h2>
      {layers.length > 1 && (
        <fieldset>
          <legend>Layers to read</legend>
          {layers.map(({ name, read, visible, holdsTerrain }, at) => (
            <label key={at}>
              <input
                type="checkbox"
                checked={read}
                disabled={read && readNames.length === 1}
                onChange={() => toggle(name, read)}
              />
              {name}
              <small>
                {[!visible && 'hidden', !read && holdsTerrain && 'has terrain'].filter(Boolean).join(', ')}
              </small>
            </label>
          ))}
        </fieldset>
      )}
      <ul>
        {shown.map((tile) => (
          <li key={`${tile.source} ${tile.tile}`}>
            <Picture picture={tile.picture} file={tile.picture && mapImport.companion(tile.picture.image)} />
            <span>
              <b>{tile.source === 'id' ? tileLabel(tile) : tile.tile}</b>
              <small>
                {tile.count > 0
                  ? `${tile.count} ${tile.count === 1 ? 'hex' : 'hexes'}`
                  : `${tile.passedOver} on other tiles`}
                {tile.source !== 'id' && tile.source !== '' && `, by ${tile.source}`}
              </small>
            </span>
            <TerrainMenu
              tile={{ ...tile, terrain: currentTerrain(tile, tableAsRead, types) }}
              types={types}
              onChoose={(choice) => reread({ choice })}
            />
          </li>
        ))}
      </ul>
      {tiles.length > shown.length && (
        <p class="fine">{tiles.length - shown.length} rarer kinds are not listed.</p>
      )}
      {warnings.map((warning) => (
        <p key={warning} class="fine">
          {warning}
        </p>
      ))}
      {lacksImages && <p class="fine">Drop the images of the tiles on the page to see them here.</p>}
      <button type="button" onClick={finish}>
        Done
      </button>
    </section>
  )
}

/** What a tile is in the settings now. Its terrain keeps its letter when it is renamed, and may have been deleted. */
function currentTerrain(
  { terrain }: TileReport,
  read: TerrainTable,
  types: readonly TerrainType[],
): string | null {
  const type = terrain === null ? undefined : read.find(terrain)
  return type ? (types.find(({ letter }) => letter === type.letter)?.name ?? type.base) : null
}

interface MenuProps {
  tile: TileReport
  types: readonly TerrainType[]
  onChoose: (choice: TileChoice) => void
}

function TerrainMenu({ tile: report, types, onChoose }: MenuProps): JSX.Element {
  const { tile, terrain, count, listed, source } = report
  const name = tileName(source === 'id' ? String(tile).replace(/:(?=\d+$)/, ' ') : tile).slice(-64)
  const ownType = types.find((type) => fold(type.name) === fold(name))
  const own = ownType?.name ?? name
  const mayBeOwn = tile !== NO_TILE && source !== 'letter' && !isBuiltInTerrain(own)
  const options: { group: string; label: string; choice: TileChoice }[] = [
    ...(mayBeOwn && !commonMeaning(own)
      ? [{ group: 'own', label: 'Walkable', choice: { tile, terrain: own, like: '' } }]
      : []),
    ...(mayBeOwn ? TERRAINS : []).map((like) => ({
      group: 'own',
      label: `Like ${like}`,
      choice: { tile, terrain: own, like },
    })),
    ...types
      .filter((type) => !mayBeOwn || type.name !== own)
      .map((type) => ({ group: 'same', label: type.name, choice: { tile, terrain: type.name } })),
    { group: 'none', label: 'No hex', choice: { tile, terrain: null } },
  ]
  const like = mayBeOwn && terrain === own ? (ownType?.like && ownType.base) || '' : undefined
  const chosen =
    count === 0 ? -1 : options.findIndex(({ choice }) => choice.terrain === terrain && choice.like === like)
  const unchosen = count > 0 ? 'Automatic' : 'Passed over'
  const optionsOf = (group: string): JSX.Element[] =>
    options.flatMap((option, at) =>
      option.group === group ? (
        <option key={at} value={at}>
          {option.label}
        </option>
      ) : (
        []
      ),
    )
  return (
    <select
      aria-label={`Terrain of ${tileLabel(report)}`}
      value={chosen}
      onChange={({ currentTarget }) => onChoose(options[Number(currentTarget.value)]?.choice ?? { tile })}
    >
      {(listed || chosen < 0) && <option value={-1}>{unchosen}</option>}
      {mayBeOwn && <optgroup label={`A terrain called ${own}`}>{optionsOf('own')}</optgroup>}
      <optgroup label="The same as">{optionsOf('same')}</optgroup>
      {optionsOf('none')}
    </select>
  )
}

function Picture({ picture, file }: { picture?: TilePicture; file?: File }): JSX.Element | null {
  const [url, setUrl] = useState<string>()
  useEffect(() => {
    const made = file && URL.createObjectURL(file)
    setUrl(made)
    return () => made && URL.revokeObjectURL(made)
  }, [file])
  if (!url || !picture) return null
  if (!picture.area) return <img src={url} alt="" />
  const { x, y, width, height } = picture.area
  return (
    <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
      <svg width={width} height={height}>
        <image href={url} x={-x} y={-y} />
      </svg>
    </svg>
  )
}
