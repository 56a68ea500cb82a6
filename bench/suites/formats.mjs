import { Csv, Grid, Hayson, Trio, Zinc } from 'fanlight/haystack'
import { TrioReader } from 'haystack-core'
import { makeHistory } from '../data/history.mjs'
import { makePoints } from '../data/points.mjs'

const decode = (bytes) => new TextDecoder().decode(bytes)

/** A flat copy, as text from a file or a response is. */
const freshCopy = (text) => decode(new TextEncoder().encode(text))

/** Reads every tag, so that no library gains by putting work off. */
function touched(records) {
  let used = 0
  for (const record of records) for (const val of record.values) used += val ? 1 : 0
  return { records, used }
}

function compareTrio(bench, name, text) {
  return bench.compare(`read ${name} as Trio`, {
    ours: () => touched(Trio.parse(text)),
    peer: () => touched(TrioReader.readAllDicts(text)),
    peerName: 'haystack-core',
    timesFaster: 2,
  })
}

function compareHayson(bench, name, text) {
  return bench.compare(`read ${name}`, {
    ours: () => touched(Hayson.parse(text).rows),
    peer: () => JSON.parse(text),
    peerName: 'JSON.parse',
    timesAsLong: 2,
  })
}

const formats = {
  Zinc,
  Hayson,
  Csv,
  Trio: { stringify: Trio.stringify, parse: (text) => Grid.from(Trio.parse(text)) },
}

async function measureGrowth(bench, name, { parse, stringify }, grids) {
  const texts = grids.map((grid) => freshCopy(stringify(grid)))
  const [fewMs, manyMs] = await bench.race(...texts.map((text) => () => touched(parse(text).rows)))
  const detail = `${fewMs.toFixed(1)} ms, ${manyMs.toFixed(1)} ms`
  bench.report(`read ten times the rows as ${name}`, manyMs / fewMs, '× the time', { atMost: 12, detail })
  const [fewBareMs, manyBareMs] = await bench.race(...texts.map((text) => () => parse(text)))
  bench.report('the same, with no rows asked for', manyBareMs / fewBareMs, '× the time')
  const fewBytes = await bench.heldBytes(() => parse(texts[0]))
  const manyBytes = await bench.heldBytes(() => parse(texts[1]), 1)
  bench.report(`hold ten times the rows from ${name}`, manyBytes / fewBytes, '× the heap', { atMost: 12 })
}

export default async function formatsSuite(bench) {
  const [points, history] = [makePoints(), makeHistory()]
  await compareTrio(bench, 'generated points', freshCopy(Trio.stringify(points)))
  await compareTrio(bench, 'a year of history', freshCopy(Trio.stringify(history)))
  for (const version of [4, 3]) {
    await compareHayson(
      bench,
      `generated points as Hayson ${version}`,
      freshCopy(Hayson.stringify(points, { version })),
    )
    await compareHayson(
      bench,
      `a year of history as Hayson ${version}`,
      freshCopy(Hayson.stringify(history, { version })),
    )
  }
  for (const { name, bytes } of bench.files) {
    if (name.endsWith('.trio')) await compareTrio(bench, name, decode(bytes))
    if (name.endsWith('.json')) await compareHayson(bench, name, decode(bytes))
  }
  // A smaller grid would be read between two collections, and so seem cheaper a row than any large one can be.
  const grids = [history, makeHistory(history.size * 10)]
  for (const [name, format] of Object.entries(formats)) await measureGrowth(bench, name, format, grids)
}
