import AxeBuilder from '@axe-core/playwright'
import { hintFor } from '../../src/game/bots/hint.js'
import { loadGame, nextStep, playTurn } from '../../src/index.js'
import { expect, PHONE, test, YARD } from './fixture.js'

/** Two starts, and a small camp. */
const DUEL = {
  ...YARD,
  map: { terrain: ['~~~~~~~~', '~.ff.h.~', '~1..T.2~', '~..^..d~', '~......~', '~~~~~~~~'] },
  game: { rivals: 'hard', costs: { stages: [{ wood: 3 }, { stone: 3 }, { wood: 3, gold: 1 }] } },
}
const SOLO = { ...YARD, game: { costs: { stages: [{ wood: 1 }, { wood: 1 }, { stone: 1 }] } } }

const botsOf = ({ players }) => players.slice(1).map(({ bot }) => bot)
const endScreen = (page) => page.getByRole('dialog', { name: 'The game is over' })
const chosenIn = (place) =>
  place.getByRole('group', { name: 'Difficulty' }).getByRole('button', { pressed: true })

async function followHints(table, follow = () => table.press('g')) {
  for (let state = await table.state(); !state.outcome;) {
    await follow()
    const before = state
    state = await table.state()
    expect(state).not.toEqual(before)
  }
  return table.state()
}

test('Easy is chosen and played by mouse, and Hard is then chosen on the end screen', async ({
  table,
  page,
}) => {
  await table.open()
  const fresh = await table.world()
  await page.getByRole('button', { name: 'Easy' }).click()
  expect(await table.world()).toEqual(fresh)
  const { players } = await followHints(table, async () => {
    await page.getByTitle('Follow the hint').click()
    await table.settled()
  })
  expect(botsOf({ players })).toEqual(['easy', 'easy'])
  await expect(chosenIn(endScreen(page))).toHaveText('Easy')

  await endScreen(page).getByRole('button', { name: 'Hard' }).click()
  await endScreen(page).getByRole('button', { name: 'Same map again' }).click()
  await table.press('g')
  await table.reload()
  const next = await table.state()
  expect(next.outcome).toBeNull()
  expect(next.tick).toBeGreaterThan(0)
  expect(botsOf(next)).toEqual(['normal', 'hard'])
})

test('Hard is chosen and played by keyboard alone, and a warning comes before a rival wins', async ({
  table,
  page,
}) => {
  await table.open()
  const hard = page.getByRole('button', { name: 'Hard' })
  while (!(await hard.evaluate((button) => button === document.activeElement))) await table.press('Tab')
  await table.press('Enter')
  await expect(chosenIn(page)).toHaveText('Hard')
  await table.press('g')
  let warnedAt: number
  const { outcome, tick, players } = await followHints(table, async () => {
    await table.press('.')
    if (await page.getByText(/could finish in/).count()) warnedAt ??= (await table.state()).tick
  })
  expect(botsOf({ players })).toEqual(['normal', 'hard'])
  expect(outcome.winner).toBeGreaterThan(0)
  expect(tick - warnedAt).toBeGreaterThanOrEqual(3)
})

test('the difficulty that the settings already have keeps their own rivals', async ({ table }) => {
  await table.open({ seed: 1, players: 4, game: { rivals: 'normal' } }, '?difficulty=normal')
  expect(botsOf(await table.state())).toEqual(['normal', 'normal', 'normal'])
})

test.describe('on a phone', () => {
  test.use(PHONE)

  test('Normal is chosen and played by touch alone, with the race in view', async ({ table, page }) => {
    await table.open(undefined, '?difficulty=easy')
    await page.getByRole('button', { name: 'Normal' }).tap()
    const lanes = page.getByRole('list', { name: 'The race' }).getByRole('listitem')
    const { players, outcome } = await followHints(table, async () => {
      await page.getByTitle('Follow the hint').tap()
      await table.settled()
      await expect(lanes.last()).toBeInViewport({ ratio: 1 })
    })
    expect(botsOf({ players })).toEqual(['easy', 'normal'])
    await expect(page.locator('.race li').nth(outcome.winner)).toContainText('100%')
    await expect(page.locator('.race li')).toHaveCount(players.length)
    await expect(endScreen(page).getByRole('button', { name: 'New map' })).toBeInViewport({ ratio: 1 })
  })
})

