import type { JSX } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { ExportFormat } from '../../formats/export-formats.js'
import { useObserved } from '../../page/observable.js'
import { Icon } from '../../page/shell/icon.js'
import { useWorkbench, useProblems } from '../state/workbench-state.js'
import { downloadSettings, downloadWorld } from './exports.js'
import { OPENED_TYPES, openFiles, openPreset } from './opening.js'
import { PRESETS } from '../../page/generation/presets.js'
import { TileList } from './tile-list.js'
import './files-pane.css'

const EXPORTS: readonly { format: ExportFormat; title: string; about: string }[] = [
  { format: 'json', title: 'JSON', about: 'for your engine' },
  { format: 'csv', title: 'CSV', about: 'a row a deposit' },
  { format: 'tiled', title: 'Tiled', about: 'JSON, for Phaser' },
  { format: 'tmx', title: 'TMX', about: 'Tiled XML, for Unity' },
  { format: 'svg', title: 'SVG', about: 'a drawing' },
  { format: 'png', title: 'PNG', about: 'a picture' },
]

/** The ways in and out: a share link, exports, the settings as a file, and presets. */
export function FilesPane(): JSX.Element {
  const workbench = useWorkbench()
  return (
    <>
      <TileList />
      <Share />
      <Exports />
      <SettingsFile />
      <section aria-label="Presets">
        <h2>
          Presets <small>Undo brings yours back</small>
        </h2>
        <div class="tiles wide">
          {Object.entries(PRESETS).map(([preset, { title, about }]) => (
            <button key={preset} type="button" onClick={() => openPreset(workbench, preset)}>
              <img src={`./thumbnails/${preset}.webp`} alt="" width={240} height={160} loading="lazy" />
              <b>{title}</b> <small>{about}</small>
            </button>
          ))}
        </div>
      </section>
    </>
  )
}

function Share(): JSX.Element {
  const workbench = useWorkbench()
  const { doc } = useObserved(workbench.draft)
  const { seed, busy } = useObserved(workbench.preview)
  const isBroken = useProblems().length > 0
  const [made, setMade] = useState<{ url: string; text: string; seed: string; isCopied: boolean }>()
  const share = (): Promise<void> =>
    workbench.attempt('No link was made', async () => {
      const { encodeLink } = await import('../../formats/link.js')
      const url = location.origin + location.pathname + encodeLink({ ...doc, seed })
      // A page that is not secure has no clipboard, and any page may be refused it.
      const isCopied = await navigator.clipboard?.writeText(url).then(
        () => true,
        () => false,
      )
      setMade({ url, text: doc.text, seed, isCopied })
      return undefined
    })
  const link = made?.text === doc.text && made.seed === seed ? made : undefined
  const advice = link?.isCopied ? 'The link is copied.' : 'Copy the link from here.'
  const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname)
  return (
    <section aria-label="Share">
      <h2>
        Share <small>these settings and this seed</small>
      </h2>
      <button type="button" disabled={isBroken || busy} onClick={share}>
        <Icon name="link" />
        Copy a link to this world
      </button>
      {link && (
        <input
          type="text"
          readOnly
          aria-label="Share link"
          value={link.url}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
      )}
      <p class="fine" role="status">
        {isBroken && 'A link waits until the settings give a map.'}
        {link && advice}
        {link &&
          isLocal &&
          ' It points at this machine. Elsewhere, put the part from # onwards after the address of any Hexlode page.'}
      </p>
    </section>
  )
}

function Exports(): JSX.Element {
  const workbench = useWorkbench()
  const { world, busy } = useObserved(workbench.preview)
  const isBroken = useProblems().length > 0
  const { exporting } = useObserved(workbench)
  const run = async (format: ExportFormat): Promise<void> => {
    if (!world || exporting) return
    const job = new AbortController()
    workbench.set({ exporting: job })
    await workbench.attempt('The map was not exported', async () => {
      const lines = await downloadWorld(world, format, job.signal)
      if (lines.length > 0) return { kind: 'warning', title: 'The map is exported, with a caveat', lines }
      const together = ['Keep the map and its tileset image in one folder, under their names.']
      return format === 'tiled' || format === 'tmx'
        ? { kind: 'news', title: 'Two files are downloaded', lines: together }
        : undefined
    })
    // Whoever cancelled it has no need to be told.
    workbench.set({ exporting: undefined, ...(job.signal.aborted && { message: undefined }) })
  }
  return (
    <section aria-label="Export" aria-busy={exporting !== undefined}>
      <h2>
        Export <small>{isBroken ? 'the last good map' : 'this map'}</small>
      </h2>
      <div class="tiles">
        {EXPORTS.map(({ format, title, about }) => (
          <button key={format} type="button" disabled={!world || busy} onClick={() => run(format)}>
            <b>{title}</b> <small>{about}</small>
          </button>
        ))}
      </div>
    </section>
  )
}

function SettingsFile(): JSX.Element {
  const workbench = useWorkbench()
  const { source, draft } = workbench
  const { doc } = useObserved(draft)
  useObserved(source)
  const picker = useRef<HTMLInputElement>(null)
  const open = (input: HTMLInputElement): void => {
    const files = [...(input.files ?? [])]
    // Otherwise the same file could not be chosen twice running.
    input.value = ''
    if (files.length > 0) void openFiles(workbench, files)
  }
  return (
    <section aria-label="Settings file">
      <h2>
        Settings <small>{doc.file}</small>
      </h2>
      <div class="row">
        <button type="button" onClick={() => picker.current?.click()}>
          <Icon name="import" />
          Open…
        </button>
        <button type="button" aria-label="Download the settings" onClick={() => downloadSettings(doc)}>
          <Icon name="export" />
          Download
        </button>
        <button
          type="button"
          title={`Go back to ${source.name}`}
          disabled={!source.isEdited}
          onClick={() => source.revert()}
        >
          Revert
        </button>
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        multiple
        accept={OPENED_TYPES}
        onChange={({ currentTarget }) => open(currentTarget)}
      />
      <p class="fine">
        You can also drop a file on the page. A map becomes the terrain: a Tiled map with its tilesets and
        images, a world as JSON, rows of letters, or a CSV of names.
      </p>
    </section>
  )
}
