import type { JSX } from 'preact'

/** Links to the pages of `src/examples`. */
export function Examples(): JSX.Element {
  return (
    <nav class="examples" aria-label="Examples">
      <h2>Build your own</h2>
      <a href="./examples/allocator/">The allocator in one scene</a>
      <a href="./examples/colony/">Landfall, a small colony game</a>
    </nav>
  )
}