test('the end screen explains the score, charts the race, and copies a link to the same map', async ({
  table,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await table.open(DUEL, '?seed=a%20%26%20b&difficulty=easy')
  const fresh = await table.world()
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([])
  const { tick } = await followHints(table)
  const score = await page.evaluate(() => window.hexlode.store.state.game.score(0))
  const [, built, held, sum] = /(\d+) built × 3 \+ (\d+) held = (\d+)/.exec(await endScreen(page).innerText())
  expect([Number(built) * 3 + Number(held), Number(sum)]).toEqual([score, score])
  await expect(endScreen(page)).toContainText(/BootsWould (not )?have/)
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([])

  await table.reload()
  const chart = page.getByRole('img', { name: 'Scores, turn by turn' })
  await expect(chart).toContainText(`StartTurn ${tick}`)
  await expect(chart.locator('circle')).toHaveCount(2)
  const lineEnd = (await chart.locator('polyline').last().getAttribute('points')).split(' ').at(-1)
  expect(parseFloat(lineEnd)).toBe(Number(await chart.locator('circle').last().getAttribute('cx')))

  await page.getByRole('button', { name: 'Copy result' }).click()
  await expect(page.getByRole('button', { name: 'Copied' })).toBeVisible()
  const line = await page.evaluate(() => navigator.clipboard.readText())
  expect(line).toMatch(
    new RegExp(`^Hexlode "a & b" on Easy: (won|lost) in ${tick} turns, ${score} to \\d+\\. http\\S+$`),
  )
  await page.evaluate(() => window.hexlode.autosave.forget())
  await page.goto(line.split(' ').at(-1))
  await table.settled()
  expect(await table.world()).toEqual(fresh)
  expect(await table.state()).toMatchObject({ tick: 0, players: [{ bot: null }, { bot: 'easy' }] })
})

test('the link of a game on the file’s own difficulty opens that, whatever its receiver was playing', async ({
  table,
  page,
}) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }))
  await table.open({ ...DUEL, game: { ...DUEL.game, rivals: 'normal' } })
  const opening = await table.state()
  await followHints(table)
  await page.getByRole('button', { name: 'Copy result' }).click()
  const line = await page.getByLabel('Your result, to copy').inputValue()
  expect(line).toContain('on Normal')
  await table.open(undefined, '?difficulty=hard')
  await table.press('g')
  await page.goto(line.split(' ').at(-1))
  await table.settled()
  await table.reload()
  expect(await table.state()).toEqual(opening)
})

test('an upgrade’s card and the end screen both give what a replay without it shows', async ({
  table,
  page,
}) => {
  const costs = { stages: [{ wood: 4 }, { stone: 4 }, { gold: 4 }], boots: { wood: 1 } }
  await table.open({ seed: 'd', players: 2, game: { rivals: 'easy', costs } })
  const boots = page.getByRole('button', { name: 'Boots' })
  await table.press('g')
  const forecast = await boots.locator('.saving:not(.stale)').innerText()
  await table.reload()
  const replay = loadGame(await page.evaluate(() => localStorage.getItem('hexlode:/:save-0')))
  while (!replay.outcome) {
    const { order } = hintFor(replay, 0)
    for (let step; !step?.last && !(step = nextStep(replay, 0, order)).done;) playTurn(replay, step.action)
  }

  await table.press('2')
  const { tick, outcome } = await followHints(table)
  expect([outcome.winner, replay.outcome.winner]).toEqual([0, 0])
  const saved = replay.state.tick - tick
  expect(forecast).toBe(`Saves ~${saved} turns`)
  await table.reload()
  await expect(endScreen(page)).toContainText(`BootsSaved about ${saved} turns`)
})

test('the link of a game on other settings than the file carries them', async ({ table, page, site }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }))
  await table.open(SOLO)
  const fresh = await table.world()
  await table.press('g')
  site.write(DUEL)
  await page.getByRole('button', { name: 'Resume' }).click()
  await followHints(table)
  await page.getByRole('button', { name: 'Copy result' }).click()
  const link = (await page.getByLabel('Your result, to copy').inputValue()).split(' ').at(-1)
  await page.goto('about:blank')
  await page.goto(link)
  await table.settled()
  expect(await table.world()).toEqual(fresh)
})

