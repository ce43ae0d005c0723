// A seed keeps its map. Add to these, and never edit a hash to make a test pass.
import { createHash } from 'node:crypto'
import { expect, it } from 'vitest'
import { worldOf } from '../../worlds.js'

const covers = { tundra: { covers: { plains: 0.3 } }, coast: { like: 'water', covers: { water: 0.4 } } }
const MAPS = {
  continents: { players: 8, map: { terrain: 'continents', connected: false } },
  archipelago: { players: 3, map: { terrain: 'archipelago', orientation: 'flat', starts: [[2, 2]] } },
  lakes: { players: 16, terrains: covers, map: { terrain: 'plains', land: 0.8 } },
  mirror: { terrains: covers, map: { symmetry: 'mirror' } },
  hexagon: { players: 6, map: { shape: 'hexagon', symmetry: 'rotate' } },
  'large island': { players: 4, map: { width: 160, height: 120 } },
}

it('each kind of generated map is as it was', () => {
  const hashes = Object.entries(MAPS).map(([name, input]) => {
    const map = { width: 40, height: 28, ...input.map }
    const { terrain, starts } = worldOf({ ...input, map, allocateChance: 0 }).toJSON()
    return `${name} ${createHash('sha256')
      .update(JSON.stringify([terrain, starts]))
      .digest('hex')
      .slice(0, 16)}`
  })
  expect(hashes).toEqual([
    'continents 68bf43c2f5c51f2e',
    'archipelago 802c83bb904db418',
    'lakes 63823550688b7e03',
    'mirror 346a6ceb3ad6e64e',
    'hexagon 29d31cd97e631e2c',
    'large island 672e795c6fa1c5e6',
  ])
})
