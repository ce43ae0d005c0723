import type { JSX } from 'preact'
import { FormatError } from '../../formats/format-error.js'
import { decodeLink } from '../../formats/link.js'
import type { SettingsFile } from '../../page/generation/settings-file.js'
import { Notice } from '../../page/shell/notice.js'

/** What the share link in the address gives the page. One that cannot be read has only its notice. */
interface OpenedLink {
  file?: SettingsFile
  notice: JSX.Element
}

/** Reads the share link in the page's address, if there is one. */
export function openLink(): OpenedLink | undefined {
  try {
    const shared = decodeLink(location.hash)
    if (!shared) return undefined
    const { file: name, text, settings } = shared
    const bytes = new TextEncoder().encode(text)
    return { file: { name, live: false, shared: true, bytes, settings }, notice: <Welcome /> }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    return { notice: <Refusal reason={error.message} /> }
  }
}

function Welcome(): JSX.Element {
  return (
    <Notice about="link" kind="news" title="A world from a link">
      <p>
        Your own settings and saved game are left alone.{' '}
        <a href={location.pathname} style={{ color: 'inherit' }}>
          Back to your own map
        </a>
      </p>
    </Notice>
  )
}

function Refusal({ reason }: { reason: string }): JSX.Element {
  return (
    <Notice about="link" kind="error" title="The link could not be opened">
      <p class="message">{reason}</p>
      <p class="fine">This is your own map, and not the one that was shared.</p>
    </Notice>
  )
}
