import { Zinc } from 'fanlight/haystack'
import { DateTime } from 'fanlight/sys'
import { HDateTime, ZincReader } from 'haystack-core'
import { makeHistory } from '../data/history.mjs'
import { makePoints } from '../data/points.mjs'
import { seededRandom } from '../data/random.mjs'

const peerName = 'haystack-core'
const filters = ['zone and temp and sensor', 'point and (unit == "kW" or navName == "SAT") and not writable']

function readOurs(text) {
  const grid = Zinc.parse(text)
  let used = 0
  for (const row of grid.rows) row.each((val) => (used += val instanceof DateTime ? val.toMillis() : 1))
  return { grid, used }
}

function readTheirs(text) {
  const grid = ZincReader.readValue(text)
  let used = 0
  for (const row of grid.getRows())
    for (const val of row.values) used += val instanceof HDateTime ? val.date.getTime() : 1
  return { grid, used }
}

/** A copy that shares no memory with `text`, so that a grid which keeps its source alive pays for it. */
const freshCopy = (text) => new TextDecoder().decode(new TextEncoder().encode(text))

/** Makes the engine join a string that it would otherwise keep in parts. */
const searchThrough = (text) => text.indexOf('\x01')

function shuffled(grid) {
  const random = seededRandom(7)
  return grid.addCol('order', null, random).sortCol('order').removeCol('order')
}

async function compareFilters(bench, name, ours, theirs) {
  for (const [i, filter] of filters.entries()) {
    if (ours.filter(filter).size !== theirs.filter(filter).length) throw new Error(`The results of ${filter} differ`)
    await bench.compare(`filter ${name}, by ${i === 0 ? 'markers' : 'values'}`, {
      ours: () => ours.filter(filter).size,
      peer: () => theirs.filter(filter).length,
      peerName,
      timesFaster: 10,
    })
  }
}

async function compareOn(bench, name, text) {
  const [ours, theirs] = [readOurs(text).grid, readTheirs(text).grid]
  const isHistory = ours.has('ts')
  await bench.compare(`read ${name}`, {
    ours: () => readOurs(text),
    peer: () => readTheirs(text),
    peerName,
    timesFaster: isHistory ? 8 : 5,
  })
  await bench.compare(`write ${name}`, {
    ours: () => searchThrough(Zinc.stringify(ours)),
    peer: () => searchThrough(theirs.toZinc()),
    peerName,
    timesFaster: 3,
  })
  if (!isHistory) await compareFilters(bench, name, ours, theirs)
  const ourBytes = await bench.heldBytes(() => readOurs(freshCopy(text)))
  const theirBytes = await bench.heldBytes(() => readTheirs(freshCopy(text)))
  const detail = `${(ourBytes / 1e6).toFixed(1)} MB, ${(theirBytes / 1e6).toFixed(1)} MB`
  bench.report(`hold ${name}`, ourBytes / theirBytes, `× the heap of ${peerName}`, { atMost: 0.5, detail })
}

async function compareSorts(bench, history) {
  const text = Zinc.stringify(shuffled(history))
  const [ours, theirs] = [readOurs(text).grid, readTheirs(text).grid]
  const theirRows = [...theirs.getRows()]
  for (const name of ['ts', 'val']) {
    await bench.compare(`sort a shuffled history by ${name}`, {
      ours: () => ours.sortCol(name).last(),
      peer() {
        theirRows.forEach((row, i) => (theirs.getRows()[i] = row))
        theirs.sortBy(name)
        return theirs.last
      },
      peerName,
      timesFaster: 5,
    })
  }
}

export default async function haystack(bench) {
  const history = makeHistory()
  await compareOn(bench, 'generated points', freshCopy(Zinc.stringify(makePoints())))
  await compareOn(bench, 'a year of history', freshCopy(Zinc.stringify(history)))
  await compareSorts(bench, history)
  for (const { name, bytes } of bench.files.filter((file) => file.name.endsWith('.zinc'))) {
    await compareOn(bench, name, new TextDecoder().decode(bytes))
  }
}
