import type { JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { Doc } from '../../workbench/editing/document.js'
import { withChanges } from '../../workbench/editing/edits.js'
import type { FixesReply } from './fixes-worker.js'
import './fixes.css'

/** Milliseconds for which the settings must rest before a search starts, so that a moving slider starts none. */
const QUIET_TIME = 200

interface FixListProps {
  /** Settings that give no map. */
  doc: Doc
  seed?: string
  /** Whether choosing one writes the file. */
  saves?: boolean
  /** Is given the settings with the chosen fix written in, and what it does. */
  onChoose: (fixed: Doc, text: string) => void
}

/** Looks for fixes in a worker, and offers each as a button. */
export function FixList({ doc, seed, saves, onChoose }: FixListProps): JSX.Element | null {
  const { text, file } = doc
  const [heard, setHeard] = useState<{ text: string; seed?: string; reply: FixesReply }>()
  useEffect(() => {
    let worker: Worker | undefined
    const timer = setTimeout(() => {
      worker = new Worker(new URL('./fixes-worker.ts', import.meta.url), { type: 'module' })
      worker.onmessage = ({ data }: MessageEvent<FixesReply>) => setHeard({ text, seed, reply: data })
      worker.onerror = () => setHeard({ text, seed, reply: [] })
      worker.postMessage({ text, file, seed })
    }, QUIET_TIME)
    return () => {
      clearTimeout(timer)
      worker?.terminate()
    }
  }, [text, file, seed])

  const reply = heard?.text === text && heard.seed === seed ? heard.reply : 0
  if (typeof reply === 'number')
    return (
      <label class="fixes seeking">
        Looking for fixes… <progress value={reply} />
      </label>
    )
  if (reply.length === 0) return null
  return (
    <div class="fixes" role="group" aria-label="Fixes">
      <b>Each of these gives a map. Choose one{saves && ` to save it in ${file}`}:</b>
      {reply.map((fix) => (
        <button
          key={fix.text}
          type="button"
          onClick={() => onChoose(withChanges(doc, fix.changes), fix.text)}
        >
          {fix.text}
        </button>
      ))}
    </div>
  )
}
