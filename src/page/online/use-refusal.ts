import { useState } from 'preact/hooks'
import type { ReconnectingClient } from './reconnecting-client.js'

/**
 * Why a control's last call failed, and the function that sets it. It ends with the next link, so that no word of
 * a lost connection or a restart outlasts them. Where the owner closed the link, the page's notice says that instead.
 */
export function useRefusal(client: ReconnectingClient): [string | undefined, (text?: string) => void] {
  const [refusal, setRefusal] = useState<{ text?: string; links: number }>()
  const { links, trouble } = client.state
  const holds = refusal?.links === links && (!trouble || trouble === 'dropped')
  return [holds ? refusal.text : undefined, (text) => setRefusal({ text, links: client.state.links })]
}
