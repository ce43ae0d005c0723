import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { useWorkbench } from '../state/workbench-state.js'
import { openFiles } from './opening.js'

/** Takes files that are dropped anywhere on the page, and says so while they hover. */
export function DropZone(): JSX.Element | null {
  const workbench = useWorkbench()
  const [isOver, setOver] = useState(false)
  useLayoutEffect(() => {
    const take = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      // The text view would paste the file's text at the pointer.
      event.stopPropagation()
      setOver(event.type === 'dragover')
      const files = [...event.dataTransfer.files]
      if (event.type === 'drop' && files.length > 0) void openFiles(workbench, files)
    }
    const leave = (event: DragEvent): void => void (event.relatedTarget || setOver(false))
    const listening = new AbortController()
    const options = { capture: true, signal: listening.signal }
    addEventListener('dragover', take, options)
    addEventListener('drop', take, options)
    addEventListener('dragleave', leave, options)
    return () => listening.abort()
  }, [workbench])
  if (!isOver) return null
  return (
    <div class="drop-zone">
      <p class="plaque">Drop settings to open them, or a map to take its terrain.</p>
    </div>
  )
}
