import { Observable } from '../../page/observable.js'
import type { WorkbenchState } from '../state/workbench-state.js'

interface ImportState {
  /** The map that was opened last, even if it could not be read without another file. */
  file?: File
  /** The tilesets and images that came with it or after it. */
  companions: readonly File[]
  /** The map whose list of tiles the user has closed. */
  closed?: File
}

/** The files of the map that the workbench last opened. */
export class MapImport extends Observable<ImportState> {
  constructor() {
    super({ companions: [] })
  }

  /** Keeps some files. A new map starts afresh, but for the companions, which the next map often shares. */
  take(file: File | undefined, companions: readonly File[]): void {
    const names = new Set(companions.map(({ name }) => name))
    const kept = this.state.companions.filter(({ name }) => !names.has(name))
    this.update({ companions: [...kept, ...companions], ...(file && { file }) })
  }

  close(file: File): void {
    this.update({ file: undefined, companions: [], closed: file })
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
