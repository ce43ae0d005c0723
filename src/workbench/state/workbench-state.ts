import { createContext } from 'preact'
import { useContext } from 'preact/hooks'
import type { Game } from '../../game/game.js'
import { pickSeed } from '../../core/random/pick-seed.js'
import type { World } from '../../core/world/world.js'
import { addressParam } from '../../page/address.js'
import type { WorldStore } from '../../page/generation/world-store.js'
import { Observable, useObserved } from '../../page/observable.js'
import type { Path } from '../../analysis/setting-paths.js'
import type { Problem } from '../editing/problems.js'
import type { Brush } from '../editing/strokes.js'
import type { Subject } from '../editing/why-not.js'
import { SurveyRun } from '../survey/survey-run.js'
import type { Draft } from './draft.js'
import { isSameRequest, Preview } from './preview.js'
import { Source } from './source.js'

/** The parts of the workbench's panel, in order. */
export const PANES = ['Tune', 'Text', 'Paint', 'Survey', 'Files'] as const

/** Something to tell of an action that has ended. */
export interface Message {
  kind: 'error' | 'warning' | 'news'
  title: string
  lines?: readonly string[]
}

interface WorkbenchValues {
  pane: (typeof PANES)[number]
  brush: Brush
  /** How many drags have ended. Each had a sketch on show in place of the map. */
  strokes: number
  /** What the last stroke left undone, or did besides. They end with the next edit. */
  remarks: readonly string[]
  /** What "Why not here?" asks about. */
  subject?: Subject
  /** A setting to bring into view. Each request is a new array. */
  sought?: Path
  /** It ends with the next edit, which may make it untrue. */
  message?: Message
  /** Set while the map is being exported. Aborting it stops that. */
  exporting?: AbortController
}

/** All that the workbench remembers, also while Play is open. It leaves a game under way alone. */
export class WorkbenchState extends Observable<WorkbenchValues> {
  readonly source: Source
  readonly draft: Draft
  readonly preview: Preview
  readonly survey = new SurveyRun()
  /** The folds of the form that are open, by their marks. */
  readonly unfolded = new Set<string>()
  /** Play's map when the workbench was last left. */
  private played?: World
  private writtenSeed?: string

  constructor(private readonly store: WorldStore) {
    super({ pane: 'Tune', brush: { terrain: 'forest' }, strokes: 0, remarks: [] })
    this.source = new Source(store)
    this.draft = this.source.draft
    this.played = store.state.world
    this.writtenSeed = store.state.file?.shared ? this.draft.state.settings?.seed : store.state.settings?.seed
    this.preview = new Preview(
      this.played?.seed ?? (addressParam('seed') || this.writtenSeed) ?? pickSeed(),
      store,
    )
  }

  /** The game in Play, if it has begun and not ended. */
  get gameInProgress(): Game | undefined {
    const { game } = this.store.state
    return game && game.state.tick > 0 && !game.outcome ? game : undefined
  }

  /** Whether Play has the workbench's map. */
  get isOpenInPlay(): boolean {
    const { newest } = this.preview
    return newest !== undefined && isSameRequest(newest, this.store.state.world)
  }

  /** Why the draft has no map, as far as is known: a map that is still being made has no failure yet. */
  get problem(): Problem | undefined {
    const { failure, busy } = this.preview.state
    return this.draft.state.problems.at(0) ?? (busy ? undefined : failure)
  }

  /** Keeps the map in step with the draft, until the returned function is called. */
  enter(): () => void {
    const { world } = this.store.state
    this.follow(world && world !== this.played ? world.seed : undefined)
    const stopFollowing = this.draft.subscribe(() => {
      this.update({ message: undefined, remarks: [] })
      this.follow()
    })
    return () => {
      stopFollowing()
      this.update({ message: undefined })
      if (!this.gameInProgress) this.handOver()
      this.played = this.store.state.world
      // A map that Play has too may be changed by its game, so the next visit asks for it again.
      const { world: own, busy } = this.preview.state
      if (busy || own?.view.inPlay) this.preview.drop()
    }
  }

  /** Opens the workbench's map in Play, unless it is there already. */
  handOver(): void {
    const { newest } = this.preview
    if (!newest || this.isOpenInPlay) return
    this.store.adopt(newest.settings)
    const { world } = this.preview.state
    if (world === newest && !world.view.inPlay) this.store.play(world)
    else void this.store.generate(newest.seed)
  }

  /** Shows the map of another seed. The settings keep their own. */
  showSeed(seed: string): void {
    this.preview.ask(this.draft.state.settings, seed)
  }

  set(change: Partial<WorkbenchValues>): void {
    this.update(change)
  }

  /** Brings a setting into view: its control, or its line if the text is open or beyond the controls. */
  seek(path: Path): void {
    const needsText = this.state.pane === 'Text' || !this.draft.state.tree
    this.update({ pane: needsText ? 'Text' : 'Tune', sought: [...path] })
  }

  /** Runs an action, and tells how it ended. */
  async attempt(failure: string, action: () => Promise<Message | undefined>): Promise<void> {
    this.update({ message: undefined })
    try {
      this.update({ message: await action() })
    } catch (error) {
      this.update({ message: { kind: 'error', title: failure, lines: [(error as Error).message] } })
    }
  }

  /** A seed that is newly written in the settings takes over from the one on show. */
  private follow(seed?: string): void {
    const { settings } = this.draft.state
    if (!settings) return this.preview.ask(undefined, seed)
    const isReseeded = settings.seed !== undefined && settings.seed !== this.writtenSeed
    this.writtenSeed = settings.seed
    this.preview.ask(settings, isReseeded ? settings.seed : seed)
  }
}

export const WorkbenchContext = createContext<WorkbenchState | undefined>(undefined)

export function useWorkbench(): WorkbenchState {
  return useContext(WorkbenchContext) as WorkbenchState
}

/** Why the draft has no map: what is wrong with its text, or else what cannot be met. */
export function useProblems(): readonly Problem[] {
  const { draft, preview } = useWorkbench()
  const { problems } = useObserved(draft)
  const { failure } = useObserved(preview)
  return problems.length === 0 && failure ? [failure] : problems
}
