// Preloaded into each process that runs tests.
import module from 'node:module'

// Node 20 has only `register`, which runs the hooks on a thread of their own.
if (module.registerHooks) module.registerHooks(await import('./typescript-hooks.js'))
else module.register('./typescript-hooks.js', import.meta.url)