test('personal bests outlast a reload, and only a better game gets a star', async ({ table, page }) => {
  const thisMap = page.getByRole('row', { name: 'This map' }).getByRole('cell').last()
  const playAgain = async (waits: number) => {
    await table.reload()
    await page.getByRole('button', { name: 'Same map again' }).click()
    await table.press(...Array(waits).fill('.'))
    return (await followHints(table)).tick
  }
  await table.open(SOLO)
  await table.press('.')
  const { tick } = await followHints(table)
  await expect(thisMap).toHaveText(`${tick} turns (new)`)
  expect(await playAgain(0)).toBe(tick - 1)
  await expect(thisMap).toHaveText(`${tick - 1} turns (new)`)
  await playAgain(1)
  await expect(thisMap).toHaveText(`${tick - 1} turns`)
})

test('bests from a later release are left as they are', async ({ table, page }) => {
  const later = '{"format":"hexlode-bests","version":2}'
  await page.addInitScript((text) => localStorage.setItem('hexlode:/:bests', text), later)
  await table.open(SOLO)
  await followHints(table)
  await expect(endScreen(page)).toContainText('from a later release')
  expect(await page.evaluate(() => localStorage.getItem('hexlode:/:bests'))).toBe(later)
})

test('the map of the day follows from the date alone', async ({ table, page }) => {
  const seedAt = async (time: string) => {
    await page.clock.setFixedTime(time)
    await table.press('n')
    await page.getByRole('button', { name: 'Today’s map' }).click()
    return (await table.world()).seed
  }
  await table.open(YARD)
  const morning = await seedAt('2031-03-04T00:01')
  expect(morning).toContain('2031-03-04')
  expect(await seedAt('2031-03-04T23:59')).toBe(morning)
  expect(await seedAt('2031-03-05T00:01')).not.toBe(morning)
})

test('Enter goes to the game, and not to the button that was last used', async ({ table, page }) => {
  await table.open(YARD)
  const today = page.getByRole('button', { name: 'Today’s map' })
  const wait = page.getByRole('button', { name: 'Wait a turn' })
  for (const use of [() => today.click(), () => today.press('Enter'), () => wait.click()]) {
    await use()
    await table.press('.')
    const state = await table.state()
    await page.mouse.move(0, 0)
    await table.press('Enter')
    expect(await table.state()).toEqual(state)
  }
  await table.hover([2, 2])
  await table.press('Enter')
  expect((await table.state()).players[0].at).toEqual([2, 2])
})

test('X trades while a list of the market has the focus, in words that suit any name', async ({
  table,
  page,
}) => {
  await table.open({
    ...YARD,
    builtInResources: false,
    resources: { horses: { limit: 60 }, gem: { limit: 1 } },
    game: { costs: { stages: [{ horses: 1 }, {}, { horses: 9 }] } },
  })
  await expect(page.getByRole('status')).toContainText('You need 1× horses.')
  const { deposits } = await table.world()
  await table.click(deposits.find(({ yields }) => yields.horses > 1).cells[0])
  await table.press('t')
  const give = page.getByLabel('Give 2')
  await give.selectOption('horses')
  await give.press('x')
  await table.settled()
  expect((await table.state()).players[0].pack.gem).toBe(1)
})

test('sounds wait for an input, differ by resource, and stay muted after a reload', async ({
  table,
  page,
}) => {
  await page.addInitScript(() => {
    const heard = (window['heard'] = { contexts: 0, pitches: [] })
    window.AudioContext = class extends AudioContext {
      constructor() {
        super()
        heard.contexts++
      }
    }
    const { setValueAtTime } = AudioParam.prototype
    AudioParam.prototype.setValueAtTime = function (value, time) {
      if (value > 0) heard.pitches.push(Math.round(value))
      return setValueAtTime.call(this, value, time)
    }
  })
  const heard = () =>
    page.evaluate(() => ({ ...window['heard'], pitches: window['heard'].pitches.splice(0) }))
  await table.open({ ...YARD, game: { pack: 30 } })
  expect(await heard()).toEqual({ contexts: 0, pitches: [] })
  const { deposits } = await table.world()
  const lastNotes = new Set()
  for (const resource of ['wood', 'stone', 'gold']) {
    await table.click(deposits.find(({ node }) => node === resource).cells[0])
    const { pitches } = await heard()
    expect(pitches.length).toBeGreaterThan(1)
    lastNotes.add(pitches.at(-1))
  }
  expect(lastNotes.size).toBe(3)

  await page.getByRole('button', { name: 'Mute', exact: true }).click()
  await table.reload()
  await table.press('k')
  expect(await heard()).toEqual({ contexts: 0, pitches: [] })
  await table.press('m', 't')
  expect((await heard()).pitches).not.toEqual([])
})
