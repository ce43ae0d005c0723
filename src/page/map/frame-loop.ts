import * as Phaser from 'phaser'

/** Lets a game's loop sleep whenever nothing is changing, so that an idle page draws no frames. */
export class FrameLoop {
  private dirty = true
  private wakeRequest = 0

  constructor(
    private readonly game: Phaser.Game,
    /** Whether something still needs frames, such as a tween or the loader. */
    private readonly isBusy: () => boolean,
  ) {
    game.events.on(Phaser.Core.Events.PRE_STEP, () => (this.dirty = false))
    game.events.on(Phaser.Core.Events.POST_RENDER, () => this.idle && game.loop.sleep())
  }

  /** Whether the screen shows all that it has been told, and nothing is moving. */
  get idle(): boolean {
    return !this.dirty && !this.isBusy()
  }

  /** Asks for a frame. */
  redraw(): void {
    this.dirty = true
    if (this.game.loop.running || this.wakeRequest) return
    // Waking draws at once, so it waits for the frame, by when all of this turn's changes are in.
    this.wakeRequest = requestAnimationFrame(() => {
      this.wakeRequest = 0
      this.game.loop.wake()
    })
  }
}
