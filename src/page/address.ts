/** A parameter of the page's address, if it is there. */
export function addressParam(name: string): string | undefined {
  return new URLSearchParams(location.search).get(name) ?? undefined
}

/** Sets or removes a parameter of the page's address, adding nothing to the history. */
export function setAddressParam(name: string, value?: string): void {
  const url = new URL(location.href)
  if (value === undefined) url.searchParams.delete(name)
  else url.searchParams.set(name, value)
  if (url.href !== location.href) history.replaceState(null, '', url)
}
