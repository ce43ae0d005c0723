import type { Game } from '../../game/game.js'
import { startGame } from '../../game/start-game.js'
import { pickSeed } from '../../core/random/pick-seed.js'
import { ResourceManager } from '../../core/resources/resource-manager.js'
import { SKILLS, type Skill } from '../../core/settings/schema/game-schema.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { likelyMistakes } from '../../analysis/likely-mistakes.js'
import type { World } from '../../core/world/world.js'
import { addressParam, setAddressParam } from '../address.js'
import type { ArtLibrary } from '../art-library.js'
import { Observable } from '../observable.js'
import { chosenDifficulty, ownDifficulty } from '../play/chosen-difficulty.js'
import { changedCells } from './changed-cells.js'
import { makeWorld } from './jobs.js'
import { sameSettings, type SettingsFile } from './settings-file.js'

/** The page's settings and map. */
export interface WorldState {
  /** The settings file, as last read. */
  file?: SettingsFile
  /** What new maps are made from: the last settings that could be read. */
  settings?: Settings
  /** The last good map. Its game changes it. */
  world?: World
  /** The solo game on that map, if it has starts. */
  game?: Game
  /** What the player chose for the games to come. Without it, the settings' own rivals play. */
  difficulty?: Skill
  /** Why the last map that was asked for was not made. */
  failure?: Error
  /** The cells in which an edit of the settings made this map differ from the last. */
  changed?: readonly number[]
  /** The likely mistakes that the last edit of the settings brought in. */
  newMistakes?: readonly string[]
  /** Set while a worker makes a map. */
  progress?: { stagesDone: number }
}

/** Keeps the page's map in step with its settings and seed. That map's ledger is `ResourceManager.instance`. */
export class WorldStore extends Observable<WorldState> {
  private job = new AbortController()
  /** The seed last asked for. The map on screen has another if it failed. */
  seed = ''

  constructor(private readonly art: ArtLibrary) {
    super({})
  }

  /** Shows the first map: the saved game, unless the settings file or the address asks for another. */
  async start(file: SettingsFile, saved?: Game): Promise<void> {
    const { settings } = file
    const asked = addressParam('seed') ?? (file.shared ? settings?.seed : undefined)
    this.seed = asked ?? ''
    const difficulty = SKILLS.find((skill) => skill === addressParam('difficulty'))
    this.update({ file, settings, difficulty })
    const isCurrent =
      saved &&
      (!settings || sameSettings(saved.world.settings, settings)) &&
      (!asked || asked === saved.world.seed) &&
      (!difficulty || difficulty === (saved.difficulty ?? difficulty))
    if (isCurrent) this.resume(saved)
    else await this.generate(asked || settings?.seed)
  }

  /** Takes in the settings file after an edit. One that changes no setting leaves the game alone. */
  follow(file: SettingsFile): void {
    const { file: before, settings, world } = this.state
    // The same error again must not bring back a notice that was dismissed.
    if (file.error && file.error.message === before?.error?.message)
      return this.update({ file: { ...file, error: before.error } })
    this.update({ file })
    if (file.settings && before?.settings && sameSettings(before.settings, file.settings)) return
    if (!file.settings || (settings && sameSettings(settings, file.settings))) return
    if (!world || !sameSettings(world.settings, file.settings)) return void this.apply(file.settings)
    // The edit undoes one that gave no map, so the game on show is up to date again.
    this.newJob()
    this.seed = world.seed
    this.adopt(world.settings)
    this.update({ failure: undefined, progress: undefined })
  }

  /** Takes the settings of the maps to come, and leaves the one on show alone. */
  adopt(settings?: Settings): void {
    // An edit of the rivals must show, whatever was chosen before it.
    const before = this.state.settings ?? this.state.world?.settings
    if (settings && String(before?.game.rivals) !== String(settings.game.rivals))
      this.setDifficulty(undefined)
    this.update({ settings, newMistakes: undefined })
  }

  /** Sets the difficulty of the games to come. */
  setDifficulty(difficulty?: Skill): void {
    this.update({ difficulty })
  }

