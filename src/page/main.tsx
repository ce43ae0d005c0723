import { render } from 'preact'
import { ArtLibrary } from './art-library.js'
import { fetchSettings, followEdits } from './generation/settings-file.js'
import { WorldStore } from './generation/world-store.js'
import { firstPictures } from './play/pieces.js'
import { PlayTab } from './play/play-tab.js'
import { Autosave } from './saves/autosave.js'
import { App, type OpenTab, type Tab } from './shell/app.js'
import { PageContext, type Page } from './shell/page.js'
import { notePointer, runShortcut } from './shell/shortcuts.js'

/** The tabs beside Play. Give each an `import()`, so that it loads on demand. */
const OTHER_TABS: readonly Tab[] = [
  {
    title: 'Workbench',
    opensFiles: true,
    load: async () => (await import('../workbench/workbench-tab.js')).WorkbenchTab,
  },
]

const art = new ArtLibrary()
const store = new WorldStore(art)
// `hexlode serve` adds this to the page. Without it, none of the shared world's code is loaded.
const server = document.querySelector<HTMLMetaElement>('meta[name=hexlode-server]')?.content
// A share link stands in for the settings file, and its games are saved apart from the receiver's own.
const link =
  !server && location.hash.startsWith('#w')
    ? (await import('../workbench/files/opened-link.js')).openLink()
    : undefined
const autosave = new Autosave()
const opening = server ? openShared(new URL(server, location.href)) : openSolo()
// Phaser is most of the code. While the browser compiles it, the settings are read and the map is made.
const { MapView } = await import('./map/map-view.js')
const view = new MapView(document.getElementById('map') as HTMLElement, art)
const page: Page = { store, view, art, autosave }

const [Body] = await Promise.all([opening, view.ready])
// A picture that came later would have the map and the panel drawn a second time.
if (store.state.game) await Promise.all(firstPictures(store.state.game).map((picture) => art.load(picture)))

const root = document.getElementById('app') as HTMLElement
root.replaceChildren()
render(
  <PageContext.Provider value={page}>
    <App first={{ title: 'Play', Body }} others={server ? [] : OTHER_TABS} />
    {link?.notice}
  </PageContext.Provider>,
  root,
)
addEventListener('keydown', runShortcut)
addEventListener('pointerdown', notePointer)
addEventListener('hashchange', () => location.reload())
window.hexlode = page

async function openSolo(): Promise<OpenTab['Body']> {
  const file = await (link?.file ?? fetchSettings())
  void store.start(file, autosave.load(file))
  if (file.live) followEdits((edited) => store.follow(edited))
  return PlayTab
}

async function openShared(address: URL): Promise<OpenTab['Body']> {
  return (await import('./online/online-tab.js')).visitWorld(address)
}
