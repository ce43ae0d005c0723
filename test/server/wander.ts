/** A player's next action under load: it gathers, carries home and builds, and otherwise strolls. */
export function wander(game, id, stream) {
  const isLegal = (action) => action && !game.whyNot(id, action)
  const { pack, camp } = game.player(id)
  const isFull = Object.values(pack).reduce((sum, units) => sum + units) === game.abilities(id).capacity
  const moves = game.legalActions(id).filter(({ type }) => type === 'move')
  const wishes = [{ type: 'build' }, { type: 'harvest' }, isFull && game.moveToward(id, camp)]
  return wishes.find(isLegal) ?? moves[stream.below(moves.length)]
}
