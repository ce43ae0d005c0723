/** The files in `assets/presets`, by name. */
export const PRESETS = {
  classic: { title: 'Classic', about: 'Open plains, 20 of each, filled row by row.' },
  duel: { title: 'Duel', about: 'A mirrored island, a kit at each start and gold between them.' },
  empires: { title: 'Empires', about: 'Continents, nine more terrains, and fish and whales at sea.' },
  'fair-four': { title: 'Fair four', about: 'Four starts with equal access, on a large island.' },
  living: { title: 'Living', about: 'Spawners at work: deposits grow and fade as you play.' },
  nebula: { title: 'Nebula', about: 'A space map with terrains, resources and art of its own.' },
  ores: { title: 'Ores', about: 'A table for each terrain, iron, and veins with a depth.' },
  tabletop: {
    title: 'Tabletop',
    about: 'A board game: eighteen tiles in exact counts.',
  },
  town: { title: 'Town', about: 'A mine, a quarry and groves at set distances.' },
}
