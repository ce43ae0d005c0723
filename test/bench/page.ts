// The built page in Chromium with no GPU, at 1280 by 800.
import { measureFirstFrame } from './page/first-frame.js'
import { measurePanning } from './page/panning.js'
import { serveSites } from './page/sites.js'

const sites = await serveSites()
try {
  await measureFirstFrame(sites)
  await measurePanning(sites)
} finally {
  sites.close()
}
