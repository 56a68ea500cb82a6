import { Hayson } from 'fanlight/haystack'
import { Buf, Log } from 'fanlight/sys'
import { CsvInStream, CsvOutStream, JsonInStream, JsonOutStream } from 'fanlight/util'
import Papa from 'papaparse'
import { makeHistory } from '../data/history.mjs'
import { makePoints } from '../data/points.mjs'
import { seededRandom } from '../data/random.mjs'

const cellsOf = (grid) => [
  grid.colNames(),
  ...Array.from(grid, (row) => grid.colNames().map((name) => String(row.get(name) ?? ''))),
]

/** As text from a file or the network is: one flat string, not the pieces that built it. */
const flat = (text) => new TextDecoder().decode(new TextEncoder().encode(text))

function writeCsv(rows) {
  const buf = new Buf()
  const csv = new CsvOutStream(buf.out)
  for (const row of rows) csv.writeRow(row)
  return buf
}

async function json(bench, points, history) {
  const random = seededRandom(7)
  const documents = {
    points: Hayson.stringify(points),
    history: Hayson.stringify(history),
    numbers: JSON.stringify(
      Array.from({ length: 50_000 }, (_, i) => [1.7e12 + i * 9e5, Math.round(random() * 1e4) / 100]),
    ),
  }
  for (const [name, source] of Object.entries(documents)) {
    const text = flat(source)
    await bench.compare(`read JSON: ${name}`, {
      ours: () => new JsonInStream(text).readJson(),
      peer: () => JSON.parse(text),
      peerName: 'JSON.parse',
      timesAsLong: 2,
    })
  }
  const withLongId = flat(`[9007199254740993,${documents.points}]`)
  await bench.compare('read JSON: points, with an integer past 2^53', {
    ours: () => new JsonInStream(withLongId).readJson(),
    peer: () => JSON.parse(withLongId),
    peerName: 'JSON.parse',
  })
  const val = JSON.parse(documents.points)
  await bench.compare('write JSON: points', {
    ours: () => JsonOutStream.writeJsonToStr(val),
    peer: () => JSON.stringify(val),
    peerName: 'JSON.stringify',
  })
}

async function csv(bench, points, history) {
  const [pointRows, historyRows] = [cellsOf(points), cellsOf(history)]
  const documents = [
    ['points', Papa.unparse(pointRows)],
    ['history', Papa.unparse(historyRows)],
    ['history, all quoted', Papa.unparse(historyRows, { quotes: true })],
    ...bench.files
      .filter(({ name }) => name.endsWith('.csv'))
      .map(({ name, bytes }) => [name, new TextDecoder().decode(bytes)]),
  ]
  for (const [name, source] of documents) {
    const text = flat(source)
    await bench.compare(`read CSV: ${name}`, {
      ours: () => new CsvInStream(text).readAllRows(),
      peer: () => Papa.parse(text, { delimiter: ',' }).data,
      peerName: 'Papa Parse',
      timesFaster: 1.5,
    })
  }
  await bench.compare('write CSV: history', {
    ours: () => writeCsv(historyRows),
    peer: () => new TextEncoder().encode(Papa.unparse(historyRows)),
    peerName: 'Papa Parse',
  })
}

async function disabledLog(bench) {
  const [log, calls] = [new Log('bench'), 1e6]
  const [millis] = await bench.race(() => {
    for (let i = 0; i < calls; i++) log.debug('unseen')
    return log
  })
  bench.report('a call to a disabled log level', (millis * 1e6) / calls, 'ns')
}

export default async function (bench) {
  const [points, history] = [makePoints(), makeHistory()]
  await json(bench, points, history)
  await csv(bench, points, history)
  await disabledLog(bench)
}
