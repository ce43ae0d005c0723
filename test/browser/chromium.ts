import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']
const ELSEWHERE = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

/**
 * How to start the Chromium that `HEXLODE_CHROMIUM` names, or else the one on PATH.
 * @param preferShell Takes the headless shell if it is installed. It is the same engine, and builds no window with
 * tabs and an address bar for each test.
 */
export function launchOptions({ preferShell = false } = {}) {
  const names = preferShell ? ['chromium-headless-shell', ...NAMES] : NAMES
  const onPath = names.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  )
  const executablePath =
    process.env.HEXLODE_CHROMIUM ?? [...onPath, ...ELSEWHERE].find((path) => existsSync(path))
  if (!executablePath)
    throw new Error('No Chromium was found. Install it, or set HEXLODE_CHROMIUM to its path.')
  return { executablePath, args: ['--disable-gpu', '--disable-quic'] }
}