  /** Makes a map from other settings. It keeps the seed, unless their own seed has changed. */
  async apply(settings: Settings): Promise<void> {
    const { world, game } = this.state
    const before = this.state.settings ?? this.state.world?.settings
    const isReseeded = before !== undefined && settings.seed !== undefined && settings.seed !== before.seed
    if (isReseeded) setAddressParam('seed', undefined)
    this.adopt(settings)
    const known = before ? likelyMistakes(before) : []
    this.update({ newMistakes: likelyMistakes(settings).filter((hint) => !known.includes(hint)) })
    this.art.forgetFailures()
    await this.generate(isReseeded ? settings.seed : this.seed || settings.seed)
    if (world && this.state.world !== world) void this.compareWith(world, Boolean(game?.state.tick))
  }

  /** Makes the map of a seed, or of a fresh one, and starts its game. */
  async generate(
    seed = pickSeed(),
    settings = this.state.settings ?? this.state.world?.settings,
  ): Promise<void> {
    if (!settings) return
    const signal = this.newJob()
    const onProgress = (stagesDone: number): void => this.update({ progress: { stagesDone } })
    this.seed = seed
    try {
      const world = await makeWorld(settings, seed, { signal, onProgress }, () => {
        install(new ResourceManager(settings))
        return ResourceManager.instance
      })
      signal.throwIfAborted()
      this.show(world, this.newGame(world))
    } catch (error) {
      if (signal.aborted) return
      install(this.state.world?.manager)
      this.update({ failure: error as Error, progress: undefined })
    }
  }

  /** Shows a new map that was made elsewhere in the page, and starts its game. */
  play(world: World): void {
    this.newJob()
    this.show(world, this.newGame(world))
  }

  /** Shows a loaded game. */
  resume(game: Game): void {
    this.newJob()
    this.setDifficulty(chosenDifficulty(game))
    this.show(game.world, game.players.length > 0 ? game : undefined)
  }

  /** Shows a game that runs elsewhere. */
  showRemoteGame(game: Game): void {
    install(game.world.manager)
    this.update({ world: game.world, game })
  }

  /** Stops making a map, and keeps the last one. */
  cancel(): void {
    this.newJob()
    const failure = new Error('It was cancelled. Choose New map to try again, or make the map smaller.')
    this.update({ progress: undefined, failure })
  }

  /** Finds what an edit changed. A map that was played on is made again, so that harvests do not count. */
  private async compareWith(before: World, wasPlayed: boolean): Promise<void> {
    const { settings, seed } = before
    const { signal } = this.job
    try {
      if (wasPlayed) before = await makeWorld(settings, seed, { signal })
    } catch {
      // Another map has been asked for, or the old one cannot be made again. There is nothing to mark.
      return
    }
    const { world, game } = this.state
    if (world && !game?.state.tick) this.update({ changed: changedCells(before, world) })
  }

  private newJob(): AbortSignal {
    this.job.abort()
    this.job = new AbortController()
    return this.job.signal
  }

  private newGame(world: World): Game | undefined {
    // Settings whose own rivals are of the chosen difficulty keep them, or one name would stand for two games.
    const chosen = this.state.difficulty
    const options = { difficulty: chosen === ownDifficulty(world) ? undefined : chosen, history: true }
    return world.starts.length > 0 ? startGame(world, options) : undefined
  }

  private show(world: World, game?: Game): void {
    this.seed = world.seed
    install(world.manager)
    // Unless somebody chose it, the file's own seed stays out of the address, where it would override an edit.
    if (world.seed !== this.state.settings?.seed || addressParam('seed')) setAddressParam('seed', world.seed)
    // One that was asked for stays even if it is the file's own, or a reload could resume a game at another.
    setAddressParam('difficulty', this.state.difficulty && game?.difficulty)
    this.update({ world, game, changed: undefined, failure: undefined, progress: undefined })
  }
}

function install(manager?: ResourceManager): void {
  ResourceManager.release()
  if (manager) ResourceManager.install(manager)
}
