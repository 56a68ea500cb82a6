import { Csv } from 'fanlight/haystack'
import { describe, expect, test } from 'vitest'
import { collect, encode, faultIn, inChunks } from '../../../support/reading.js'

const utc = { tz: 'UTC' }
const rich = { ...utc, rich: true }
/** Rows are cut at spaces, and `T1` stands for one o'clock. */
const table = (rows) => `${rows.replaceAll(' ', '\n').replace(/T(\d)/g, '2025-03-13 0$1:00')}\n`
const lastCells = (grid) => grid.colToList(grid.cols.at(-1)).join(' ')
const streamed = (text, options) => collect(Csv.stream(inChunks(encode(text), 4000), options))

describe('subtotals with no label', () => {
  test.each([
    ['Time,kWh T1,1 T2,2 ,3 T3,4 T4,5', 4, '1 2 4 5'],
    ['Time,kWh T1,1 T2,2 ,3 T3,4 T4,5 ,9 ,12', 4, '1 2 4 5'],
    ['Time,Temp,kWh T1,20,1.5 T2,22,2.25 ,21,3.75  T3,20,4 ,20,4 T4,19,0 T5,19,0 ,19,0', 4, '1.5 2.25 4 0 0'],
    ['Time,kWh T1,1.25 T2,2 ,3.25 T3,0.33 T4,0.33 T5,0.33 ,1.00 T6,7', 4, '1.25 2 0.33 0.33 0.33 7'],
    ['Meter,Time,kWh A,T1,10 A,T2,21 A,,31 B,T1,5 B,T2,7 B,,12', 4, '10 21 5 7'],
    ['Day,kWh 2025-03-13,120 2025-03-14,135 Viikko,255 2025-03-20,90', 4, '120 135 90'],
    ['Date,Time,kWh 2025-03-13,08:00,1.5 2025-03-13,09:00,2.25 2025-03-13,,3.75 2025-03-14,08:00,1', 4, '1.5 2.25 1'],
    ['Time,kWh 1741852800,4 1741856400,5 ,9 1741860000,1', 4, '4 5 1'],
  ])('%j asks for totals', (rows, line, kept) => {
    const text = table(rows)
    expect(faultIn(() => Csv.parse(text, utc))).toMatchObject({ option: 'totals', choices: ['drop', 'keep'], line })
    expect(lastCells(Csv.parse(text, { ...utc, totals: 'drop' }))).toBe(kept)
    expect(Csv.parse(text, { ...utc, totals: 'keep' }).size).toBe(rows.split(/ +/).length - 1)
  })

  test.each([
    ['a reading that lost its time', 'Time,kWh T1,1 T2,2 ,3 T4,4', 4],
    ['a number that is no sum', 'Time,kWh T1,1.5 T2,2 ,7 T3,4', 4],
    ['numbered records', 'No,Due,Cost 1,T1,70 2,T5,20 3,,40 4,T2,10', 4],
    ['records numbered further right', 'Due,No,Task T5,1,a T1,2,b ,3,c T2,4,d', 4],
    ['a chance among many', 'Task,Done,Cost a,T1,125 b,T5,250 c,,375 d,,20 e,T2,10 f,,90', 4],
    ['a date that stands for the rows below', 'Day,kWh T1,2 ,2 ,4 T2,1 ,1 ,2', 3],
  ])('%s stays, with a doubt', (_what, rows, line) => {
    const text = table(rows)
    expect(Csv.parse(text, { ...utc, totals: 'drop' }).size).toBe(rows.split(' ').length - 1)
    expect(Csv.inspect(text, rich).doubts).toMatchObject([{ isError: false, line }])
  })

  test.each([
    ['timestamps', (i) => new Date(i * 3_600_000).toISOString()],
    ['dates', (i) => new Date(i * 86_400_000).toISOString().slice(0, 10)],
    ['seconds', (i) => 1_741_852_800 + i * 60],
  ])('are found far down a log of %s, and in a stream', async (_what, timeOf) => {
    const block = (from) => Array.from({ length: 1500 }, (_, i) => `${timeOf(from + i)},1.5\n`).join('')
    const text = `Time,kWh\n${block(0)}\n,2250\n\n${block(1500)},2250\n`
    expect(faultIn(() => Csv.parse(text, utc))).toMatchObject({ option: 'totals', line: 1503 })
    await expect(streamed(text, utc)).rejects.toMatchObject({ option: 'totals', line: 1503 })
    await expect(streamed(`Time,kWh\n${block(0)},2250\n`, utc)).rejects.toMatchObject({ line: 1502 })
    const drop = { ...utc, totals: 'drop' } as const
    expect([Csv.parse(text, drop).size, (await streamed(text, drop)).length]).toEqual([3000, 3000])
  })
})

describe('last rows with no time', () => {
  const log = 'Meter,Time,kW A,T1,2 A,T2,5 A,T3,3'

  test.each([
    [`${log} Peak,,5`, 1],
    ['Time,kWh T1,1 T2,2 ,3', 1],
    [`${log} 最大,,5 Keskiarvo,,3.3 Kuorma,,0.67`, 3],
    [`${log} ,Huippu,5`, 1],
    ['No,Time,kW 1,T1,2 2,T2,5 3,T3,3 Szczyt,,7', 1],
    ['Time,Note,kW T1,,2 T2,,5 T3,,3 ,Szczyt,7', 1],
    ['Time,kW 08:00,2 09:00,5 10:00,3 Szczyt,5', 1],
    ['Meter,Time,kW A,T1,2 A,T2,5 Huippu,,5', 1],
    ['Meter,Day,kW A,2025-03-13,2 A,2025-03-17,5 A,2025-03-18,3 Huippu,,5 Pohja,,2', 2],
    ['Site,Read,kW Depot,T1,2 Pool,T1,5 Peak,,5', 1],
    ['Site,Read,kW Depot,T1,20.5 Pool,T1,51.7 Huippu,,51.7', 1],
  ])('%j asks for footer', (rows, count) => {
    const text = table(rows)
    const size = rows.split(' ').length - 1
    expect(faultIn(() => Csv.parse(text, utc))).toMatchObject({ choices: [count, 0], line: size - count + 2 })
    expect([count, 0].map((footer) => Csv.parse(text, { ...utc, footer }).size)).toEqual([size - count, size])
  })

  test.each([
    `${log} A,,5`,
    `${log} ,,4`,
    'Site,Read,kW Depot,T1,2 Pool,T2,5 Gym,T3,3 Hall,,5',
    'State,Closed,Hours done,T1,2 done,T2,5 done,T7,3 open,,4',
    'No,Due,Cost 1,T1,70 2,T5,20 3,,40',
    'Time,Temp T1,20.4 T2,21.8 T3,21.6 ,21.8',
  ])('%j stays, with a doubt', (rows) => {
    const { size, doubts } = Csv.inspect(table(rows), rich)
    expect(size).toBe(rows.split(' ').length - 1)
    expect(doubts).toMatchObject([{ isError: false, option: 'footer', choices: [0, 1], line: size + 1 }])
  })

  test('are found at the end of a long stream', async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => `A,${new Date(i * 900_000).toISOString()},${i % 6}\n`)
    const text = `Meter,Time,kW\n${rows.join('')}Huippu,,5\n`
    await expect(streamed(text, utc)).rejects.toMatchObject({ option: 'footer', line: 3002 })
  })
})
