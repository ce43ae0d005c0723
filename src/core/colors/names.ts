/** What a table holds for each word of a name that it knows, in the name's order. Case and plurals do not matter. */
export function familiarWords<Value>(name: string, table: ReadonlyMap<string, Value>): Value[] {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .flatMap(
      (word) =>
        table.get(word) ?? table.get(word.replace(/s$/, '')) ?? table.get(word.replace(/es$/, '')) ?? [],
    )
}

/** A whole number that depends on every letter of a name. */
export function hashName(name: string): number {
  let hash = 0
  for (let at = 0; at < name.length; at++) hash = (hash * 131 + name.charCodeAt(at)) % 1_000_003
  return hash
}
