import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { DepositPictures, terrainPicture } from '../../art/pictures.js'
import { NO_CELL } from '../../core/hex/board.js'
import type { PropertyValue } from '../../core/resources/deposit-store.js'
import { explainCell } from '../../analysis/explain-cell.js'
import type { World } from '../../core/world/world.js'
import type { Deposit } from '../../core/world/world-json.js'
import { useHistory } from '../generation/use-history.js'
import type { MapView } from '../map/map-view.js'
import { campPicture } from '../play/pieces.js'
import { isNear } from '../play/preview.js'
import type { Session } from '../play/session.js'
import { usePage } from '../shell/page.js'
import { Sprite } from '../shell/sprite.js'
import { CAMP_TITLES, capitalised, counted, kindTitle, terrainNote, unitsText } from '../wording.js'

/** CSS pixels along the top of the map that the card may cover. */
const STRIP_HEIGHT = 100
/** CSS pixels. A narrower map has no room for the card beside the pack. */
const LEAST_MAP_WIDTH = 880
/** More facts than this would make the card taller than that. */
const MOST_FACTS = 4

type Fact = readonly [name: string, value: string]

interface InspectorProps {
  world: World
  /** Adds who is on the hex, and how far it is. */
  session?: Session
  /** Says why a cell got what it got. */
  explain?: (cell: number) => string | undefined
  /** Whether a cell's deposit is still to come, and so must not be told of. */
  isPending?: (cell: number) => boolean
}

/** Tells what is on the hex that is pointed at. Where it would hide hexes, it lies over the panel instead. */
export function Inspector({ world, session, explain, isPending }: InspectorProps): JSX.Element | null {
  const { view } = usePage()
  const cell = useCursor()
  const { board, store, land } = world.view
  const terrain = cell !== NO_CELL && cell < board.size && land.typeAt(cell)
  if (!terrain) return null

  const at = board.cell(cell)
  const deposit = isPending?.(cell) ? undefined : world.depositAt(at)
  const camper = session?.game.players.find(({ camp }) => board.indexOf(camp) === cell)
  const picture = deposit
    ? new DepositPictures(world.view.catalogue).at(store, store.anchorAt(cell))
    : camper && campPicture(camper)
  const contents = deposit ? kindTitle(store.kindAt(cell)) : camper && CAMP_TITLES[camper.stage]
  const ground = capitalised(terrain.name)
  const note = terrainNote(deposit ? terrain : { ...terrain, deposits: false })
  const facts = [...(deposit ? depositFacts(deposit) : []), ...(session ? gameFacts(session, cell) : [])]
  const why = !camper && explain?.(cell)
  const isDocked = facts.length > MOST_FACTS || lacksRoom(view, cell)
  return (
    <section
      class={isDocked ? 'card inspector docked' : 'card inspector'}
      aria-label="Hex"
      aria-live="polite"
    >
      <div class="portrait">
        <Sprite hex picture={terrainPicture(terrain, cell)} />
        {picture && <Sprite picture={picture} />}
      </div>
      <div class="about">
        <h3>{contents ?? ground}</h3>
        <p class="fine">{[contents && ground, note, `[${at.join(', ')}]`].filter(Boolean).join(' · ')}</p>
        {facts.length > 0 && (
          <dl>
            {facts.map(([name, value], position) => (
              <div key={position}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        )}
        {why && <p class="why">{why}</p>}
      </div>
    </section>
  )
}

/** The inspector of a map that this page generated, which can therefore say why each hex got what it got. */
export function ExplainingInspector({
  world,
  session,
}: Pick<InspectorProps, 'world' | 'session'>): JSX.Element {
  // The map is made a second time for this, so not before a hex has been pointed at.
  const wanted = useRef<World>(undefined)
  if (useCursor() !== NO_CELL) wanted.current = world
  const history = useHistory(wanted.current === world ? world : undefined)
  return (
    <Inspector
      world={world}
      session={session}
      explain={(cell) => history && explainCell(world, history, cell)}
    />
  )
}

/** The cell that is pointed at, or `NO_CELL`. */
function useCursor(): number {
  const { input } = usePage().view
  const [cell, setCell] = useState(NO_CELL)
  useLayoutEffect(() => input.listen({ hover: setCell }), [input])
  return cell
}

/** Whether the map is too narrow for the card, or the cell lies where the card would. */
function lacksRoom(view: MapView, cell: number): boolean {
  const { top, width } = view.element.getBoundingClientRect()
  return width < LEAST_MAP_WIDTH || (view.pointOf(cell)?.y ?? Infinity) < top + STRIP_HEIGHT
}

function depositFacts({ yields, properties, resourceProperties = {} }: Deposit): Fact[] {
  const listed = (owner: string, values: Record<string, PropertyValue>): Fact[] =>
    Object.entries(values).map(([name, value]) => [capitalised(owner + name), valueText(value)])
  return [
    ['Holds', unitsText(Object.entries(yields)) || 'nothing'],
    ...listed('', properties),
    ...Object.entries(resourceProperties).flatMap(([resource, values]) => listed(`${resource} `, values)),
  ]
}

function gameFacts({ game, me }: Session, cell: number): Fact[] {
  const { board, land, settings } = game.world.view
  const at = board.cell(cell)
  const facts: Fact[] = []
  const life = game.lifeAt(at)
  if (life?.phase === 'building')
    facts.push(['Forming', `${counted(life.missing.length, 'hex', 'hexes')} to go`])
  if (life?.ticksLeft !== undefined)
    facts.push(['Fades', life.ticksLeft ? `in ${counted(life.ticksLeft, 'turn')}` : 'now'])
  if (land.typeAt(cell)?.base === 'town') facts.push(['Trades', `${settings.game.tradeRate} for 1`])
  for (const { id, name, camp, stock, at: standing, pack } of game.players) {
    if (board.indexOf(camp) === cell)
      facts.push(['Owner', name], ['Stock', unitsText(Object.entries(stock)) || 'nothing'])
    if (board.indexOf(standing) === cell)
      facts.push([id === me ? 'You carry' : `${name} carries`, unitsText(Object.entries(pack)) || 'nothing'])
  }
  const route = isNear({ game, me }, cell) && game.route(me, at)
  const turns = route && game.turnsAlong(me, route).at(-1)
  if (turns) facts.push(['Walk', counted(turns, 'turn')])
  return facts
}

function valueText(value: PropertyValue): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  return typeof value === 'number' && !Number.isInteger(value)
    ? String(Number(value.toPrecision(3)))
    : String(value)
}
