import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { usePage } from '../shell/page.js'

/** The room that the HUD leaves between its top and its bottom. A fitted map stays within it, so no hex is hidden. */
export function FreeArea(): JSX.Element {
  const { view } = usePage()
  const area = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const element = area.current as HTMLElement
    const measure = (): void => {
      const [free, map] = [element.getBoundingClientRect(), view.element.getBoundingClientRect()]
      view.setInsets({
        top: free.top - map.top,
        right: map.right - free.right,
        bottom: map.bottom - free.bottom,
      })
    }
    measure()
    const observer = new ResizeObserver(measure)
    observer.observe(element)
    return () => {
      observer.disconnect()
      view.setInsets({})
    }
  }, [view])
  return <div ref={area} class="free-area" />
}
