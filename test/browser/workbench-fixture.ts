import type { Locator, Page } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Cell } from '../../src/core/hex/board.js'
import { test as base } from './fixture.js'
import type { Table } from './table.js'

/** The workbench under test. It reads through `window.hexlodeWorkbench`, and acts through real input alone. */
export class Workbench {
  readonly page: Page

  constructor(readonly table: Table) {
    this.page = table.page
  }

  /** Opens the page on some settings, and goes to the workbench. */
  async open(settings?: unknown) {
    await this.table.open(settings)
    await this.enter()
  }

  async enter() {
    await this.button('Workbench').click()
    await this.settled()
  }

  async settled() {
    await this.page.getByRole('complementary', { name: 'Workbench' }).waitFor()
    await this.table.settled()
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true })
  }

  /** Presses buttons in turn, and waits for all that comes of each. */
  async press(...names: (string | RegExp)[]) {
    for (const name of names) {
      await this.button(name).click()
      await this.table.settled()
    }
  }

  /** The control of a setting, or the fold around several, by its path in lower case. */
  setting(mark: string) {
    return this.page.locator(`[data-setting=${JSON.stringify(mark)}]`).first()
  }

  async unfold(...marks: string[]) {
    for (const mark of marks) await this.setting(mark).locator('summary').first().click()
  }

  /** Types into a field, and presses Enter. */
  async type(field: Locator, value: string | number) {
    await field.fill(String(value))
    await field.press('Enter')
    await this.settled()
  }

  limit(resource: string) {
    return this.page.getByRole('spinbutton', { name: resource, exact: true })
  }

  /** The settings as they are written now. */
  text() {
    return this.page.evaluate(() => window.hexlodeWorkbench?.draft.state.doc.text)
  }

  /** The workbench's map. */
  world() {
    return this.page.evaluate(() => window.hexlodeWorkbench?.preview.state.world?.toJSON())
  }

  onDisk() {
    return readFileSync(join(this.table.site.folder, 'settings.json'), 'utf8')
  }

  /** Drags the mouse through some hexes. */
  async stroke(...cells: Cell[]) {
    for (const [step, cell] of cells.entries()) {
      await this.table.hover(cell)
      if (step === 0) await this.page.mouse.down()
    }
    await this.page.mouse.up()
    await this.settled()
  }

  /** Drags files in from outside the browser, and drops them on the map. */
  async drop(files: Record<string, string | Buffer>) {
    const contents = Object.entries(files).map(([name, data]) => [name, [...Buffer.from(data)]] as const)
    const dataTransfer = await this.page.evaluateHandle((contents) => {
      const transfer = new DataTransfer()
      for (const [name, bytes] of contents) transfer.items.add(new File([Uint8Array.from(bytes)], name))
      return transfer
    }, contents)
    await this.page.dispatchEvent('#map', 'dragenter', { dataTransfer })
    await this.settled()
    await this.page.dispatchEvent('#map', 'drop', { dataTransfer })
    await this.page
      .getByRole('alert')
      .filter({ hasText: Object.keys(files)[0] })
      .waitFor()
    await this.settled()
  }

  /** Presses a button, and gives the files that it downloads, by name. */
  async download(name: string | RegExp, count = 1) {
    const paths = new Map<string, Promise<string>>()
    const arriving = this.page.waitForEvent(
      'download',
      (download) => paths.set(download.suggestedFilename(), download.path()).size === count,
    )
    await this.button(name).click()
    await arriving
    const files: Record<string, Buffer> = {}
    for (const [file, path] of paths) files[file] = readFileSync(await path)
    return files
  }
}

export const test = base.extend<{ workbench: Workbench }>({
  workbench: ({ table }, use) => use(new Workbench(table)),
})

export { expect } from './fixture.js'
