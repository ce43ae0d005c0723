import type { JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { PlacementError } from '../../core/resources/refusals/placement-error.js'
import { SettingsError } from '../../core/settings/settings-error.js'
import { useObserved } from '../observable.js'
import { Notice } from './notice.js'
import { usePage } from './page.js'
import { MakingMap } from './working.js'

const PROBLEMS_SHOWN = 50

/** Errors, missing pictures and work in progress, over the last good map. */
export function Notices({ failure, isPlaying }: { failure?: string; isPlaying: boolean }): JSX.Element {
  const { store, art } = usePage()
  const { file, failure: unmade, world, progress } = useObserved(store)
  // The workbench makes maps of its own, and says itself why it cannot.
  const error = file?.error ?? (isPlaying ? unmade : undefined)
  // A refusal that came from a worker has its shortfall as its cause.
  const isRefusal = error instanceof PlacementError || Boolean(error?.cause)
  const mayBeFixed =
    isPlaying && (isRefusal || (error instanceof SettingsError && error.problems[0].key !== ''))
  // The fixes come before a refusal's details, which on a phone would push them out of sight.
  const [summary, ...details] = error instanceof SettingsError ? [] : (error?.message.split('\n') ?? [])
  const [fixes, setFixes] = useState<typeof import('../fixes/play-fixes.js')>()
  useEffect(() => {
    // The error stands by itself if this cannot be loaded.
    if (mayBeFixed) import('../fixes/play-fixes.js').then(setFixes, () => {})
  }, [mayBeFixed])
  const { problems } = useObserved(art)
  return (
    <>
      {failure && <Notice about={failure} kind="error" title={failure} />}
      {error && (
        <Notice
          about={error}
          kind="error"
          title={error instanceof SettingsError ? 'The settings need mending' : 'No new map was made'}
        >
          {error instanceof SettingsError ? <Problems error={error} /> : <p class="message">{summary}</p>}
          {mayBeFixed && fixes && <fixes.PlayFixes />}
          {details.length > 0 && <p class="message fine">{details.join('\n')}</p>}
          {world && <p class="fine">This is the last good map.</p>}
        </Notice>
      )}
      {fixes && <fixes.LastFix />}
      {problems.length > 0 && (
        <Notice about={problems} kind="warning" title="Some art is missing">
          <ul>
            {[...new Set(problems)].slice(0, PROBLEMS_SHOWN).map((problem) => (
              <li key={problem}>{problem}</li>
            ))}
          </ul>
        </Notice>
      )}
      {progress && <MakingMap done={progress.stagesDone} onCancel={() => store.cancel()} />}
    </>
  )
}

function Problems({ error: { problems } }: { error: SettingsError }): JSX.Element {
  return (
    <ul>
      {problems.slice(0, PROBLEMS_SHOWN).map(({ file, line, column, key, message, remedy }, position) => {
        const place = [file, line, column].filter((part) => part !== undefined).join(':')
        return (
          <li key={position}>
            {place && <code>{place}</code>}
            {key && <code>{key}</code>}
            <p>
              {message} <b>{remedy}</b>
            </p>
          </li>
        )
      })}
      {problems.length > PROBLEMS_SHOWN && <li>There are more problems. Mend these first.</li>}
    </ul>
  )
}
