import type { JSX } from 'preact'
import { Waiting } from '../shell/working.js'
import type { Trouble, ReconnectingClient } from './reconnecting-client.js'

const WORDS: Record<Trouble, [title: string, detail: string]> = {
  dropped: [
    'Reconnecting…',
    'There is no link to the server. This page keeps trying, and nothing that you have done is lost.',
  ],
  removed: ['You have been removed', 'The owner has removed your player. You can join again in a moment.'],
  missing: [
    'There is no such world',
    'It may have been deleted. Check the address; this page joins if it comes back.',
  ],
  crowded: [
    'There is no room',
    'The world is crowded, or is open in too many of your tabs. This page keeps trying.',
  ],
  banned: [
    'You cannot play here',
    'The owner has banned you from this world. This page joins if the ban is lifted.',
  ],
  outdated: ['The server has been updated', 'Reload the page to play on.'],
}

/** Says that there is no connection, and why. */
export function TroubleNotice({ client }: { client: ReconnectingClient }): JSX.Element | null {
  const { trouble, shared } = client.state
  if (!trouble && shared) return null
  const [title, detail] = trouble ? WORDS[trouble] : ['Connecting…']
  return (
    <Waiting>
      <h2>{title}</h2>
      {detail && <p>{detail}</p>}
      {(!trouble || trouble === 'dropped') && <progress aria-label="Waiting for the server" />}
    </Waiting>
  )
}
