import type { JSX } from 'preact'
import { SettingsError } from '../../core/settings/settings-error.js'
import { useObserved } from '../observable.js'
import { Notice } from './notice.js'
import { usePage } from './page.js'
import { MakingMap } from './working.js'

const PROBLEMS_SHOWN = 50

/** Errors, missing pictures and work in progress, over the last good map. */
export function Notices({ failure }: { failure?: string }): JSX.Element {
  const { store, art } = usePage()
  const { file, failure: unmade, world, progress } = useObserved(store)
  const error = file?.error ?? unmade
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
          {error instanceof SettingsError ? (
            <Problems error={error} />
          ) : (
            <p class="message">{error.message}</p>
          )}
          {world && <p class="fine">This is the last good map.</p>}
        </Notice>
      )}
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
