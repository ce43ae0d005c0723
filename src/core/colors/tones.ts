/** One colour as it looks on the faces of a solid lit from the top left. Each is `#rrggbb`. */
export interface Tones {
  glint: string
  light: string
  base: string
  shade: string
  deep: string
}

// Warm light and cool shadow keep a colour lively, where white and black would turn it grey.
const SUNLIGHT = '#fffbe8'
const SHADOW = '#261838'

/** The lit and shaded tones of a `#rrggbb` colour. */
export function tonesOf(base: string): Tones {
  return {
    glint: mix(base, SUNLIGHT, 0.7),
    light: mix(base, SUNLIGHT, 0.35),
    base,
    shade: mix(base, SHADOW, 0.3),
    deep: mix(base, SHADOW, 0.5),
  }
}

/** How light a `#rrggbb` colour looks, from 0 (black) to 1 (white). */
export function lightnessOf(color: string): number {
  const rgb = parseInt(color.slice(1), 16)
  return (0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 255) + 0.114 * (rgb & 255)) / 255
}

/** The colour that lies a share of the way from one `#rrggbb` colour to another. */
export function mix(from: string, to: string, share: number): string {
  const channels = [1, 3, 5].map((at) => {
    const channel = (color: string): number => parseInt(color.slice(at, at + 2), 16)
    const mixed = Math.round(channel(from) * (1 - share) + channel(to) * share)
    return mixed.toString(16).padStart(2, '0')
  })
  return `#${channels.join('')}`
}
