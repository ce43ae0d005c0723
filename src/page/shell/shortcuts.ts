import { useLayoutEffect, useRef } from 'preact/hooks'

/** What some keys do. */
interface Shortcut {
  /** Values of `KeyboardEvent.key`, with letters in lower case. */
  keys: readonly string[]
  /** The keys as the help shows them. */
  shown: readonly string[]
  does: string
  /** Selects the fields in which it works all the same. Any other field keeps its keys. */
  worksIn?: string
  /** Whether a key that is held down counts as one press. */
  once?: boolean
  run(key: string): void
}

/** The shortcuts of the components now on the page, oldest first. */
const groups: { current: readonly Shortcut[] }[] = []

const TYPED_IN =
  'input:not([type=range], [type=radio], [type=checkbox]), textarea, select, [contenteditable], dialog'
/** Keys that a focused control needs for itself. */
const KEPT_BY = [
  { controls: 'button, a, summary, [type=radio], [type=checkbox]', keys: /^(Enter| )$/ },
  { controls: 'input, .panel', keys: /^(Arrow|Home|End)/ },
]

/** The buttons that were clicked since the last Tab. They have the focus by accident, so they keep no keys. */
let clicked = new WeakSet<Element>()

/** Takes note of a button that a pointer presses. */
export function notePointer({ target }: PointerEvent): void {
  const button = (target as Element).closest('button')
  if (button) clicked.add(button)
}

/** Makes some keys work while a component is on the page, and lists them in the help. */
export function useShortcuts(shortcuts: readonly Shortcut[]): void {
  const group = useRef(shortcuts)
  group.current = shortcuts
  useLayoutEffect(() => {
    groups.push(group)
    return () => void groups.splice(groups.indexOf(group), 1)
  }, [])
}

/** Every shortcut that works now. */
export function activeShortcuts(): Shortcut[] {
  return groups.flatMap(({ current }) => current)
}

/** Runs the newest shortcut for a key press, unless the press was meant for a control or the browser. */
export function runShortcut(event: KeyboardEvent): void {
  const target = event.target as Element
  if (event.key === 'Tab') clicked = new WeakSet()
  if (event.ctrlKey || event.metaKey || event.altKey) return
  const isKept = KEPT_BY.some(({ controls, keys }) => target.matches(controls) && keys.test(event.key))
  if (isKept && !clicked.has(target)) return
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key
  const shortcut = activeShortcuts().findLast(({ keys }) => keys.includes(key))
  if (!shortcut) return
  if (target.closest(TYPED_IN) && !(shortcut.worksIn && target.matches(shortcut.worksIn))) return
  event.preventDefault()
  if (!(shortcut.once && event.repeat)) shortcut.run(key)
}
