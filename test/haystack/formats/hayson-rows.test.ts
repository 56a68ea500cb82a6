import { Hayson, Zinc } from 'fanlight/haystack'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { damaged, faultIn } from '../../support/reading.js'

/** `parseVal` gives the whole text to `JSON.parse`, and so is the slow, obvious reader. */
function expectSameAsWhole(text, version) {
  let whole
  const fault = faultIn(() => (whole = Hayson.parseVal(text, { version })))
  const read = () => Hayson.parse(text, { version })
  if (fault === null) expect(Zinc.stringify(read())).toBe(Zinc.stringify(whole))
  else expect(faultIn(read)).toEqual(fault)
}

const gridText = (rows) =>
  `{"_kind":"grid","meta":{"ver":"3.0"},"cols":[{"name":"ts"},{"name":"v0"},{"name":"v1"}],"rows":[${rows.join(',')}]}`

const two = (num) => String(num).padStart(2, '0')
const wallAt = (index) => `2025-11-${two(1 + Math.floor(index / 24))}T${two(index % 24)}:${two(index % 60)}:00`

const spellings = {
  4: {
    times: [
      (time) => `{"_kind":"dateTime","val":"${time}","tz":"New_York"}`,
      (time) => `{"_kind":"dateTime", "tz":"Kolkata", "val":"${time}"}`,
      (time) => `{ "val": "${time}", "_kind": "dateTime" }`,
    ],
    nums: [
      (digits) => digits,
      (digits) => `{"_kind":"number","val":${digits},"unit":"°F"}`,
      (digits) => `{"unit":"kW","_kind":"number","val": ${digits}\r\n}`,
      (digits) => `{"_kind":"number","val":${digits}e2}`,
      (digits) => `{"_kind":"number","raw":${digits},"val":7e0}`,
      (digits) => `{"_kind":"coord","lat":1,"lng":${digits}}`,
      (digits) => `[{"a":${digits}},{"a":1}]`,
      (digits) => `"n:${digits} },{"`,
    ],
    others: ['null', '{"_kind":"na"}', '{"_kind":"time","val":"12:30:00"}', '{"_kind":"number","val":"NaN"}', '007'],
  },
  3: {
    times: [(time) => `"t:${time} New_York"`, (time) => `"t:${time} GMT+5"`, (time) => `"s:${time}"`],
    nums: [
      (digits) => digits,
      (digits) => `"n:${digits}"`,
      (digits) => `"n:${digits} m³/h"`,
      (digits) => `"n:${digits} \\u00b0F"`,
      (digits) => `"n:${digits}_000"`,
      (digits) => `"s:${digits}"`,
      (digits) => `"r:${digits} },{"`,
    ],
    others: ['null', '"z:"', '"m:"', '"h:12:30:00"', '"n:INF"', '"n:007"', '""', '"t:2025-01-01T00:00:00-05:00 Lima"'],
  },
}

const anyDigits = fc.oneof(
  fc.integer({ min: -9999, max: 9999 }).map((whole) => String(whole / 100)),
  fc.double({ min: 0.001, max: 90, noNaN: true }).map(String),
  fc.constantFrom('-0', '0.0', '9007199254740993', '0.30000000000000004'),
)

/** Runs of rows that are spelled alike, as a history's are. */
function anyRows({ times, nums, others }) {
  const anyCell = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...nums) },
    fc.constant((digits) => String(Number(digits) > 0)),
    fc.constantFrom(...others).map((text) => () => text),
  )
  const anyRun = fc.record({
    time: fc.constantFrom(...times),
    offset: fc.constantFrom('-04:00', '-05:00', 'Z', '.25+05:30', '-04:56:02'),
    cells: fc.array(fc.tuple(fc.constantFrom('v0', 'v1', 'v2', 'No tag'), anyCell), { maxLength: 3 }),
    space: fc.constantFrom('', ' ', '\n\t'),
    digits: fc.array(anyDigits, { minLength: 1, maxLength: 60, size: 'max' }),
  })
  return fc.array(anyRun, { maxLength: 4 }).map((runs) => {
    let index = 0
    return runs.flatMap(({ time, offset, cells, space, digits }) =>
      digits.map((reading) => {
        const members = cells.map(([name, spell]) => `,${space}"${name}":${space}${spell(reading)}`)
        return `${space}{"ts":${time(wallAt(index++) + offset)}${members.join('')}}`
      }),
    )
  })
}

describe.each([4, 3] as const)('the rows of version %i', (version) => {
  const textOf = (rows) => (version === 4 ? gridText(rows) : gridText(rows).replace('"_kind":"grid",', ''))
  const { times, nums } = spellings[version]
  const plainRow = (index) => `{"ts":${times[0](`${wallAt(index)}-05:00`)},"v0":${nums[1](`${index}.5`)},"v1":true}`
  const plainRows = Array.from({ length: 60 }, (_, index) => plainRow(index))

  test('read as the whole JSON does, however they are spelled', () => {
    fc.assert(
      fc.property(anyRows(spellings[version]), (rows) => expectSameAsWhole(textOf(rows), version)),
      { numRuns: 500 },
    )
  })

  test('are refused as the whole JSON is, wherever they are damaged', () => {
    const text = textOf(plainRows)
    const rowsStart = text.indexOf('"rows":[') + '"rows":['.length
    const anyPlace = fc.integer({ min: rowsStart, max: text.length - 1 })
    const anyDamage = fc.constantFrom('', '0', '9', '.', '-', 'e', ',', '"', '}', ']', ' ', '\t', '\u00a0', '\\')
    fc.assert(
      fc.property(anyPlace, anyDamage, (at, damage) => expectSameAsWhole(damaged(text, at, damage), version)),
      { numRuns: 1000 },
    )
  })

  test.each([
    ['a comma after the last', (text) => text.replace(/\]\}$/, ',]}')],
    ['a second list', (text) => text.replace(/\}$/, `,"rows":[${plainRow(3)}]}`)],
    ['a list of columns after them', (text) => text.replace(/\}$/, ',"cols":[{"name":"v1"},{"name":"ts"}]}')],
    ['a grid in the meta', (text) => text.replace('"ver":"3.0"', `"ver":"3.0","inner":${text}`)],
    ['a day that does not exist', (text) => text.replaceAll('2025-11-02', '2025-11-31')],
  ])('with %s', (_name, change) => {
    expectSameAsWhole(change(textOf(plainRows)), version)
  })

  test('that hold lists of dicts are read across many batches', () => {
    const rows = Array.from({ length: 3000 }, (_, i) => `{"v0":[${Array(i % 30).fill(`{"a":${i}}`)}],"v1":"},{"}`)
    expectSameAsWhole(textOf(rows), version)
  })
})

test('a decimal is the nearest float, whatever its length', () => {
  const anyDecimal = fc.stringMatching(/^-?[1-9]\d{0,17}\.\d{1,18}$/)
  fc.assert(
    fc.property(anyDecimal, (text) => Hayson.parseVal(`"n:${text}"`, { version: 3 }).val === Number(text)),
    { numRuns: 5000, examples: [['9.007199254740991'], ['9.007199254740993'], ['900719925474099.3']] },
  )
})
