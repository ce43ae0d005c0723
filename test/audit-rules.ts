// What the settings ask of one place, for the audit.

export const ends = (range) => (Array.isArray(range) ? range : [range, range])
export const inRange = (value, range) => value >= ends(range)[0] && value <= ends(range)[1]

export const sitesOf = ({ sites }, name) => sites.filter((site) => (site.oneOf ?? [site.node]).includes(name))

/**
 * The site that may have placed a deposit. The JSON does not say, so the sites of one node must have `where`s that
 * exclude each other.
 */
export function siteOf(settings, deposit, map) {
  const sites = sitesOf(settings, deposit.node)
  return (sites.length > 1 && sites.find(({ where }) => holds(where, deposit, map))) || sites[0]
}

export function holds(where = {}, deposit, map) {
  const inArea = ({ circle, rectangle, hex: only }, hex) => {
    if (circle)
      return map.apart(hex, new map.Hex({ col: circle.center[0], row: circle.center[1] })) <= circle.radius
    const { from, to } = rectangle ?? { from: only, to: only }
    return [hex.col, hex.row].every((value, axis) => (value - from[axis]) * (value - to[axis]) <= 0)
  }
  const tests = {
    terrain: (names) => deposit.hexes.every(({ terrain }) => names.includes(terrain)),
    area: (area) => deposit.hexes.every((hex) => inArea(area, hex)),
    fromTown: (range) => inRange(map.fromTown(deposit.hexes), range),
    fromStart: (range) => inRange(map.gap(deposit.hexes, map.starts), range),
    contested: (most) => {
      const [first, second] = map.fromStarts(deposit.hexes, { bare: true }).sort((a, b) => a - b || 0)
      return second - first <= most
    },
    spacing: (spacing) =>
      map.deposits.every(
        (other) =>
          other === deposit || other.node !== deposit.node || map.gap(other.hexes, deposit.hexes) >= spacing,
      ),
    around: ({ radius, of, ...bounds }) => {
      const nearby = map.hexes.filter((hex) => inRange(map.gap([hex], deposit.hexes), [1, radius]))
      const found = nearby.filter((hex) => of.includes(hex.terrain) || of.includes(hex.deposit?.node)).length
      if (Object.keys(bounds).length === 0) return found >= 1
      const { min = 0, max = Infinity, minShare = 0, maxShare = 1 } = bounds
      return (
        inRange(found, [min, max]) && inRange(nearby.length && found / nearby.length, [minShare, maxShare])
      )
    },
    not: (inner) => !holds(inner, deposit, map),
    any: (branches) => branches.some((inner) => holds(inner, deposit, map)),
  }
  return Object.entries(where).every(([key, options]) => tests[key](options))
}

/** The `where` of a node, and those of the resources that it can yield. */
export function wheresOf({ resources }, node) {
  const yielded = Object.keys(node.yields).filter((resource) => ends(node.yields[resource])[1] > 0)
  return [node.where, ...yielded.map((resource) => resources[resource].where)]
}

export const asksFor = (where, terrain) =>
  where?.terrain?.includes(terrain) || where?.any?.some((branch) => asksFor(branch, terrain))

export function namesTerrain(settings, name, node, terrain) {
  const wheres = [...wheresOf(settings, node), ...sitesOf(settings, name).map(({ where }) => where)]
  return settings.tables[terrain]?.weights[name] > 0 || wheres.some((where) => asksFor(where, terrain))
}

export function nodeOf(settings, { node }) {
  const plain = settings.resources[node]
  return plain ? { ...plain, yields: { [node]: [1, 3] }, size: [1, 1] } : settings.nodes[node]
}

export function hasFootprint({ size }, deposit) {
  const [col, row] = deposit.cells[0]
  const block = Array.from({ length: size[0] * size[1] }, (_, i) => [
    col + (i % size[0]),
    row + Math.floor(i / size[0]),
  ])
  return String(block) === String(deposit.cells) && !deposit.hexes.includes(undefined)
}

export function* groundFaults(deposit, map, isNamed) {
  for (const hex of deposit.hexes) {
    if (!hex.holdsDeposits || map.starts.includes(hex)) yield 'lies on barred ground'
    else if (!hex.walkable && !isNamed(hex.terrain)) yield `lies on ${hex.terrain} without naming it`
    if (hex.deposit !== deposit) yield 'overlaps another'
  }
}

/** Whether something other than a site could have put this deposit where it is. */
export function hasOtherOrigin(settings, deposit) {
  const [{ terrain }] = deposit.hexes
  const table = settings.tables[terrain]
  const plain = settings.resources[deposit.node]
  if (plain?.min > 0) return true
  if (table) return table.weights[deposit.node] > 0 && deposit.hexes.every((hex) => hex.terrain === terrain)
  return plain?.weight > 0 && settings.allocateChance > 0
}

export function* reachFaults(settings, map) {
  if (new Set(map.starts).size !== settings.players) yield 'the starts are not as many as the players'
  if (map.starts.some((start) => !start.walkable || start.isTown)) yield 'a start is on barred ground'
  const isReached = (hexes) => map.fromStarts(hexes).every(Number.isFinite)
  if (settings.map.connected !== false) {
    const landOf = (hex) => map.walk(hex, { bare: true }).size
    // A drawn town may lie on an islet: land with no room for the starts, or with a tenth of theirs at most.
    const isOnIslet = (town) => landOf(town) <= Math.max(settings.players, landOf(map.starts[0]) / 10)
    const isJoined = (hex) =>
      isReached([hex]) || (hex.isTown && typeof settings.map.terrain !== 'string' && isOnIslet(hex))
    if (![...map.starts, ...map.towns].every(isJoined)) yield 'a start is cut off'
    const hasShore = ({ next }) => next.some((hex) => hex.walkable && !map.isLarge(hex) && isReached([hex]))
    if (map.starts.length > 0 && map.hexes.some((hex) => hex.deposit && !hex.walkable && !hasShore(hex)))
      yield 'a hex of a deposit has no land to be harvested from'
    if (!map.deposits.every(({ hexes }) => isReached(hexes))) yield 'a deposit is out of reach'
  }
  const unseen = new Set(map.hexes.filter((hex) => hex.walkable && !map.isLarge(hex)))
  for (const first of unseen) {
    const now = map.walk(first)
    for (const hex of map.walk(first, { bare: true }).keys()) {
      if (unseen.delete(hex) && !now.has(hex)) yield `[${hex.col}, ${hex.row}] is walled off`
    }
  }
}
