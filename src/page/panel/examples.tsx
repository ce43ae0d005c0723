import type { JSX } from 'preact'

/** Links to the pages of `src/examples`. */
export function Examples(): JSX.Element {
  return (
    <nav class="examples" aria-label="Examples">
      <h2>Examples for your own game</h2>
      <div class="row">
        <a href="./examples/allocator/" title="The allocator in one scene">
          The allocator
        </a>
        <a href="./examples/colony/" title="Landfall, a small game on a living world">
          A colony game
        </a>
      </div>
    </nav>
  )
}
