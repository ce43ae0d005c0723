import { useLayoutEffect, useRef } from 'preact/hooks'
import { useShortcuts } from '../page/shell/shortcuts.js'

type Command = 'undo' | 'redo' | 'keep'

/** Runs commands on the usual keys with Ctrl or ⌘. Plain text fields keep their own undo. */
export function useCommandKeys(commands: Record<Command, () => void>): void {
  const newest = useRef(commands)
  newest.current = commands
  // For the help alone: the page's own shortcuts are those with no Ctrl.
  useShortcuts([
    { keys: [], shown: ['Ctrl', 'Z'], does: 'Undo', run: commands.undo },
    { keys: [], shown: ['Ctrl', 'Shift', 'Z'], does: 'Redo', run: commands.redo },
    { keys: [], shown: ['Ctrl', 'S'], does: 'Save or download the settings', run: commands.keep },
  ])
  useLayoutEffect(() => {
    const run = (event: KeyboardEvent): void => {
      const target = event.target as HTMLElement
      const command = commandOf(event)
      if (!command || target.closest(command === 'keep' ? 'dialog' : 'dialog, input[type=text], textarea'))
        return
      event.preventDefault()
      // Leaving a field hands in what was typed there, which is rendered before the command runs.
      if (command === 'keep' && target.matches('input, textarea')) {
        target.blur()
        target.focus()
      }
      queueMicrotask(() => newest.current[command]())
    }
    addEventListener('keydown', run)
    return () => removeEventListener('keydown', run)
  }, [])
}

function commandOf({ key = '', ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): Command | undefined {
  if (altKey || !(ctrlKey || metaKey)) return undefined
  const letter = key.toLowerCase()
  if (letter === 'z') return shiftKey ? 'redo' : 'undo'
  if (letter === 'y') return 'redo'
  return letter === 's' ? 'keep' : undefined
}
