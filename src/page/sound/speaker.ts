import { Observable } from '../observable.js'
import { readStored, siteKey, writeStored } from '../storage.js'
import type { Note, Tune } from './tunes.js'

const MUTE_KEY = 'muted'
const MIDDLE_C = 261.63
/** The gain of a note of full volume. */
const LOUDEST = 0.3
/** Seconds. With reduced motion a whole walk takes no time, and its steps must not pile up. */
const LEAST_GAP = 0.08
/** Browsers let a page make sound only after one of these. */
const INPUTS = ['pointerup', 'keydown'] as const

/** Plays tunes with Web Audio. It is silent until the user's first input, and while muted. */
class Speaker extends Observable<{ muted: boolean }> {
  private context?: AudioContext
  /** When each tune last began, by its first note's pitch and length. */
  private readonly lastPlayed = new Map<string, number>()

  constructor() {
    super({ muted: readStored(siteKey(MUTE_KEY)) === 'true' })
  }

  /** Lets the user's next input turn the sound on, until the returned function is called. */
  enable(): () => void {
    const wake = (): void => {
      if (this.state.muted || !('AudioContext' in window)) return
      if (navigator.userActivation?.hasBeenActive === false) return
      this.context ??= new AudioContext()
      if (this.context.state !== 'running') this.context.resume().catch(() => undefined)
    }
    // In the capture phase, so that the sound is on before the input has its effect.
    for (const input of INPUTS) addEventListener(input, wake, true)
    return () => INPUTS.forEach((input) => removeEventListener(input, wake, true))
  }

  toggleMute(): void {
    const muted = !this.state.muted
    writeStored(siteKey(MUTE_KEY), String(muted))
    // Closing cuts off a tune that has begun, and frees the audio device.
    this.context?.close().catch(() => undefined)
    this.context = undefined
    this.lastPlayed.clear()
    this.update({ muted })
  }

  play(tune?: Tune): void {
    const { context } = this
    if (!tune || !context || document.hidden) return
    const key = `${tune[0].pitch}:${tune[0].length}`
    if (context.currentTime - (this.lastPlayed.get(key) ?? -Infinity) < LEAST_GAP) return
    this.lastPlayed.set(key, context.currentTime)
    for (const note of tune) scheduleNote(context, note)
  }
}

/** Has an audio context play a note, timed from now. */
function scheduleNote(context: BaseAudioContext, note: Note): void {
  const start = context.currentTime + note.at
  const end = start + note.length
  const hertz = (pitch: number): number => MIDDLE_C * 2 ** (pitch / 12)
  const oscillator = new OscillatorNode(context, { type: note.wave })
  oscillator.frequency.setValueAtTime(hertz(note.pitch), start)
  oscillator.frequency.exponentialRampToValueAtTime(hertz(note.pitch - note.drop), end)
  const envelope = new GainNode(context, { gain: 0 })
  // A note that starts or stops at once makes a click.
  envelope.gain.setValueAtTime(0, start)
  envelope.gain.linearRampToValueAtTime(note.volume * LOUDEST, start + 0.006)
  envelope.gain.exponentialRampToValueAtTime(0.001, end)
  oscillator.connect(envelope).connect(context.destination)
  oscillator.start(start)
  oscillator.stop(end)
}

/** The page's one speaker. */
export const speaker = new Speaker()
