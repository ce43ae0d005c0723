import { readFileSync } from 'node:fs'

/** The text of a page of the manual, by its path from the top of the project. */
export const textOf = (page) => readFileSync(new URL(`../${page}`, import.meta.url), 'utf8')

/** The code blocks of one language in a page. */
export const blocksOf = (page, language) =>
  [...textOf(page).matchAll(/^```(\w+)\r?\n(.*?)^```/gms)]
    .filter(([, tag]) => tag === language)
    .map(([, , code]) => code)
