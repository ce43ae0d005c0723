// `hexlode/standalone/phaser`: the library and its Phaser layer as one module, so that `HexMap` knows its worlds.
export * from '../index.js'
export * from './index.js'
