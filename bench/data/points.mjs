import { Grid, Marker, Num, Ref } from 'fanlight/haystack'
import { DateTime, TimeZone } from 'fanlight/sys'
import { seededRandom } from './random.mjs'

const pointTypeCount = 60
const extrasPerType = 8
const extraTagCount = 108
const measures = [
  { tags: ['zone', 'temp'], unit: '°F', typical: 72 },
  { tags: ['discharge', 'temp'], unit: '°F', typical: 56 },
  { tags: ['discharge', 'flow'], unit: 'cfm', typical: 800 },
  { tags: ['elec', 'power'], unit: 'kW', typical: 40 },
]

function makePointType(index) {
  const measure = measures[index % measures.length]
  const extras = Array.from({ length: extrasPerType }, (_, i) => {
    const tag = (index * extrasPerType + i * 5) % extraTagCount
    return [`extra${tag}`, tag % 4 === 0 ? `setting ${tag}` : tag % 4 === 1 ? tag : Marker.val]
  })
  const markers = ['point', 'his', 'cur', 'sensor', ...measure.tags].map((name) => [name, Marker.val])
  return { ...measure, navName: `Sensor ${index}`, tags: Object.fromEntries([...markers, ...extras]) }
}

/** A wide, sparse grid, as a server gives for `readAll(point)`: 130 columns, of which a row fills 25. */
export function makePoints(rowCount = 1200) {
  const random = seededRandom(130)
  const hex = () =>
    Math.floor(random() * 2 ** 32)
      .toString(16)
      .padStart(8, '0')
  const newRef = (dis) => new Ref(`p:demo:r:${hex()}-${hex()}`, dis)
  const types = Array.from({ length: pointTypeCount }, (_, index) => makePointType(index))
  const siteRef = newRef('Harbor Point')
  const equipRefs = Array.from({ length: Math.ceil(rowCount / 10) }, (_, i) => newRef(`Harbor Point VAV-${i + 1}`))
  const points = Array.from({ length: rowCount }, (_, i) => {
    const { navName, unit, typical, tags } = types[Math.floor(random() * types.length)]
    const equipRef = equipRefs[Math.floor(i / 10)]
    return {
      ...tags,
      id: newRef(`${equipRef.dis} ${navName}`),
      navName,
      disMacro: '$equipRef $navName',
      equipRef,
      siteRef,
      kind: 'Number',
      unit,
      tz: 'New_York',
      curStatus: 'ok',
      curVal: new Num(typical * (0.9 + random() / 5), unit),
      mod: DateTime.fromMillis(Date.UTC(2025, 0) + Math.floor(random() * 3e10), TimeZone.utc),
    }
  })
  return Grid.from(points)
}
