import type { GameEvent } from '../../game/events.js'
import { hashText } from '../hash-text.js'

/** One struck note, which dies away by itself. */
export interface Note {
  /** Semitones above middle C. */
  pitch: number
  /** Seconds from the start of the tune. */
  at: number
  /** Seconds. */
  length: number
  wave: 'sine' | 'triangle'
  /** From 0 to 1. */
  volume: number
  /** Semitones by which it falls as it sounds, which turns a tone into a knock. */
  drop: number
}

export type Tune = readonly Note[]

/** Any notes of this scale sound well together, however the tunes overlap. */
const PENTATONIC = [0, 2, 4, 7, 9]

function notes(pitches: number[], gap: number, voice: Partial<Note> = {}): Note[] {
  const usual = { length: 0.25, wave: 'triangle', volume: 0.5, drop: 0, at: 0 } as const
  const note = { ...usual, ...voice }
  return pitches.map((pitch, position) => ({ ...note, pitch, at: note.at + position * gap }))
}

const KNOCK: Partial<Note> = { length: 0.09, drop: 7, volume: 0.8 }
const BELL: Partial<Note> = { length: 0.45, wave: 'sine', volume: 0.35 }

export const TUNES = {
  step: notes([-3], 0, { length: 0.07, wave: 'sine', drop: 10, volume: 0.4 }),
  trudge: notes([-8], 0, { length: 0.1, wave: 'sine', drop: 7, volume: 0.35 }),
  unload: notes([4, 0], 0.07, KNOCK),
  trade: notes([21, 26, 21], 0.06, { ...BELL, length: 0.2 }),
  upgrade: notes([7, 12, 19], 0.07),
  build: [...notes([2, 2], 0.12, KNOCK), ...notes([12, 16, 19], 0.08, { at: 0.26, length: 0.4 })],
  warning: notes([9, 4, 9, 4], 0.16, { length: 0.2, volume: 0.6 }),
  win: [
    ...notes([7, 12, 16, 19], 0.12, { at: 0.5 }),
    ...notes([12, 16, 24], 0, { ...BELL, at: 1, length: 1.2 }),
  ],
  lose: notes([9, 7, 4, -3], 0.2, { at: 0.2, length: 0.6, volume: 0.4 }),
} satisfies Record<string, Tune>

/** An axe, a pick on rock, and coins. */
const HARVESTS = new Map<string, Tune>([
  ['wood', notes([7, 4], 0.09, KNOCK)],
  ['stone', [...notes([26, 33], 0.01, { length: 0.07, volume: 0.3 }), ...notes([0], 0, KNOCK)]],
  ['gold', notes([24, 31], 0.07, BELL)],
])

/** The sound of harvesting a resource. An added resource gets three notes of its own, from its name. */
export function harvestTune(resource: string): Tune {
  const hash = hashText(resource)
  const pitchAt = (shift: number): number => 12 + PENTATONIC[(hash >>> shift) % PENTATONIC.length]
  return HARVESTS.get(resource) ?? notes([0, 8, 16].map(pitchAt), 0.05, { length: 0.15, volume: 0.4 })
}

/** What a player hears of an event: their own doings, and the end. */
export function tuneFor(event: GameEvent, me: number): Tune | undefined {
  if (event.type === 'ended') return event.winner === me ? TUNES.win : TUNES.lose
  if (!('player' in event) || event.player !== me) return undefined
  if (event.type === 'harvested') return harvestTune(event.resource)
  const byType: Partial<Record<GameEvent['type'], Tune>> = {
    moved: TUNES.step,
    crossing: TUNES.trudge,
    unloaded: TUNES.unload,
    traded: TUNES.trade,
    upgraded: TUNES.upgrade,
    built: TUNES.build,
  }
  return byType[event.type]
}
