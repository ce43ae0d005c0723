import { familiarWords, hashName } from '../core/colors/names.js'
import type { ShapeName } from './shapes.js'

/** How a resource is drawn when it has no sprites. */
export interface ResourceLook {
  shape: ShapeName
  color: string
}

const FAMILIAR: readonly (readonly [words: string, shape: ShapeName, color: string])[] = [
  ['wood', 'log', '#2f9150'],
  ['timber lumber log', 'log', '#a8703f'],
  ['stone rock granite', 'lump', '#9aa6b8'],
  ['gold', 'ingot', '#ffc426'],
  ['iron steel', 'ingot', '#66788f'],
  ['copper', 'ingot', '#d9763c'],
  ['bronze brass', 'ingot', '#b98a3a'],
  ['silver platinum', 'ingot', '#cfd9e4'],
  ['tin lead zinc', 'ingot', '#93aaa4'],
  ['mithril cobalt', 'ingot', '#5aa9e6'],
  ['coal', 'lump', '#45424f'],
  ['sulfur sulphur', 'lump', '#d9dc4a'],
  ['marble', 'bricks', '#ebe4dc'],
  ['clay brick', 'bricks', '#c8603c'],
  ['crystal amethyst mana', 'crystals', '#a56ad8'],
  ['quartz', 'crystals', '#f0b8d0'],
  ['ice', 'crystals', '#8fd8ee'],
  ['obsidian', 'crystals', '#4d3d68'],
  ['uranium', 'crystals', '#8fdc3c'],
  ['gem jewel ruby rubies', 'gem', '#e23d62'],
  ['emerald jade', 'gem', '#22b583'],
  ['sapphire', 'gem', '#3b74e0'],
  ['diamond', 'gem', '#a8e4f2'],
  ['amber topaz', 'gem', '#f09424'],
  ['wheat grain corn barley hay food', 'sheaf', '#e6b84a'],
  ['herb reed flax rice', 'sheaf', '#86b84a'],
  ['berry berries fruit', 'berries', '#d63a55'],
  ['grape wine', 'berries', '#8450b0'],
  ['salt sugar flour', 'sack', '#eef0f4'],
  ['spice', 'sack', '#dc5a28'],
  ['sand', 'sack', '#ecd08a'],
  ['water', 'drop', '#45aee6'],
  ['oil tar', 'drop', '#3f3a52'],
  ['honey', 'drop', '#f2a922'],
  ['fish', 'fish', '#ff9558'],
  ['whale tuna', 'fish', '#c3d3e6'],
  ['fur pelt hide leather deer', 'pelt', '#b9773f'],
  ['wool sheep cotton silk', 'sack', '#f6ecd6'],
  ['pearl', 'orb', '#f6e6ee'],
  ['gas helium hydrogen plasma', 'orb', '#58d6e8'],
  ['antimatter energy', 'orb', '#ee5fd0'],
  ['fuel deuterium', 'barrel', '#e8743b'],
  ['ale beer rum', 'barrel', '#b07a42'],
  ['scrap salvage part machine', 'gear', '#b7a08a'],
  ['titanium alloy aluminium aluminum metal', 'ingot', '#b4c6d8'],
  ['ore', 'lump', '#b5623f'],
]

const LOOK_OF_WORD = new Map(
  FAMILIAR.flatMap(([words, shape, color]) =>
    words.split(' ').map((word) => [word, { shape, color }] as const),
  ),
)

/** Shapes that suit a material of any colour. */
const SPARE_SHAPES: readonly ShapeName[] = [
  'crystals',
  'gem',
  'ingot',
  'lump',
  'sack',
  'drop',
  'berries',
  'orb',
  'barrel',
  'gear',
  'bricks',
  'sheaf',
  'pelt',
]

/** None is near the colour of wood, stone or gold, which are on most maps. */
const SPARE_COLORS = [
  '#d9486e',
  '#e8743b',
  '#c653b8',
  '#8d62dc',
  '#4f6fe0',
  '#35a7dd',
  '#22b5a5',
  '#f08fa8',
  '#a63d40',
  '#b6a0f0',
  '#2a7f94',
]

/** The look of a resource: that of the first familiar word in its name, or else one picked by the name. */
export function resourceLook(name: string): ResourceLook {
  const [familiar] = familiarWords(name, LOOK_OF_WORD)
  if (familiar) return familiar
  // The two lists' lengths share no factor, so one number reaches every pair.
  const pick = hashName(name)
  return {
    shape: SPARE_SHAPES[pick % SPARE_SHAPES.length],
    color: SPARE_COLORS[pick % SPARE_COLORS.length],
  }
}
