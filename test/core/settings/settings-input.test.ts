import { readFileSync } from 'node:fs'
import { format } from 'prettier'
import { expect, test } from 'vitest'
import { inputTypesSource } from './input-types.js'

// What an editor and the compiler make of it is checked on the installed package, in test/package.
test('the type SettingsInput is current (`npm run schema` writes it)', async () => {
  const style = JSON.parse(readFileSync('.prettierrc.json', 'utf8'))
  const source = await format(inputTypesSource(), { ...style, parser: 'typescript' })
  await expect(source).toMatchFileSnapshot('../../../src/core/settings/settings-input.ts')
})
