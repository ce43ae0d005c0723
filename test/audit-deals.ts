// The audit of `deals`.

/** The properties that are dealt to a node's deposits. */
export const dealtTo = ({ deals = [] }, node) =>
  deals.filter(({ to }) => to.includes(node)).map(({ property }) => property)

export function* dealFaults({ deals = [] }, map) {
  for (const { property, to, values, apart = [] } of deals) {
    const isDealt = ({ node }) => to.includes(node)
    const left = [...values]
    for (const deposit of map.deposits.filter(isDealt)) {
      const value = deposit.properties[property]
      const said = `${deposit.node} at ${deposit.cells[0]} has the ${property} ${value}`
      if (left.includes(value)) left.splice(left.indexOf(value), 1)
      else yield `${said}, which is not left to deal`
      const barred = apart.filter((group) => group.includes(value)).flat()
      if (
        map
          .neighboursOf(deposit)
          .some((other) => isDealt(other) && barred.includes(other.properties[property]))
      )
        yield `${said}, beside another of its group`
    }
  }
}
