import type { JSX } from 'preact'

/** Line drawings on a 24-unit square. */
const PATHS = {
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  locate: 'M12 2v4M12 18v4M2 12h4M18 12h4M18 12a6 6 0 1 1-12 0a6 6 0 0 1 12 0M12 12v.01',
  dice: 'M7 4h10a3 3 0 0 1 3 3v10a3 3 0 0 1-3 3H7a3 3 0 0 1-3-3V7a3 3 0 0 1 3-3M8.5 8.5v.01M15.5 8.5v.01M12 12v.01M8.5 15.5v.01M15.5 15.5v.01',
  steps: 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM10.5 9.5v5l4-2.5z',
  calendar: 'M5 6h14v14H5zM5 10.5h14M9 3.5V7M15 3.5V7M12 15v.01',
  sound: 'M4 9.5v5h3.5L12 18.5v-13L7.5 9.5zM15.5 9a4 4 0 0 1 0 6M18.5 6.5a8 8 0 0 1 0 11',
  muted: 'M4 9.5v5h3.5L12 18.5v-13L7.5 9.5zM16 9.5l5 5M21 9.5l-5 5',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  star: 'M12 3.5l2.6 5.5l6 .8l-4.4 4.2l1.1 6l-5.3-2.9l-5.3 2.9l1.1-6l-4.4-4.2l6-.8z',
  play: 'M8 5v14l11-7z',
  pause: 'M8 5v14M16 5v14',
  back: 'M15 6l-6 6l6 6',
  forward: 'M9 6l6 6l-6 6',
  close: 'M6 6l12 12M18 6L6 18',
  help: 'M8.5 8.5a3.5 3.5 0 1 1 5.5 2.9c-1.3.9-2 1.4-2 3.1M12 19v.01',
  wait: 'M7 4h10M7 20h10M8 4c0 5 4 5 4 8s-4 3-4 8M16 4c0 5-4 5-4 8s4 3 4 8',
  check: 'M5 13l4.5 4.5L19 7',
  export: 'M12 4v11M7.5 10.5L12 15l4.5-4.5M5 20h14',
  import: 'M12 15V4M7.5 8.5L12 4l4.5 4.5M5 20h14',
  warning: 'M12 4l9 16H3zM12 10v4M12 17v.01',
  undo: 'M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3',
  redo: 'M15 5l5 5l-5 5M20 10H10a5 5 0 0 0 0 10h3',
  link: 'M9.5 14.5l5-5M11 6.5l1.5-1.5a4.6 4.6 0 0 1 6.5 6.5L17.5 13M13 17.5L11.5 19A4.6 4.6 0 0 1 5 12.5L6.5 11',
} as const

type IconName = keyof typeof PATHS

/** A small drawing in the colour of the text. It is decoration: what it stands in must have a name. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  )
}

/** A round button that shows only an icon. */
export function IconButton(props: {
  icon: IconName
  label: string
  shortcut?: string
  onClick: () => void
}): JSX.Element {
  const { icon, label, shortcut, onClick } = props
  return (
    <button
      type="button"
      class="round"
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  )
}
