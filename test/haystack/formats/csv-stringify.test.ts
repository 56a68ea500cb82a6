import { Csv, Grid, GridBuilder, Num, Ref, Zinc, kindOf } from 'fanlight/haystack'
import { Unit } from 'fanlight/sys'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyTagName, anyText, anyVal } from '../../support/arbitraries.js'

/** CSV does not mark what is text, and trims it. */
const isHeld = (val) => !['str', 'uri'].includes(kindOf(val)) && !(val instanceof Ref && val.disVal !== null)
const anyPhrase = anyText.map((text) => `word ${text}.`)
const anyNamedRef = fc.stringMatching(/^\w[\w ,"]*\w$/).map((dis) => new Ref('p:a', dis))
const anyCell = fc.oneof({ weight: 8, arbitrary: anyVal.filter(isHeld) }, anyNamedRef)

const anyTable = fc
  .tuple(fc.uniqueArray(anyTagName, { minLength: 1, maxLength: 4 }), fc.integer({ min: 1, max: 6 }))
  .chain(([names, size]) => {
    const anyColumn = fc.oneof(
      ...[anyCell, anyPhrase].map((cell) => fc.array(fc.option(cell), { minLength: size, maxLength: size })),
    )
    return fc.tuple(...names.map(() => anyColumn)).map((columns) => {
      const builder = new GridBuilder()
      for (const name of names) builder.addCol(name)
      for (let i = 0; i < size; i++) builder.addRow(columns.map((cells) => cells[i]))
      return builder.toGrid()
    })
  })

test.each([{}, { delimiter: ';', decimal: ',' }, { delimiter: '\t', decimal: '.' }] as const)(
  'any table reads back with %j',
  (options) => {
    fc.assert(
      fc.property(anyTable, (grid) => {
        const again = Csv.parse(Csv.stringify(grid, options), { ...options, keepEmptyRows: true })
        expect(String(again)).toBe(String(grid))
      }),
      { numRuns: 300 },
    )
  },
)

test('any text reads back from a column of the kind str', () => {
  fc.assert(
    fc.property(
      anyText.filter((text) => text !== ''),
      (text) => {
        const written = Csv.stringify(Grid.from([{ n: 1, s: text }]))
        return Csv.parse(written, { columns: { s: { kind: 'str' } } }).rows[0].get('s') === text
      },
    ),
    { numRuns: 1000 },
  )
})

test('every unit reads back', () => {
  const grid = Grid.from(Unit.list().flatMap((unit) => [5, -1.25].map((val) => ({ val: new Num(val, unit) }))))
  expect(String(Csv.parse(Csv.stringify(grid)))).toBe(String(grid))
})

test('a null cell is an empty one', () => {
  expect(Csv.stringify(Zinc.parse('ver:"3.0"\na,b\n,1\n2,\n'))).toBe('a,b\n,1\n2,\n')
})

test.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', "'=1"])('%j does not run as a formula', (text) => {
  const grid = Grid.from([{ s: text }]).addColMeta('s', { dis: '=A1' })
  expect(Csv.stringify(grid)).toBe(`'=A1\n'${text}\n`.replace("'\t=1", '"\'\t=1"'))
  expect(Csv.parse(Csv.stringify(grid), { delimiter: ',' }).rows[0].vals()).toEqual([text])
})

test('only text is guarded, unless the guard is off', () => {
  const grid = Grid.from([{ a: -1, b: new Ref('p', 'Pump (east)'), c: new Ref('SUM', '(A1)'), d: '=1' }])
  expect(Csv.stringify(grid, { header: false })).toBe("-1,@p Pump (east),'@SUM (A1),'=1\n")
  expect(Csv.stringify(grid, { guardFormulas: false, bom: true })).toBe(
    '\ufeffa,b,c,d\n-1,@p Pump (east),@SUM (A1),=1\n',
  )
})
