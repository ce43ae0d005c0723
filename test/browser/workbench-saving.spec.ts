import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseSettings } from '../../src/index.js'
import { expect, test } from './workbench-fixture.js'

const withWood = (limit) =>
  `{\n  // café\n  "seed": "kept",\n  "resources": { "wood": { "limit": ${limit} } }\n}\n`

test('Save writes the file with its comments, and says so if its encoding changes', async ({
  workbench,
  page,
  site,
}) => {
  writeFileSync(join(site.folder, 'settings.json'), Buffer.from(`\ufeff${withWood(9)}`, 'utf16le'))
  await workbench.open()
  await workbench.type(workbench.limit('Wood'), 11)
  await workbench.press('Save')
  await expect(page.getByRole('alert')).toContainText('now in plain UTF-8')
  expect(workbench.onDisk()).toBe(withWood(11))
  await expect(page.getByText('Saved', { exact: true })).toBeVisible()

  await workbench.limit('Wood').fill('12')
  await page.keyboard.press('Control+s')
  await expect.poll(() => workbench.onDisk()).toBe(withWood(12))
})

test('a change on disk is followed, but with unsaved edits the user chooses', async ({
  workbench,
  page,
  site,
}) => {
  await workbench.open(withWood(9))
  site.write(withWood(10))
  await expect(workbench.limit('Wood')).toHaveValue('10')

  await workbench.type(workbench.limit('Wood'), 11)
  site.write(withWood(12))
  await expect(page.getByRole('alert')).toContainText('settings.json has changed on disk')
  await expect(workbench.button('Save')).toBeDisabled()
  await workbench.press('Take the file')
  expect(await workbench.text()).toBe(withWood(12))
  await workbench.press('Undo')
  expect(await workbench.text()).toBe(withWood(11))

  site.write(withWood(13))
  await workbench.press('Keep my edits', 'Save')
  await expect.poll(() => workbench.onDisk()).toBe(withWood(11))
})

test('Save does not go over a change of which the page has not yet heard', async ({
  workbench,
  page,
  site,
  complaints,
}) => {
  await page.route('**/settings-events', () => {})
  await workbench.open(withWood(9))
  await workbench.type(workbench.limit('Wood'), 11)
  site.write(withWood(12))
  await workbench.press('Save')
  await expect(page.getByRole('alert')).toContainText('settings.json has changed on disk')
  expect([workbench.onDisk(), await workbench.text()]).toEqual([withWood(12), withWood(11)])
  expect(complaints.splice(0)).toEqual([expect.stringContaining('412')])
})

test('Save and "Play this map" first say that the settings give no map', async ({ workbench, page }) => {
  const text = '{ "seed": "kept", "resources": { "wood": { "limit": 9, "min": 5 } } }'
  await workbench.open(text)
  const dialog = page.getByRole('dialog', { name: 'These settings give no map' })
  await workbench.type(workbench.limit('Wood'), -1)
  await workbench.press('Play this map')
  await expect(dialog).toContainText(/resources.wood.limit.*Play the last good map/)
  await workbench.press('Cancel', 'Save')
  await expect(dialog).toContainText('resources.wood.limit')
  await workbench.press('Cancel', 'Undo', 'Text')

  // These can be read but not met, which shows only once the map has been tried.
  const unmet = '{ "players": 9, "map": { "terrain": [".."] } }'
  await page.getByLabel('Settings text').press('Control+a')
  await page.keyboard.insertText(unmet)
  await page.keyboard.press('Control+s')
  await expect(dialog).toContainText('Cannot be met')
  expect(workbench.onDisk()).toBe(text)
  await workbench.press('Save anyway')
  await expect.poll(() => workbench.onDisk()).toBe(unmet)
})

test('unsaved edits outlive a reload, and meet a file that changed meanwhile', async ({
  workbench,
  page,
  site,
}) => {
  await workbench.open(withWood(9))
  await workbench.type(workbench.limit('Wood'), 11)
  await page.reload()
  await expect(page.getByRole('alert')).toContainText('Your unsaved edits are back')
  expect(await workbench.text()).toBe(withWood(11))
  await workbench.type(workbench.limit('Wood'), 10)
  await expect(page.getByRole('alert')).toHaveCount(0)

  await page.goto('about:blank')
  site.write(withWood(12))
  await workbench.open()
  await workbench.press('Take the file')
  await page.reload()
  await workbench.settled()
  expect(await workbench.text()).toBe(withWood(12))
  await expect(page.getByRole('alert')).toHaveCount(0)
})

test('with no storage for unsaved edits, leaving the page asks first', async ({ workbench, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error('Full')
    }
  })
  await workbench.open(withWood(9))
  await workbench.type(workbench.limit('Wood'), 11)
  const asking = page.waitForEvent('dialog')
  await page.close({ runBeforeUnload: true })
  expect((await asking).type()).toBe('beforeunload')
  await (await asking).accept()
})

test('dropped Hjson is edited as Hjson, and turns into JSON only with consent', async ({
  workbench,
  page,
}) => {
  const hjson = '# mine\nseed: bare words\nresources: {\n  wood: { limit: 9 }\n}\n'
  await workbench.table.open(withWood(9))
  await workbench.drop({ 'mine.hjson': hjson })
  await workbench.type(workbench.limit('Wood'), 11)
  await workbench.press('Files')
  const edited = hjson.replace('9', '11')
  expect(String((await workbench.download('Download the settings'))['mine.hjson'])).toBe(edited)

  await workbench.press('Save')
  await expect(page.getByRole('dialog')).toContainText('drops the comments')
  await workbench.press('Convert and save')
  await expect
    .poll(() => parseSettings(workbench.onDisk()))
    .toEqual(parseSettings(edited, { file: 'a.hjson' }))

  await workbench.drop({ 'photo.png': 'no' })
  await expect(page.getByRole('alert')).toContainText('Choose settings')
})

test('a saved game that is dropped is not taken for settings', async ({ workbench, page }) => {
  await workbench.table.open(withWood(9))
  await workbench.drop(await workbench.download('Export game'))
  await expect(page.getByRole('alert')).toContainText('Open it with Import game')
  expect(await workbench.text()).toBe(withWood(9))
})

test.describe('on a static host', () => {
  test.use({ staticPath: '/games/hex/' })

  test('there is Download in place of Save', async ({ workbench }) => {
    await workbench.open(withWood(9))
    await workbench.type(workbench.limit('Wood'), 11)
    await expect(workbench.button('Save')).toHaveCount(0)
    expect(String((await workbench.download('Download'))['settings.json'])).toBe(withWood(11))
  })
})
