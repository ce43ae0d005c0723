import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useMemo, useState } from 'preact/hooks'
import type { Game } from '../../game/game.js'
import { whyUnwinnable } from '../../game/rules/winnable.js'
import type { Skill } from '../../core/settings/schema/game-schema.js'
import type { World } from '../../core/world/world.js'
import { useObserved } from '../observable.js'
import { ChangedHexes } from '../panel/change-marks.js'
import { ExplainingInspector } from '../panel/inspector.js'
import { MapSection } from '../panel/map-section.js'
import { PresetBanner } from '../panel/presets.js'
import type { Replay } from '../replay/replay.js'
import { BestsTable, recordResult } from '../results/bests-table.js'
import { CopyResult } from '../results/copy-result.js'
import { SaveControls } from '../saves/save-controls.js'
import { ResumeOffers, SaveNotices } from '../saves/save-notices.js'
import { Notice } from '../shell/notice.js'
import { usePage } from '../shell/page.js'
import { CampSection } from './camp-section.js'
import { DifficultyPicker } from './difficulty-picker.js'
import { EndScreen } from './end-screen.js'
import { FreeArea } from './free-area.js'
import { GameHud } from './game-hud.js'
import { useSeat } from './seat.js'
import { SoloSession } from './solo-session.js'

/** The page's own map: its solo game if it has one, or the replay of how it was made. */
export function PlayTab(): JSX.Element {
  const { world, game, changed, newMistakes = [] } = useObserved(usePage().store)
  const [replay, setReplay] = useState<{ of?: World; Body: typeof Replay }>()
  const [failure, setFailure] = useState<Error>()
  if (world && replay?.of === world) return <replay.Body world={world} onClose={() => setReplay(undefined)} />
  const onReplay = (): void => {
    import('../replay/replay.js').then(({ Replay }) => setReplay({ of: world, Body: Replay }), setFailure)
  }
  return (
    <>
      {game ? <SoloGame game={game} onReplay={onReplay} /> : <BareMap world={world} onReplay={onReplay} />}
      <ChangedHexes cells={changed} />
      {newMistakes.length > 0 && (
        <Notice about={newMistakes} kind="warning" title="Is this what you meant?">
          {newMistakes.map((hint) => (
            <p key={hint}>{hint}</p>
          ))}
        </Notice>
      )}
      <SaveNotices />
      {failure && (
        <Notice about={failure} kind="error" title="That could not be loaded">
          <p>Check the connection, and reload the page.</p>
        </Notice>
      )}
    </>
  )
}

function SoloGame({ game, onReplay }: { game: Game; onReplay: () => void }): JSX.Element {
  const { store, autosave } = usePage()
  const { difficulty } = useObserved(store)
  const session = useMemo(() => new SoloSession(game), [game])
  const seat = useSeat(session)
  const hopeless = useMemo(() => whyUnwinnable(game, session.me), [game, session])
  useLayoutEffect(
    () =>
      session.listen(() => {
        autosave.keep(game)
        if (game.outcome) recordResult(session)
      }),
    [session, autosave, game],
  )
  const hasRivals = game.difficulty !== undefined
  const restart = (): void => {
    if (autosave.state.saved === game) autosave.forget()
    void store.generate(game.world.seed, game.world.settings)
  }
  const startOn = (chosen: Skill): void => {
    store.setDifficulty(chosen)
    restart()
  }
  return (
    <>
      <GameHud {...seat}>
        {hasRivals && game.state.tick === 0 && (
          <DifficultyPicker chosen={game.difficulty} onChoose={startOn} />
        )}
      </GameHud>
      <Panel onReplay={onReplay}>
        <CampSection {...seat} />
      </Panel>
      {hopeless && (
        <Notice about={game} kind="warning" title="This camp cannot be finished">
          <p>{hopeless}</p>
        </Notice>
      )}
      {game.outcome && (
        <EndScreen
          session={session}
          outcome={game.outcome}
          details={
            <>
              <BestsTable session={session} />
              <CopyResult session={session} />
            </>
          }
          options={
            hasRivals && (
              <DifficultyPicker
                chosen={difficulty ?? game.difficulty}
                onChoose={(chosen) => store.setDifficulty(chosen)}
              />
            )
          }
        >
          <button type="button" onClick={restart}>
            Same map again
          </button>
          <button type="button" class="primary" onClick={() => store.generate()}>
            New map
          </button>
        </EndScreen>
      )}
    </>
  )
}

function BareMap({ world, onReplay }: { world?: World; onReplay: () => void }): JSX.Element {
  const { view } = usePage()
  useLayoutEffect(() => world && view.show(world), [view, world])
  return (
    <>
      <div class="hud laid-out framed">
        <div class="hud-top">{world && <ExplainingInspector world={world} />}</div>
        <FreeArea />
      </div>
      <Panel onReplay={onReplay}>
        {world && (
          <p class="verdict">This is a map and no game. To play on it, set “players” to 1 or more.</p>
        )}
      </Panel>
    </>
  )
}

function Panel({ onReplay, children }: { onReplay: () => void; children: ComponentChildren }): JSX.Element {
  return (
    <aside class="panel">
      <PresetBanner />
      <ResumeOffers />
      {children}
      <MapSection onReplay={onReplay} />
      <footer>
        <SaveControls />
      </footer>
    </aside>
  )
}
