import { useLayoutEffect, useState } from 'preact/hooks'

/** State that is replaced rather than changed, and tells its listeners each time. */
export class Observable<State extends object> {
  private readonly listeners = new Set<(state: State) => void>()

  constructor(private current: State) {}

  get state(): State {
    return this.current
  }

  /** Calls `listener` after every change, until the returned function is called. */
  subscribe(listener: (state: State) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  protected update(change: Partial<State>): void {
    this.current = { ...this.current, ...change }
    for (const listener of [...this.listeners]) listener(this.current)
  }
}

/** An observable's state, rendering the component again whenever it changes. */
export function useObserved<State extends object>(source: Observable<State>): State {
  const [, setSeen] = useState(source.state)
  useLayoutEffect(() => {
    setSeen(source.state)
    return source.subscribe(setSeen)
  }, [source])
  return source.state
}
