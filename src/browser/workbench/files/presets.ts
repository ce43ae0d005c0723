/** The files in `assets/presets`, by name. */
export const PRESETS = {
  classic: { title: 'Classic', about: 'Open plains, 20 of each, filled row by row.' },
  'fair-four': { title: 'Fair four', about: 'Four starts with equal access, on a large island.' },
  living: { title: 'Living', about: 'Spawners at work: deposits grow and fade as you play.' },
  ores: { title: 'Ores', about: 'A table for each terrain, iron, and veins with a depth.' },
  town: { title: 'Town', about: 'A mine, a quarry and groves at set distances.' },
}
