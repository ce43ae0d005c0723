// Preloaded into a server. A test can then `skip` milliseconds of its wall clock, and set the `pace` of its ticks.
const { performance, process } = globalThis
const [wallTime, runTime] = [Date.now, performance.now.bind(performance)]
let clock = { skipped: 0, pace: 1, since: 0, shownThen: 0 }
Date.now = () => wallTime() + clock.skipped
performance.now = () => clock.shownThen + (runTime() - clock.since) * clock.pace
process.on('message', ({ bend }) => {
  if (!bend) return
  const { skip = 0, pace = 1 } = bend
  clock = { skipped: clock.skipped + skip, pace, shownThen: performance.now(), since: runTime() }
  process.send('bent')
})
