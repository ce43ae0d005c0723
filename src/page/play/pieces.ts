import { piecePicture, resourcePicture, type Picture, type PieceName } from '../../art/pictures.js'
import type { Game } from '../../game/game.js'
import { CAMP_STAGES, colorOf, type Player } from '../../game/state.js'
import type { Board } from '../../core/hex/board.js'
import { HEX_RADIUS, Layout, type Point } from '../../core/hex/layout.js'
import type { WorldView } from '../../core/world/world-view.js'
import type { Piece } from '../map/piece-layer.js'
import type { Session } from './session.js'

/** Where explorers stand on a hex that they share with something, in hex radii. */
const PLACES: readonly Point[] = [
  { x: -0.42, y: 0.14 },
  { x: 0.42, y: 0.14 },
  { x: 0, y: 0.36 },
  { x: 0, y: -0.3 },
]
const MIDDLE: Point = { x: 0, y: -0.14 }

/** The most of the way to the next hex that an explorer is drawn while it crosses. */
const MOST_LEAN = 0.42

/** Among more people than this, names wait for the view to be zoomed in. */
const FEW_PLAYERS = 12
/** A longer name would hide the hexes to either side. The standings have room for more. */
const LABEL_LETTERS = 14

/** A player's camp, at its present stage or another. */
export function campPicture(player: Player, shownStage = player.stage): Picture {
  return piecePicture(`camp-${shownStage}` as PieceName, colorOf(player))
}

/** What a game shows beside its map as it opens: the pieces, the camp that is to be built, and the resources' emblems. */
export function firstPictures({ players, world }: Game): Picture[] {
  const [me] = players
  return [
    ...players.flatMap((player) => [campPicture(player), piecePicture('explorer', colorOf(player))]),
    ...(me.stage < CAMP_STAGES ? [campPicture(me, me.stage + 1)] : []),
    // The settings' own sprites may be slow to come, and are not waited for.
    ...Object.entries(world.settings.resources).flatMap(([name, { sprites }]) =>
      sprites ? [] : resourcePicture(name, 1),
    ),
  ]
}

/** Every player's camp and explorer. Their labels keep off the `hinted` cell. */
export function playerPieces({ game, me, moveTime, live }: Session, hinted?: number): Piece[] {
  const { board, store, land } = game.world.view
  const fixtures = new Set([...game.players.map(({ camp }) => board.indexOf(camp)), ...land.towns])
  // An onlooker has no explorer.
  const mine = game.players.filter(({ id }) => id === me).map(({ at }) => board.indexOf(at))
  const keptClear = hinted === undefined ? mine : [...mine, hinted]
  const crowds = new Map<number, number[]>()
  for (const { id, at } of game.players)
    crowds.set(board.indexOf(at), [...(crowds.get(board.indexOf(at)) ?? []), id])
  return game.players.flatMap((player): Piece[] => {
    const { id, name } = player
    const cell = board.indexOf(player.at)
    const crowd = crowds.get(cell) as number[]
    const isAlone = crowd.length === 1 && !fixtures.has(cell) && !store.covering[cell]
    // Until it has set out, a newcomer must be told which explorer is theirs.
    const isNew = id === me && game.isAtCamp(me) && game.score(me) === 0
    // People are followed by their explorers, and bots are known by their camps.
    const campLabel = id === me ? 'Your camp' : live ? undefined : name
    const isMarked = isNew || (id === me && live)
    const camp = board.indexOf(player.camp)
    const isInTheWay = keptClear.some((at) => board.isJustAbove(camp, at))
    const label = isInTheWay || (isMarked && game.isAtCamp(me)) ? undefined : campLabel
    return [
      {
        id: `camp:${id}`,
        cell: camp,
        picture: campPicture(player),
        size: 1.1,
        label,
        prominent: live !== undefined,
      },
      {
        id: `explorer:${id}`,
        cell,
        picture: piecePicture('explorer', colorOf(player)),
        moveTime,
        size: id === me ? 1 : 0.82,
        offset: partWayOver(
          game.world.view,
          player,
          isAlone ? MIDDLE : PLACES[crowd.indexOf(id) % PLACES.length],
        ),
        layer: id === me ? 3 : 2,
        followed: id === me,
        label: isMarked ? 'You' : live && shortened(name),
        labelOver: id === me && hinted !== undefined && isLower(board, hinted, cell),
        prominent: live && game.players.length <= FEW_PLAYERS,
        faded: live && !player.bot && !live.isOnline(id),
      },
    ]
  })
}

/** An explorer's offset in its hex, moved towards the costly hex next door that it has begun to enter. */
function partWayOver({ board, land }: WorldView, { at, crossing }: Player, offset: Point): Point {
  if (!crossing) return offset
  const layout = new Layout(board)
  const [from, to] = [at, crossing.to].map((cell) => layout.center(board.indexOf(cell)))
  const share = crossing.paid / (land.typeAt(board.indexOf(crossing.to))?.cost ?? 1)
  // It stops short of the edge, so that it is plain which hex it still stands on.
  const reach = Math.min(share, MOST_LEAN) / HEX_RADIUS
  return { x: MIDDLE.x + (to.x - from.x) * reach, y: MIDDLE.y + (to.y - from.y) * reach }
}

function isLower(board: Board, cell: number, than: number): boolean {
  return board.row(cell) > board.row(than) || board.isJustAbove(than, cell)
}

function shortened(name: string): string {
  const letters = [...name]
  return letters.length > LABEL_LETTERS ? `${letters.slice(0, LABEL_LETTERS - 1).join('')}…` : name
}
