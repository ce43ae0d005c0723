import type { ImportedTerrain } from '../../formats/import/read-terrain.js'
import { Observable } from '../../page/observable.js'
import type { WorkbenchState } from '../state/workbench-state.js'

/** One reading of a map that the user opened. */
export interface MapReading {
  /** The map's own file. */
  file: File
  /** The layers that the user chose, if any. */
  layers?: readonly string[]
  imported: ImportedTerrain
  /** The terrains that the settings lacked before this map came. */
  added: readonly string[]
  /** The rows that it put in the settings. */
  rows: readonly string[]
}

interface ImportState {
  /** The map that was opened last, even if it could not be read without another file. */
  file?: File
  /** The tilesets and images that came with it or after it. */
  companions: readonly File[]
  /** Its last few readings, so that Undo finds the one that it goes back to. */
  readings: readonly MapReading[]
}

const MOST_READINGS = 12

/** What the workbench remembers of the map that it last took terrain from. */
export class MapImport extends Observable<ImportState> {
  constructor() {
    super({ companions: [], readings: [] })
  }

  /** Keeps some files. A new map starts afresh, but for the companions, which the next map often shares. */
  take(file: File | undefined, companions: readonly File[]): void {
    const names = new Set(companions.map(({ name }) => name))
    const kept = this.state.companions.filter(({ name }) => !names.has(name))
    this.update({ companions: [...kept, ...companions], ...(file && { file }) })
  }

  record(reading: MapReading): void {
    this.update({ readings: [...this.state.readings, reading].slice(-MOST_READINGS) })
  }

  forget(): void {
    this.update({ file: undefined, companions: [], readings: [] })
  }

  /** The companion that a path in a map or a tileset ends in. A page is not told the folders of files. */
  companion(path: string): File | undefined {
    const name = path.replace(/^.*[\\/]/, '')
    return this.state.companions.find((file) => file.name === name)
  }
}

const imports = new WeakMap<WorkbenchState, MapImport>()

export function mapImportOf(workbench: WorkbenchState): MapImport {
  if (!imports.has(workbench)) imports.set(workbench, new MapImport())
  return imports.get(workbench) as MapImport
}
