import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { Grid, NA, Num, readGrid, Zinc } from 'fanlight/haystack'
import { openGrid, Xlsx } from 'fanlight/io'
import { ArgErr, DateTime, Err, ParseErr } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { anyLogOfRepeatedHours, firstCells } from '../support/repeated-hours.js'

const formats = [
  'General',
  'dd/mm/yyyy',
  'd\\-mmm\\-yy\\ h:mm\\ AM/PM',
  'hh:mm',
  '0.0%',
  '[h]:mm',
  '0.0\\ &quot;kWh&quot;',
  '[Red]0&quot; days shy&quot;',
  '0,&quot; kW&quot;',
]
const [general, date, dateTime, time, percent, elapsed, kWh, remark, thousands] = formats.keys()

/** A workbook as another program might write it. A cell is its XML, a text, a number, or a number and its style. */
function workbook(sheets, { from1904 = false, strings = [], hidden = '' } = {}) {
  const cell = (val) => {
    if (Array.isArray(val)) return `<c s="${val[1]}"><v>${val[0]}</v></c>`
    if (typeof val === 'number') return `<c><v>${val}</v></c>`
    return val.startsWith('<') ? val : `<c t="s"><v>${strings.push(`<t>${val}</t>`) - 1}</v></c>`
  }
  const relations = (list) =>
    `<Relationships>${list.map(([type, path], i) => `<Relationship Id="r${i}" Type="urn:x/${type}" Target="${path}"/>`).join('')}</Relationships>`
  const names = Object.keys(sheets)
  const parts = {
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': relations([['officeDocument', '/xl/book.xml']]),
    'xl/_rels/book.xml.rels': relations([
      ...names.map((_, i) => ['worksheet', `../xl/s${i}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', '/xl/Strings.xml'],
    ]),
    'xl/book.xml': `<x:workbook xmlns:x="urn:x" xmlns:r="urn:r"><x:workbookPr date1904="${from1904}"/><x:sheets>${names.map((name, i) => `<x:sheet name="${name}" r:id="r${i}" state="${name === hidden ? 'hidden' : 'visible'}"/>`).join('')}</x:sheets></x:workbook>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, i) => `<numFmt numFmtId="${170 + i}" formatCode="${code}"/>`).join('')}</numFmts><cellXfs>${formats.map((_, i) => `<xf numFmtId="${170 + i}"/>`).join('')}<xf numFmtId="22"/></cellXfs></styleSheet>`,
  }
  for (const [i, name] of names.entries()) {
    parts[`xl/s${i}.xml`] =
      `<worksheet><sheetData>${sheets[name].map((row) => `<row>${row.map(cell).join('')}</row>`).join('\n')}</sheetData></worksheet>`
  }
  parts['xl/strings.xml'] = `<sst>${strings.map((item) => `<si>${item}</si>`).join('')}</sst>`
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])))
}

const rowsOf = (grid) => grid.rows.map((row) => grid.cols.map((col) => String(row.get(col.name))).join(' | '))
const cellRead = async (cell, options?) =>
  (
    await Xlsx.parse(
      workbook(
        {
          A: [
            ['Name', 'Reading'],
            ['a', cell],
          ],
        },
        options,
      ),
      { tz: 'UTC', header: true },
    )
  )
    .get(0)
    .get('reading')

describe('reading', () => {
  test('a sheet is read as its CSV would be', async () => {
    const rows = [
      ['Trend report'],
      [],
      ['Date', 'Time', 'Supply (°C)'],
      ...[0.5, 0.75].map((clock) => [[45_729, date], [clock, time], 1.234]),
    ]
    const grid = await openGrid(workbook({ Log: rows }), { tz: 'Berlin' })
    const csv = 'Trend report\n\nDate,Time,Supply (°C)\n2025-03-13,12:00,1.234\n2025-03-13,18:00,1.234'
    expect(rowsOf(grid)).toEqual([
      '2025-03-13T12:00:00+01:00 Berlin | 1.234°C',
      '2025-03-13T18:00:00+01:00 Berlin | 1.234°C',
    ])
    expect(grid.colNames()).toEqual(readGrid(csv, { tz: 'Berlin', rich: true }).colNames())
  })

  test.each([
    [[45_729, general], '45729'],
    [[45_729, date], '2025-03-13'],
    [[59, date], '1900-02-28'],
    [[61, date], '1900-03-01'],
    [[45_729.25, date], '2025-03-13T06:00:00Z UTC'],
    [[45_729.999_999_94, dateTime], '2025-03-14T00:00:00Z UTC'],
    [[45_729.5, formats.length], '2025-03-13T12:00:00Z UTC'],
    [[0.354_166_666_666_666_7, time], '08:30:00'],
    [[0.07, percent], '7%'],
    [[1.5, elapsed], '36hr'],
    [[12.5, kWh], '12.5kWh'],
    [[3, remark], '3'],
    [[3000, thousands], '3000'],
    ['<c><f>1+1</f><v>2</v></c>', '2'],
    ['<c t="str"><f>A1</f><v>x_x000A_y</v></c>', 'x\ny'],
    ['<c t="b"><v>0</v></c>', 'false'],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', String(NA.val)],
    ['<c t="d"><v>2025-03-13T08:00:00</v></c>', '2025-03-13T08:00:00Z UTC'],
    [
      '<c t="inlineStr"><is><r><t>Air</t></r><r><rPr/><t> </t></r><r><t>side</t></r><rPh><t>x</t></rPh></is></c>',
      'Air side',
    ],
  ])('the cell %j is %j', async (cell, text) => expect(String(await cellRead(cell))).toBe(text))

  test('dates may count from 1904', async () => {
    expect(String(await cellRead([44_267, date], { from1904: true }))).toBe('2025-03-13')
  })

  test('cells keep their columns where others are left out', async () => {
    const bytes = workbook({
      A: [
        ['a', 'b', 'c'],
        [1, '<c r="C2"><v>3</v></c>'],
        [4, 5, 6],
      ],
    })
    expect(rowsOf(await Xlsx.parse(bytes))).toEqual(['1 | null | 3', '4 | 5 | 6'])
  })

  test('a sheet is chosen by name or place, and by default is the first visible one with cells', async () => {
    const bytes = workbook({ Old: [['n'], [1]], Cover: [], Data: [['n'], [2]] }, { hidden: 'Old' })
    const read = async (sheet?) => rowsOf(await openGrid(bytes, { sheet })).join()
    expect([await read(), await read('old'), await read(2), await Xlsx.sheetNames(bytes)]).toEqual([
      '2',
      '1',
      '2',
      ['Old', 'Cover', 'Data'],
    ])
    await expect(read('Nope')).rejects.toThrow(/set the option sheet to "Old" or "Cover" or "Data"/)
  })

  test.each([
    ['<c><f>1+1</f><v/></c>', /Sheet "A" cell B2: the formula has no saved result/],
    ['<c t="s"><v>99</v></c>', /cell B2: there is no shared string/],
    ['<c><v>1,5</v></c>', /cell B2: "1,5" is not a number/],
    ['<c r="ZZZZ2"><v>1</v></c>', /outside the sheet/],
    ['<c><v>1</c>', /damaged in "xl\/s0.xml"/],
  ])('the cell %s is refused', (cell, reason) => expect(cellRead(cell)).rejects.toThrow(reason))

  test('other files are refused by name', async () => {
    await expect(openGrid(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))).rejects.toThrow(/old xls file/)
    await expect(openGrid(zipSync({ mimetype: strToU8('ods') }))).rejects.toThrow(/not an xlsx workbook/)
    await expect(openGrid(zipSync({ a: strToU8('1'), b: strToU8('2') }))).rejects.toThrow(/holds 2 files/)
    expect(() => readGrid(workbook({ A: [] }))).toThrow(/openGrid/)
  })

  test('a damaged file gives a typed error or the right grid', async () => {
    const bytes = workbook({
      A: [
        ['a', 'b'],
        [1, 2],
        [3, 4],
      ],
    })
    const isSafe = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), fc.boolean(), async (at, byte, isCut) => {
      const outcome = await Xlsx.parse(isCut ? bytes.slice(0, at) : bytes.with(at, byte)).catch((err) => err)
      if (!(outcome instanceof Err)) expect(rowsOf(outcome)).toEqual(['1 | 2', '3 | 4'])
    })
    await fc.assert(isSafe, { seed: 15, numRuns: 400 })
  })
})

describe('the limit on inflation', () => {
  /** A zip of 8 MB of spaces that states another size. */
  function stating(size) {
    const bytes = zipSync({ 'a.csv': new Uint8Array(2 ** 23).fill(32) })
    const view = new DataView(bytes.buffer)
    view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true)
    return bytes
  }

  test('holds for the stated size, and for a false one', async () => {
    await expect(openGrid(stating(2 ** 25 + 1))).rejects.toThrow(
      /past the limit of 33554432 bytes; set the option maxBytes/,
    )
    await expect(openGrid(stating(100))).rejects.toThrow(/inflates past the 100 bytes that it states/)
  })

  test.each([
    ['cells far apart', '<c r="XFD1"><v>1</v></c>'],
    ['a long shared string', '<c t="s"><v>0</v></c>'],
  ])('counts %s', async (_, cell) => {
    const bytes = workbook({ A: Array(100).fill([cell]) }, { strings: [`<t>${'x'.repeat(30_000)}</t>`] })
    const err = await Xlsx.parse(bytes, { maxBytes: 1e6 }).catch((err) => err)
    expect([err instanceof ParseErr, err.message]).toEqual([true, expect.stringMatching(/past the limit/)])
  })
})

describe('writing', () => {
  const history = Zinc.parse(`ver:"3.0"
ts,v0 id:@s "AHU-1 Supply",v1 dis:"Fan"
2025-10-26T02:30:00+02:00 Berlin,17.25°C,T
2025-10-26T02:30:00+01:00 Berlin,NA,F
2025-10-26T03:00:00.5+01:00 Berlin,1.234°C,
`)

  test('dates and numbers are real, and headings carry zone, unit and point name', async () => {
    const sheet = strFromU8(unzipSync(await Xlsx.stringify({ Daily: history }))['xl/worksheets/sheet1.xml'])
    expect(Array.from(sheet.matchAll(/<t[^>]*>(.*?)</g), (match) => match[1])).toEqual([
      'Timestamp (Berlin)',
      'AHU-1 Supply (°C)',
      'Fan',
    ])
    expect(sheet).toContain(
      '<c r="A2" s="8"><v>45956.104166666664</v></c><c r="B2"><v>17.25</v></c><c r="C2" t="b"><v>1</v></c>',
    )
  })

  test('a history reads back without options, through the repeated hour', async () => {
    expect(rowsOf(await openGrid(await Xlsx.stringify(history)))).toEqual(rowsOf(history))
  })

  test('times in and around repeated hours read back as the same instants, in any order', async () => {
    const readsBack = async (log) => {
      expect(firstCells(await Xlsx.parse(await Xlsx.stringify(log)))).toEqual(firstCells(log))
    }
    await fc.assert(fc.asyncProperty(anyLogOfRepeatedHours, readsBack))
  })

  test('a time before the days of a spreadsheet reads back', async () => {
    const log = Zinc.parse('ver:"3.0"\nts\n1899-06-01T08:00:00Z UTC\n2025-06-01T08:00:00Z UTC\n')
    expect(firstCells(await Xlsx.parse(await Xlsx.stringify(log)))).toEqual(firstCells(log))
  })

  test('a stream of grids makes one sheet', async () => {
    const bytes = await new Response(
      Xlsx.stringifyStream([history.slice(0, 1), history.slice(1)], { sheet: 'Log' }),
    ).blob()
    expect(rowsOf(await Xlsx.parse(bytes, { sheet: 'Log' }))).toEqual(rowsOf(history))
  })

  test('a number of a later batch never takes a unit that it did not have', async () => {
    const batches = ['1kW', '2W', '3'].map((val) => Grid.from([{ load: Num.fromStr(val) }]))
    const grid = await Xlsx.parse(await new Response(Xlsx.stringifyStream(batches)).blob())
    expect(rowsOf(grid)).toEqual(['1kW', '2W', '3'])
  })

  test('other kinds read back, and refs go by name', async () => {
    const grid = Zinc.parse(
      'ver:"3.0"\nid,site,day,at,mixed,geo\n@a "Depot",M,2025-03-13,08:30:15,5kW,C(1.5,2.5)\n@b,,1850-01-01,00:00:00,7°F,\n',
    )
    const expected = rowsOf(grid).map((row, i) => row.replace(/^[^|]*/, ['Depot ', 'b '][i]))
    expect(rowsOf(await Xlsx.parse(await Xlsx.stringify(new Map([['A & "B"', grid]]))))).toEqual(expected)
  })

  test('any text, number and timestamp reads back', async () => {
    const awkward = fc.constantFrom(
      '=1+1',
      '007',
      '12',
      '2025-03-13',
      'true',
      'N/A',
      ' a ',
      '_x0041_',
      'a\r\nb',
      '\0',
      '\ud800',
      "'x",
      '@a',
      '<&>',
    )
    const text = fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1 }))
    const row = fc.tuple(text, fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: 0, max: 4e12 }))
    const readsBack = fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
      const grid = Grid.from(
        rows.map(([note, val, millis]) => ({
          note,
          power: new Num(val + 0, 'kW'),
          seen: DateTime.fromMillis(millis, 'Tokyo'),
        })),
      )
      expect(rowsOf(await Xlsx.parse(await Xlsx.stringify(grid)))).toEqual(rowsOf(grid))
    })
    await fc.assert(readsBack, { seed: 15, numRuns: 60 })
  })

  test.each([
    {},
    { 'a/b': history },
    { ['x'.repeat(32)]: history },
    { a: history, A: history },
    { a: 1 },
    { a: Grid.from([{ s: 'x'.repeat(32_768) }]) },
  ])('what no workbook can hold is an ArgErr: %#', (sheets) => expect(Xlsx.stringify(sheets)).rejects.toThrow(ArgErr))
})
