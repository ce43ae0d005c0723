import { createContext } from 'preact'
import { useContext } from 'preact/hooks'
import type { ArtLibrary } from '../art-library.js'
import type { WorldStore } from '../generation/world-store.js'
import type { MapView } from '../map/map-view.js'
import type { Autosave } from '../saves/autosave.js'

/** What every part of the page shares. */
export interface Page {
  store: WorldStore
  view: MapView
  art: ArtLibrary
  autosave: Autosave
}

declare global {
  interface Window {
    /** The running page, for the console and for browser tests. */
    hexlode: Page
  }
}

export const PageContext = createContext<Page | undefined>(undefined)

/** The page's store, map view, art and saved game. */
export function usePage(): Page {
  return useContext(PageContext) as Page
}
