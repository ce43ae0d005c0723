// The built page in Chromium with no GPU, at 1280 by 800.
// A first frame is timed from an empty cache until the map, pieces and panel are shown and take input. Of the main
// thread's work until then, about a quarter goes to opening the 28 SVG files of tiles and prefabs, which stay separate
// so that they can be replaced with no rebuild, and a quarter to painting the map. The panel and the generator take
// about an eighth each.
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
