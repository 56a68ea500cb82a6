import fc from 'fast-check'
import { Coord, Dict, GridBuilder, Marker, NA, None, Num, Ref, Sym, XStr } from 'fanlight/haystack'
import { DateTime, PlainDate, PlainTime, TimeZone, Uri } from 'fanlight/sys'

const awkwardTexts = ['', ' ', 'N', 'M', '✓', '$x', '"', '\\', '\n', '\r\n', '\0', '=1+1', 'n:5', '__proto__', '😀']
const secondsTo = (year) => Date.UTC(year, 0) / 1000

/** Well-formed Unicode, with the characters that formats must escape. */
export const anyText = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.constantFrom(...awkwardTexts))

export const anyTagName = fc.oneof(
  { weight: 5, arbitrary: fc.stringMatching(/^[a-z]\w{0,7}$/).filter((name) => name !== 'ver') },
  fc.constantFrom('id', 'dis', 'val', 'constructor', 'toString', '__proto__'),
)

const anyId = fc.stringMatching(/^[\w:.~-]{1,12}$/)
const anyNanos = fc.oneof(
  fc.constant(0),
  fc.nat(999).map((millis) => millis * 1e6),
  fc.nat(999_999_999),
)
const anyUnit = fc.constantFrom(
  null,
  null,
  '°F',
  '°C',
  'kW',
  'kWh',
  '%',
  '%RH',
  '$',
  'm²',
  'm³/h',
  'inH₂O',
  'h',
  '_foo',
)
const anyFinite = fc
  .oneof(
    fc.integer(),
    fc.nat(99_999).map((hundredths) => hundredths / 100),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  )
  .map((val) => val + 0)

export const anyNum = fc.oneof(
  { weight: 15, arbitrary: fc.tuple(anyFinite, anyUnit).map(([val, unit]) => new Num(val, unit)) },
  fc.constantFrom(NaN, Infinity, -Infinity).map((val) => new Num(val)),
)

export const anyRef = fc.tuple(anyId, fc.option(anyText)).map(([id, dis]) => new Ref(id, dis))

export const anyDate = fc
  .tuple(fc.integer({ min: 1900, max: 2100 }), fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 28 }))
  .map((fields) => new PlainDate(...fields))

export const anyTime = fc.tuple(fc.nat(23), fc.nat(59), fc.nat(59), anyNanos).map((fields) => new PlainTime(...fields))

const anyZone = fc.constantFrom('UTC', 'New_York', 'London', 'Kolkata', 'Lord_Howe', 'Sao_Paulo', 'GMT+5', 'Rel')

export const anyDateTime = fc
  .tuple(fc.integer({ min: secondsTo(1975), max: secondsTo(2050) }), anyNanos, anyZone)
  .map(([sec, nanos, zone]) => DateTime.ofEpoch(sec, nanos, TimeZone.fromStr(zone)))

const anyDegrees = (most) => fc.integer({ min: -most * 1e6, max: most * 1e6 }).map((micros) => micros / 1e6)

/** A value of any kind but null, list, dict and grid. */
export const anyScalar = fc.oneof(
  fc.constantFrom(Marker.val, NA.val, None.val, true, false),
  anyText,
  anyNum,
  anyRef,
  anyDate,
  anyTime,
  anyDateTime,
  anyId.map((name) => new Sym(name)),
  fc.constantFrom('http://host/a b?q=1#f', 'a/b`c', '/é/', 'a\\#b', 'mailto:x@y').map((text) => Uri.fromStr(text)),
  fc.tuple(anyDegrees(90), anyDegrees(180)).map(([lat, lng]) => new Coord(lat, lng)),
  fc.tuple(fc.constantFrom('Bin', 'Color', 'T_1'), anyText).map(([type, val]) => new XStr(type, val)),
)

export function dictOf(anyCell) {
  return fc.array(fc.tuple(anyTagName, anyCell), { maxLength: 4 }).map((tags) => new Dict(new Map(tags)))
}

export function gridOf(anyCell, anyMeta = dictOf(anyCell)) {
  return fc.uniqueArray(anyTagName, { minLength: 1, maxLength: 5 }).chain((names) => {
    const oneEach = { minLength: names.length, maxLength: names.length }
    const anyRows = fc.array(fc.array(fc.option(anyCell, { freq: 3 }), oneEach), { maxLength: 6 })
    return fc.tuple(anyMeta, fc.array(anyMeta, oneEach), anyRows).map(([meta, colMetas, rows]) => {
      const builder = new GridBuilder().setMeta(meta)
      names.forEach((name, i) => builder.addCol(name, colMetas[i]))
      for (const cells of rows) builder.addRow(cells)
      return builder.toGrid()
    })
  })
}

function nestedIn(anyItem) {
  const anyList = fc.array(fc.option(anyItem), { maxLength: 3 })
  return fc.oneof({ weight: 12, arbitrary: anyScalar }, anyList, dictOf(anyItem), gridOf(anyItem, dictOf(anyScalar)))
}

/** Any value but null, nested up to two levels. */
export const anyVal = nestedIn(nestedIn(anyScalar))
export const anyDict = dictOf(anyVal)
export const anyGrid = gridOf(anyVal)
