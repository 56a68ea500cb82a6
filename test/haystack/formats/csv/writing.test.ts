import { Csv, Grid, Num, Zinc } from 'fanlight/haystack'
import { ArgErr, DateTime, TimeZone, Unit } from 'fanlight/sys'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyLogOfRepeatedHours, firstCells } from '../../../support/repeated-hours.js'

const spreadsheet = { style: 'spreadsheet' } as const
const history = Zinc.parse(`ver:"3.0"
ts,v0 id:@m "Main meter" unit:"kWh",v1 dis:"Fan",v2 dis:"Supply (°F)"
2025-10-26T02:30:00+02:00 Berlin,5226.5kWh,T,17.5°C
2025-10-26T02:30:00+01:00 Berlin,NA,,-2°C
`)
const textOf = (stream) => new Response(stream).text()

test('a history has local times and bare numbers under names and units, and reads back', () => {
  const text = Csv.stringify(history, spreadsheet)
  expect(text).toBe(`Timestamp (Berlin),Main meter (kWh),Fan,Supply (°C)
2025-10-26 02:30:00+02:00,5226.5,true,17.5
2025-10-26 02:30:00+01:00,NA,,-2
`)
  const valsOf = (grid) => grid.rows.map((row) => row.vals().join())
  expect(valsOf(Csv.parse(text))).toEqual(valsOf(history))
  const german = Csv.stringify(history, { ...spreadsheet, delimiter: ';', decimal: ',' })
  expect(valsOf(Csv.parse(german))).toEqual(valsOf(history))
})

test('records have refs by name, and units in the cells where they differ', () => {
  const records = Zinc.parse('ver:"3.0"\nsiteRef,curVal\n@a "Depot, north",72°F\n@b "=SUM(A1)",5kW\n@c,3\n')
  expect(Csv.stringify(records, spreadsheet)).toBe(`siteRef,curVal\n"Depot, north",72 °F\n'=SUM(A1),5 kW\nc,3\n`)
})

test.each(['GMT+6', 'GMT-3', 'UTC', 'Kolkata'])('a time in %s reads back as the same instant', (name) => {
  const [ts, other] = [name, 'Lima'].map((tz) => DateTime.fromMillis(1_741_845_600_250, TimeZone.fromStr(tz)))
  for (const rows of [[{ ts }], [{ ts }, { ts: other }]]) {
    const again = Csv.parse(Csv.stringify(Grid.from(rows), spreadsheet))
    expect(again.rows.map((row) => String(row.vals()[0]))).toEqual(rows.map((row) => String(row.ts)))
  }
})

test('times in and around repeated hours read back as the same instants, in any order', () => {
  const readsBack = (log) => {
    expect(firstCells(Csv.parse(Csv.stringify(log, spreadsheet)))).toEqual(firstCells(log))
  }
  fc.assert(fc.property(anyLogOfRepeatedHours, readsBack), { numRuns: 1000 })
})

test('a log that rises through the repeated hour needs no offsets', () => {
  const at = (i) => DateTime.fromMillis(Date.UTC(2025, 9, 25, 23, 30 * i), TimeZone.fromStr('Berlin'))
  const text = Csv.stringify(Grid.from([1, 2, 3, 4, 5, 6].map((i) => ({ ts: at(i) }))), spreadsheet)
  expect(text.match(/ \d.*/g).join('')).toBe(' 01:30:00 02:00:00 02:30:00 02:00:00 02:30:00 03:00:00')
})

test('under a name with a factor, cells keep their unit', () => {
  const grid = Zinc.parse('ver:"3.0"\nv0 dis:"Lamps x100"\n5kW\n')
  expect(firstCells(Csv.parse(Csv.stringify(grid, spreadsheet)))).toEqual(['5kW'])
})

test('what is no grid is refused', () => {
  expect(() => Csv.stringify(JSON.parse('[]'))).toThrow(ArgErr)
})

test('every unit reads back from a heading', () => {
  for (const unit of Unit.list()) {
    const again = Csv.parse(Csv.stringify(Grid.from([{ temp: new Num(-1.5, unit) }]), spreadsheet))
    expect(again.rows[0].vals()[0]).toEqual(new Num(-1.5, unit))
  }
})

test.each([{}, spreadsheet, { bom: false, header: false, delimiter: '\t' }])(
  'a stream with %j is the text',
  async (options) => {
    const batches = [history.slice(0, 1), history.slice(1)]
    for (const source of [history, batches, Zinc.stream(Zinc.stringifyStream(history))]) {
      expect(await textOf(Csv.stringifyStream(source, options))).toBe(Csv.stringify(history, options))
    }
  },
)

test('a later batch puts no number under the wrong unit', async () => {
  const written = (val) =>
    textOf(
      Csv.stringifyStream(
        [new Num(1, 'kW'), val].map((load) => Grid.from([{ load }])),
        spreadsheet,
      ),
    )
  expect(await written(new Num(2, 'W'))).toBe('load (kW)\n1\n2 W\n')
  const batches = [new Num(1, 'kW'), 2].map((load) => Grid.from([{ load }]))
  await expect(Csv.stringifyStream(batches, spreadsheet).pipeTo(new WritableStream())).rejects.toThrow(ArgErr)
})
