import { build } from 'vite'

/** The tests play the built site, as users get it. */
export default async function buildSite() {
  await build({ logLevel: 'warn' })
}
