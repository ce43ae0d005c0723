// The largest settings that are allowed, each put through the built page in a Chromium of its own.
// Peak memory is read from /proc, so this runs on Linux.
// After opening the page, one tab goes through all of STEPS with no rest. That peak depends on when garbage is collected.
import { chromium } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { launchOptions } from '../browser/chromium.js'
import { serveSite } from '../browser/site.js'
import { LARGEST } from './largest-settings.js'
import { ms, report } from './measure.js'

const SETTLED =
  'window.hexlode?.store.state.failure || (window.hexlode?.view.idle && hexlode.store.state.game && !hexlode.store.state.progress)'
const WATCH_TASKS = `window.longestTask = 0
  new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) longestTask = Math.max(longestTask, duration)
  }).observe({ type: 'longtask' })`

const press = (page, name) => page.getByRole('button', { name, exact: true }).click()
const untilSettled = (page) => page.waitForFunction(SETTLED, undefined, { polling: 100 })

/** What a user does once the map is there, in one tab, so that what one step leaves behind counts in the next. */
const STEPS = {
  async 'the whole map'(page) {
    await page.keyboard.press('f')
  },
  async access(page) {
    await page.getByText('Each start’s access').click()
    await page.locator('.access table').waitFor()
  },
  async replay(page) {
    await press(page, 'How this map was made')
    await press(page, 'Pause')
    for (const stage of await page.locator('.stages button').all()) {
      await stage.click()
      await untilSettled(page)
    }
    await press(page, 'Done')
  },
  async 'a turn'(page) {
    await page.locator('.advice button').first().click()
    await page.waitForFunction('hexlode.store.state.game.state.tick > 0')
    await page.evaluate('hexlode.autosave.flush()')
  },
  reload: (page) => page.reload(),
  'new map': (page) => press(page, 'New map'),
  async workbench(page) {
    await press(page, 'Workbench')
    await page.waitForFunction('window.hexlodeWorkbench?.preview.state.busy === false')
  },
  async export(page) {
    await press(page, 'Files')
    await press(page, /^CSV/)
    await page.waitForFunction('!hexlodeWorkbench.state.exporting')
  },
  async survey(page) {
    await press(page, 'Survey')
    await page.getByLabel('Seeds to try').fill('2')
    await press(page, 'Run the survey')
    await page.getByText(/^Tried 2 seeds/).waitFor()
  },
  async painting(page) {
    await press(page, 'Paint')
    await page.mouse.move(300, 300)
    await page.mouse.down()
    await page.mouse.move(500, 340, { steps: 10 })
    await page.mouse.up()
    await page.waitForFunction('hexlodeWorkbench.state.strokes > 0 && !hexlodeWorkbench.preview.state.busy')
  },
}

/** The most resident memory that any renderer has held, workers and the browser's own shared code included. */
async function peakMegabytes(browser) {
  const devtools = await browser.newBrowserCDPSession()
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo')
  await devtools.detach()
  const peakOf = ({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1])
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(peakOf)) / 1024
}

const site = await serveSite('/')
for (const [name, settings] of Object.entries(LARGEST)) {
  site.write(settings)
  const browser = await chromium.launch(launchOptions())
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
  page.setDefaultTimeout(300_000)
  await page.addInitScript(WATCH_TASKS)
  await page.goto(site.url)
  await untilSettled(page)
  const refused = await page.evaluate('!hexlode.store.state.game')
  let peak = { megabytes: await peakMegabytes(browser), step: 'opening' }
  let pause = await page.evaluate('longestTask')
  const tell = (work, outcome) =>
    report(`peak memory, ${work}`, `${outcome}; longest pause ${ms(pause)}`, peak.megabytes, {
      atMost: 512,
      unit: ' MB',
    })
  tell(name, refused ? 'refused' : 'made')
  if (!refused) {
    for (const [step, run] of Object.entries(STEPS)) {
      await run(page)
      await untilSettled(page)
      const megabytes = await peakMegabytes(browser)
      if (megabytes > peak.megabytes) peak = { megabytes, step }
      pause = Math.max(pause, await page.evaluate('longestTask'))
    }
    tell('then every tool in a row', `most at ${peak.step}`)
  }
  await browser.close()
}
site.close()
