/** The middle value. */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1]
}

/** The median milliseconds of each job. The jobs take turns, so that a busy machine slows them alike. */
export function timeEach(jobs, { warmUp = 3, runs = 11 } = {}) {
  const times = jobs.map(() => [])
  for (let run = -warmUp; run < runs; run++) {
    jobs.forEach((job, i) => {
      const start = performance.now()
      job(run + warmUp)
      if (run >= 0) times[i].push(performance.now() - start)
    })
  }
  return times.map(median)
}

/** The bytes, buffers included, that one result of `make` keeps alive. Node needs `--expose-gc`. */
export function retainedBytes(make, copies = 4) {
  const used = () => {
    for (let i = 0; i < 3; i++) globalThis.gc()
    const { heapUsed, arrayBuffers } = process.memoryUsage()
    return heapUsed + arrayBuffers
  }
  make()
  const before = used()
  const kept = Array.from({ length: copies }, make)
  return (used() - before) / kept.length
}

/** Prints one pair and how it stands against its target: `{atLeast}` or `{atMost}`. */
export function report(work, detail, value, { atLeast, atMost, unit = '×' }) {
  const met = atLeast === undefined ? value <= atMost : value >= atLeast
  const target = atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`
  const figure = `${value.toFixed(2)}${unit}`.padStart(10)
  console.log(`${met ? 'met   ' : 'MISSED'} ${figure}  ${target.padEnd(7)} ${work} (${detail})`)
}

export const ms = (time) => `${Number(time.toPrecision(3))} ms`
