import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseSettings } from '../../src/index.js'
import { expect, test } from './workbench-fixture.js'

const withWood = (limit) =>
  `{\n  // café\n  "seed": "kept",\n  "resources": { "wood": { "limit": ${limit} } }\n}\n`

test('Save writes the file with its comments, and says so if its encoding changes', async ({
  bench,
  page,
  site,
}) => {
  writeFileSync(join(site.folder, 'settings.json'), Buffer.from(`\ufeff${withWood(9)}`, 'utf16le'))
  await bench.open()
  await bench.type(bench.limit('Wood'), 11)
  await bench.press('Save')
  await expect(page.getByRole('alert')).toContainText('now in plain UTF-8')
  expect(bench.onDisk()).toBe(withWood(11))
  await expect(page.getByText('Saved', { exact: true })).toBeVisible()

  await bench.limit('Wood').fill('12')
  await page.keyboard.press('Control+s')
  await expect.poll(() => bench.onDisk()).toBe(withWood(12))
})

test('a change on disk is followed, but with unsaved edits the user chooses', async ({
  bench,
  page,
  site,
}) => {
  await bench.open(withWood(9))
  site.write(withWood(10))
  await expect(bench.limit('Wood')).toHaveValue('10')

  await bench.type(bench.limit('Wood'), 11)
  site.write(withWood(12))
  await expect(page.getByRole('alert')).toContainText('settings.json has changed on disk')
  await expect(bench.button('Save')).toBeDisabled()
  await bench.press('Take the file')
  expect(await bench.text()).toBe(withWood(12))
  await bench.press('Undo')
  expect(await bench.text()).toBe(withWood(11))

  site.write(withWood(13))
  await bench.press('Keep my edits', 'Save')
  await expect.poll(() => bench.onDisk()).toBe(withWood(11))
})

test('Save does not go over a change of which the page has not yet heard', async ({
  bench,
  page,
  site,
  complaints,
}) => {
  await page.route('**/settings-events', () => {})
  await bench.open(withWood(9))
  await bench.type(bench.limit('Wood'), 11)
  site.write(withWood(12))
  await bench.press('Save')
  await expect(page.getByRole('alert')).toContainText('settings.json has changed on disk')
  expect([bench.onDisk(), await bench.text()]).toEqual([withWood(12), withWood(11)])
  expect(complaints.splice(0)).toEqual([expect.stringContaining('412')])
})

test('unsaved edits outlive a reload, and meet a file that changed meanwhile', async ({
  bench,
  page,
  site,
}) => {
  await bench.open(withWood(9))
  await bench.type(bench.limit('Wood'), 11)
  await page.reload()
  await expect(page.getByRole('alert')).toContainText('Your unsaved edits are back')
  expect(await bench.text()).toBe(withWood(11))

  await page.goto('about:blank')
  site.write(withWood(12))
  await bench.open()
  await bench.press('Take the file')
  await page.reload()
  await bench.settled()
  expect(await bench.text()).toBe(withWood(12))
  await expect(page.getByRole('alert')).toHaveCount(0)
})

test('with no storage for unsaved edits, leaving the page asks first', async ({ bench, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error('Full')
    }
  })
  await bench.open(withWood(9))
  await bench.type(bench.limit('Wood'), 11)
  const asking = page.waitForEvent('dialog')
  await page.close({ runBeforeUnload: true })
  expect((await asking).type()).toBe('beforeunload')
  await (await asking).accept()
})

test('dropped Hjson is edited as Hjson, and turns into JSON only with consent', async ({ bench, page }) => {
  const hjson = '# mine\nseed: bare words\nresources: {\n  wood: { limit: 9 }\n}\n'
  await bench.table.open(withWood(9))
  await bench.drop({ 'mine.hjson': hjson })
  await bench.type(bench.limit('Wood'), 11)
  await bench.press('Files')
  const edited = hjson.replace('9', '11')
  expect(String((await bench.download('Download the settings'))['mine.hjson'])).toBe(edited)

  await bench.press('Save')
  await expect(page.getByRole('dialog')).toContainText('drops the comments')
  await bench.press('Convert and save')
  await expect.poll(() => parseSettings(bench.onDisk())).toEqual(parseSettings(edited, { file: 'a.hjson' }))

  await bench.drop({ 'photo.png': 'no' })
  await expect(page.getByRole('alert')).toContainText('Choose settings')
})

test('a saved game that is dropped is not taken for settings', async ({ bench, page }) => {
  await bench.table.open(withWood(9))
  await bench.drop(await bench.download('Export game'))
  await expect(page.getByRole('alert')).toContainText('Open it with Import game')
  expect(await bench.text()).toBe(withWood(9))
})

test.describe('on a static host', () => {
  test.use({ staticPath: '/games/hex/' })

  test('there is Download in place of Save', async ({ bench }) => {
    await bench.open(withWood(9))
    await bench.type(bench.limit('Wood'), 11)
    await expect(bench.button('Save')).toHaveCount(0)
    expect(String((await bench.download('Download'))['settings.json'])).toBe(withWood(11))
  })
})
