const reduced = matchMedia('(prefers-reduced-motion: reduce)')

/** How long an animation should take: no time at all for those who have asked for less motion. */
export function motion(milliseconds: number): number {
  return reduced.matches ? 0 : milliseconds
}
