import type { ComponentType, JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { addressParam, setAddressParam } from '../address.js'
import { PlayHelp } from '../play/play-help.js'
import { MuteButton } from '../sound/mute-button.js'
import type { HelpProps } from './help.js'
import { IconButton } from './icon.js'
import { MapControls } from './map-controls.js'
import { Notices } from './notices.js'
import { useShortcuts } from './shortcuts.js'

/** It shows a world in the view, and renders a `.hud` and a `.panel`. Its `Help` takes the place of the game's. */
type TabBody = ComponentType<TabProps> & { Help?: ComponentType<HelpProps> }

/** One way of using the map. */
export interface Tab {
  /** In lower case, it is also the `tab` of the address. */
  title: string
  opensFiles?: boolean
  /** Called when the tab is chosen, so that an `import()` here keeps its code out of the first load. */
  load(): Promise<TabBody>
}

/** What a tab's component is given. */
export interface TabProps {
  /** Opens the first tab. */
  onLeave: () => void
}

/** A tab that is ready to show. */
export interface OpenTab {
  title: string
  Body: TabBody
}

/** The frame around the map: the masthead, the open tab, and whatever must be said over both. */
export function App({ first, others }: { first: OpenTab; others: readonly Tab[] }): JSX.Element {
  const [open, setOpen] = useState(first)
  const [failure, setFailure] = useState<string>()
  const [helping, setHelping] = useState(false)
  const tabs = [{ title: first.title, load: async () => first.Body }, ...others]
  const choose = ({ title, load }: Tab): void => {
    setFailure(undefined)
    load().then(
      (Body) => {
        setOpen({ title, Body })
        setAddressParam('tab', title === first.title ? undefined : title.toLowerCase())
      },
      () => setFailure(`${title} could not be loaded. Check the connection, and reload the page.`),
    )
  }
  useLayoutEffect(() => {
    const asked = others.find(({ title }) => title.toLowerCase() === addressParam('tab'))
    if (asked) choose(asked)
    // A file that is dragged in is met by the tab that can open it.
    const opener = others.find(({ opensFiles }) => opensFiles)
    addEventListener('dragenter', ({ dataTransfer }) => {
      if (opener && dataTransfer?.types.includes('Files')) choose(opener)
    })
  }, [])
  useShortcuts([{ keys: ['?', 'h'], shown: ['?'], does: 'Show this help', run: () => setHelping(true) }])
  const { Help = PlayHelp } = open.Body
  return (
    <>
      <header class="masthead">
        <h1>
          <img src="./icon.svg" alt="" />
          <span>Hexlode</span>
        </h1>
        {others.length > 0 && (
          <nav class="tabs">
            {tabs.map((tab) => (
              <button
                key={tab.title}
                type="button"
                aria-current={tab.title === open.title}
                onClick={() => choose(tab)}
              >
                {tab.title}
              </button>
            ))}
          </nav>
        )}
        {open.title === first.title && <MuteButton />}
        <IconButton icon="help" label="Help" shortcut="?" onClick={() => setHelping(true)} />
      </header>
      <div class="hud">
        <MapControls />
      </div>
      <open.Body onLeave={() => choose(tabs[0])} />
      <Notices failure={failure} isPlaying={open.title === first.title} />
      {helping && <Help onClose={() => setHelping(false)} />}
    </>
  )
}
