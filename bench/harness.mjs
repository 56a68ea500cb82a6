const median = (samples) => samples.toSorted((a, b) => a - b)[samples.length >> 1]
const figure = (value) => String(Number(value.toPrecision(3)))

const warmUpMs = 300
const sampleMs = 20
const budgetMs = 1500
const fewestRounds = 5

/** Every result lands here, so that no engine can skip the work that made it. */
const sink = { last: null }

async function timed(work, repeats) {
  const start = performance.now()
  for (let i = 0; i < repeats; i++) {
    const result = work()
    sink.last = result instanceof Promise ? await result : result
  }
  return (performance.now() - start) / repeats
}

async function repeatsPerSample(work) {
  const end = performance.now() + warmUpMs
  let runs = 0
  for (; performance.now() < end; runs++) await timed(work, 1)
  return Math.ceil((runs * sampleMs) / warmUpMs)
}

/** Median milliseconds of each piece of work. The pieces take turns, so that a busy machine slows them alike. */
async function race(...works) {
  const lanes = []
  for (const work of works) lanes.push({ work, repeats: await repeatsPerSample(work), samples: [] })
  const end = performance.now() + budgetMs
  for (let round = 0; round < fewestRounds || performance.now() < end; round++) {
    for (const { work, repeats, samples } of lanes) samples.push(await timed(work, repeats))
  }
  return lanes.map(({ samples }) => median(samples))
}

/** What a suite is given. `files` are `{ name, bytes }`, from the command line. */
export function makeBench({ platform, files, print, heapUsed }) {
  function report(name, value, unit, { atLeast, atMost, detail } = {}) {
    const isMissed = value < atLeast || value > atMost
    const target = atLeast ? `target ≥ ${atLeast}` : atMost ? `target ≤ ${atMost}` : ''
    const notes = [detail, target, isMissed && 'MISSED'].filter(Boolean).join('; ')
    print(`  ${name.padEnd(58)} ${figure(value).padStart(7)} ${unit}${notes && `  (${notes})`}`)
  }

  return {
    platform,
    files,
    race,
    report,

    /** Races `ours` against `peer`. Give `timesFaster` (a floor), `timesAsLong` (a ceiling) or neither. */
    async compare(name, { ours, peer, peerName, timesFaster, timesAsLong }) {
      const [oursMs, peerMs] = await race(ours, peer)
      const detail = `${figure(oursMs)} ms, ${figure(peerMs)} ms`
      if (timesAsLong) report(name, oursMs / peerMs, `× the time of ${peerName}`, { atMost: timesAsLong, detail })
      else report(name, peerMs / oursMs, `× faster than ${peerName}`, { atLeast: timesFaster, detail })
    },

    /** Bytes of heap in use after a full collection. */
    heapUsed,

    /** Bytes of heap that the result of `make` keeps alive, averaged over several results. */
    async heldBytes(make, copies = 5) {
      sink.last = await make()
      const before = heapUsed()
      const held = []
      for (let i = 0; i < copies; i++) held.push(await make())
      return (heapUsed() - before) / held.length
    },
  }
}
