/** Units by resource. Every resource of the world is a key, so a name such as `constructor` is safe. */
export type Goods = Record<string, number>

/** Goods with a number for each of these resources. */
export function goodsOf(resources: readonly string[], units: (resource: string) => number = () => 0): Goods {
  const goods: Goods = {}
  for (const resource of resources) goods[resource] = units(resource)
  return goods
}

/** Units of all resources together. */
export function countOf(goods: Goods): number {
  let count = 0
  for (const resource in goods) count += goods[resource]
  return count
}

/** Adds `more`, which may leave resources out, to `goods`; with `times` at -1, takes it away. */
export function addTo(goods: Goods, more: Goods, times = 1): void {
  for (const resource in more) goods[resource] += more[resource] * times
}

/** Several lots of goods together. */
export function sumOf(resources: readonly string[], lots: readonly Goods[]): Goods {
  const sum = goodsOf(resources)
  for (const lot of lots) addTo(sum, lot)
  return sum
}

/** How much of `wanted` is left once `held` is set against it. */
export function lackOf(wanted: Goods, held: Goods): Goods {
  const lack = { ...wanted }
  for (const resource in lack) lack[resource] = Math.max(0, wanted[resource] - held[resource])
  return lack
}

/** Units of a resource, as `1× horses`. Unlike `1 horses` or `3 gem`, it suits any name. */
export function unitsOf(units: number | string, resource: string): string {
  return `${units}× ${resource}`
}

/** Goods in words: `4× wood and 2× stone`. */
export function inWords(goods: Goods): string {
  const parts = Object.entries(goods).flatMap(([resource, units]) =>
    units > 0 ? [unitsOf(units, resource)] : [],
  )
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : (parts[0] ?? 'nothing')
}
