import { Csv, CsvAmbiguityErr, Grid, Zinc } from 'fanlight/haystack'
import { ArgErr, ParseErr } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { damaged, faultIn, savedForms } from '../../support/reading.js'

const berlin = { tz: 'Berlin' }
const clean = 'Time,Supply (°C),Zone\n2025-03-13 08:00,17.5,Süd\n2025-03-14 13:30,-1200.25,Roof\n'
const cleanZinc = `ver:"3.0"
time dis:"Time",supply dis:"Supply (°C)" unit:"°C",zone dis:"Zone"
2025-03-13T08:00:00+01:00 Berlin,17.5°C,"Süd"
2025-03-14T13:30:00+01:00 Berlin,-1200.25°C,"Roof"

`
const german = 'Time;Supply (°C);Zone\n13.03.2025 08:00;17,5;Süd\n14.03.2025 13:30;-1.200,25;Roof\n'

/** The cells of a column under the header `head`, as Zinc. */
function column(cells, options = {}, head = 'x') {
  const grid = Csv.parse([`${head}\tn`, ...cells.map((cell) => `${cell}\tn`)].join('\n'), options)
  return grid.colToList(grid.cols[0]).map(Zinc.stringify)
}

describe('files as they are saved', () => {
  test.each([
    ['clean', clean],
    ...savedForms(clean),
    ['semicolons and decimal commas', german],
    ['tabs', clean.replaceAll(',', '\t')],
    ['bars', clean.replaceAll(',', '|')],
    ['a sep= line', `sep=;\n${german}`],
    ['spaces after commas', clean.replaceAll(',', ', ')],
    ['every cell quoted', clean.replace(/[^,\n]+/g, '"$&"')],
    ['a title', `Trend log, building 4\n\n${clean}`],
    ['a title with a comma over semicolons', `Trend log, building 4\n${german}`],
    ['a padded title', `Trend log,,\n,,\n${clean}`],
    ['export details', `Site:,Depot,\nExported:,2025-04-01,\nInterval,15\n${clean}`],
    ['details as wide as the table', `Site,Depot,North\n\n${clean}`],
    ['group names', `When,Air,\n${clean}`],
    ['empty rows', clean.replaceAll('\n', '\n\n,,\n  \n')],
    ['a Ctrl-Z at the end', `${clean}\x1a`],
    ['a no-break space before the time', clean.replace(' 08', '\u00a008')],
    ['an empty last column', clean.replaceAll('\n', ',\n')],
    ['an empty first column', clean.replace(/^(?=.)/gm, ',')],
    ['units in the cells too', clean.replace('17.5', '17.5 °C')],
  ])('%s', (_form, input) => {
    expect(String(Csv.parse(input, berlin))).toBe(cleanZinc)
  })

  test('a row of units', () => {
    const grid = Csv.parse('Time,Supply,Flow\n,deg C,[m3/h]\n2025-03-13 08:00,17.5,40\n', berlin)
    expect(grid.rows.join()).toBe('{time:2025-03-13T08:00:00+01:00 Berlin supply:17.5°C flow:40m³/h}')
  })

  test.each([
    ['2013-08-01 00:00:00,5.168\n2013-08-01 00:15:00,nan\n', '2013-08-01T00:00:00+02:00 Berlin v0:5.168'],
    ['2013-08-01 00:00,Fault\n2013-08-01 00:15,1.5\n', '2013-08-01T00:00:00+02:00 Berlin v0:"Fault"'],
    ['1372662000000.0,63.3\r\n1372665600000.0,62.2\r\n', '2013-07-01T09:00:00+02:00 Berlin v0:63.3'],
    ['Log\n01.08.2013 00:00;5,1\n01.08.2013 00:15;5,2\n', '2013-08-01T00:00:00+02:00 Berlin v0:5.1'],
  ])('no header in %j', (text, first) => {
    const grid = Csv.parse(text, berlin)
    expect([grid.size, String(grid.rows[0])]).toEqual([2, `{ts:${first}}`])
  })

  test('a first row of words is not taken for the header', () => {
    expect(Csv.parse('name,val\nfan,Fault\npump,1.5\nvalve,2').colToList('name')).toEqual(['fan', 'pump', 'valve'])
  })

  test('short rows under a very wide header cost only their own cells', () => {
    const grid = Csv.parse(`${'a,'.repeat(5000)}\n${'1\n'.repeat(50_000)}`, { delimiter: ',' })
    expect([grid.cols.length, grid.size]).toEqual([5000, 50_000])
  })

  test('a header alone', () => {
    expect(String(Csv.parse('a;b\n'))).toBe('ver:"3.0"\na,b\n\n')
  })

  test("Haystack's own CSV", () => {
    const text =
      'id,ahu,area,geoCoord,mod\n@m Old Mill,"",1850m²,"C(45.5,-73.57)",2026-12-21T10:08:59.046Z UTC\n@a,✓,"","",""'
    expect(Csv.parse(text).rows.map(String)).toEqual([
      '{id:@m "Old Mill" area:1850m² geoCoord:C(45.5,-73.57) mod:2026-12-21T10:08:59.046Z}',
      '{id:@a ahu}',
    ])
  })
})

describe('headers', () => {
  test.each([
    ['Zone Temp [°F]', 'zoneTemp', '5°F'],
    ['Power (KW)', 'power', '5kW'],
    ['Supply (C)', 'supply', '5°C'],
    ['Humidity %', 'humidity', '5%'],
    ['Runtime (min)', 'runtime', '5min'],
    ['Temp (min)', 'tempMin', '5'],
    ['Phase (A)', 'phaseA', '5'],
    ['Room (east)', 'roomEast', '5'],
    ['温度（°C）', 'v0', '5°C'],
    ['__proto__', '__proto__', '5'],
  ])('%s', (head, name, val) => {
    const grid = Csv.parse(`${head}\n5\n`)
    expect([grid.cols[0].name, grid.cols[0].dis, String(grid.rows[0].get(name))]).toEqual([name, head, val])
  })

  test('repeated names are numbered', () => {
    expect(Csv.parse('Temp,Temp,temp_2,,TEMP\n1,2,3,4,5').colNames()).toEqual([
      'temp',
      'temp_3',
      'temp_2',
      'v3',
      'temp_4',
    ])
  })
})

describe('a column', () => {
  test.each([
    ['1,234.5|1,000', '1234.5|1000'],
    ['1.234,5|1.000', '1234.5|1000'],
    ['1 234,5|1’234,5', '1234.5|1234.5'],
    ['(40.5)|12.5-|−3|+4|1.5E3', '-40.5|-12.5|-3|4|1500'],
    ['17.5 °C|3 kWh|$12.50|45%', '17.5°C|3kWh|12.5$|45%'],
    ['1.5|n/a|#DIV/0!|-|NA|NaN|INF', '1.5|N|N|N|NA|NaN|INF'],
    ['1.5|Fault|2', '1.5|"Fault"|2'],
    ['00123|45678', '"00123"|"45678"'],
    ['12345678901234567890|1', '"12345678901234567890"|"1"'],
    ['101|102|Lobby', '"101"|"102"|"Lobby"'],
    ['1F|2F', '"1F"|"2F"'],
    ['10.0.0.1|10.100.200.250', '"10.0.0.1"|"10.100.200.250"'],
    ['R|S|T|NA|n/a', '"R"|"S"|"T"|"NA"|"n/a"'],
    ['TRUE|False', 'T|F'],
    ['5:45 PM|00:10:30.5', '17:45:00|00:10:30.5'],
    ['03/04/2025|13/04/2025', '2025-04-03|2025-04-13'],
    ['3/4/25|4/13/25', '2025-03-04|2025-04-13'],
    ['03.04.2025|04.04.2025', '2025-04-03|2025-04-04'],
    ['03-Apr-25|April 4, 2025|5. März 2025|2025/4/6', '2025-04-03|2025-04-04|2025-03-05|2025-04-06'],
  ])('of %s', (cells, expected) => {
    expect(column(cells.split('|')).join('|')).toBe(expected)
  })

  test.each([
    ['3/13/2025 12:05:00 AM', '2025-03-13T00:05:00-05:00 Chicago'],
    ['Thu, 13 Mar 2025 12:05 pm', '2025-03-13T12:05:00-05:00 Chicago'],
    ['13-Mar-25 1:00:00.250 PM EDT', '2025-03-13T12:00:00.25-05:00 Chicago'],
    ['2025-03-13T06:00:00Z', '2025-03-13T01:00:00-05:00 Chicago'],
    ['2025-03-13T06:00:00+01:00 Berlin', '2025-03-13T06:00:00+01:00 Berlin'],
    ['2025-03-13 24:00', '2025-03-14T00:00:00-05:00 Chicago'],
    ['2025-03-09 02:30', '2025-03-09T03:30:00-05:00 Chicago'],
  ])('with the timestamp %s', (cell, expected) => {
    expect(column([cell], { tz: 'Chicago' })).toEqual([expected])
  })

  test('takes a zone or a date order from its header, and numbers as times under a name for time', () => {
    expect(column(['2025-03-13 06:00'], {}, 'Time (UTC)')).toEqual(['2025-03-13T06:00:00Z'])
    expect(column(['2025-07-01 06:00'], berlin, 'Time, GMT+01:00')).toEqual(['2025-07-01T07:00:00+02:00 Berlin'])
    expect(column(['03/04/2025'], {}, 'Due (dd/mm/yyyy)')).toEqual(['2025-04-03'])
    expect(column(['1741845600'], {}, 'Timestamp')).toEqual(['2025-03-13T06:00:00Z'])
    expect(column(['45729.33333'], berlin, 'Date')).toEqual(['2025-03-13T08:00:00+01:00 Berlin'])
    expect(column(['1741845600'], {}, 'Meter')).toEqual(['1741845600'])
  })

  test('reads a date among timestamps as its midnight', () => {
    expect(column(['2025-03-13 23:00', '2025-03-14'], berlin)[1]).toBe('2025-03-14T00:00:00+01:00 Berlin')
  })

  test('takes what another column settles, and keeps what it settles itself', () => {
    expect(Csv.parse('a\tb\n1.234\t2,5').rows.join()).toBe('{a:1234 b:2.5}')
    expect(Csv.parse('a\tb\n1.25\t2,5').rows.join()).toBe('{a:1.25 b:2.5}')
    expect(Csv.parse('a,b\n03/04/2025,04/13/2025').rows.join()).toBe('{a:2025-03-04 b:2025-04-13}')
  })
})

describe('a repeated hour', () => {
  const offsets = (times, options = {}) =>
    column(
      times.split(' ').map((time) => `2025-10-26 ${time}`),
      { ...berlin, ...options },
    )
      .map((ts) => ts[21])
      .join('')

  test.each([
    ['01:30 02:00 02:30 02:00 02:30 03:00', '222111'],
    ['01:00 02:00 02:00 03:00', '2211'],
    ['04:00 03:00 02:30 02:00 02:30 02:00 01:30', '1111222'],
    ['01:00 01:00 02:00 02:00 02:00 02:00 03:00 03:00', '22221111'],
    ['01:45 02:10 02:40 02:05 02:50 03:10', '222111'],
    ['01:30 02:00 02:30 03:00 01:30 02:00 02:30 03:00', '22212221'],
  ])('is told apart in %s', (times, expected) => {
    expect(offsets(times)).toBe(expected)
  })

  test('follows the option disambiguation', () => {
    expect(offsets('02:30 02:30', { disambiguation: 'later' })).toBe('11')
    expect(faultIn(() => offsets('02:30', { disambiguation: 'reject' }))).toMatchObject({ name: 'ParseErr', line: 2 })
  })
})

describe('what the file does not settle', () => {
  test.each([
    [
      'day,n\n03/04/2025,1\n04/04/2025,2',
      'dateOrder',
      ['dmy', 'mdy'],
      2,
      ['{day:2025-04-03 n:1}', '{day:2025-03-04 n:1}'],
    ],
    ['n\tm\n1,234\t1', 'decimal', ['.', ','], 2, ['{n:1234 m:1}', '{n:1.234 m:1}']],
    ['n;m\n1.234;1', 'decimal', ['.', ','], 2, ['{n:1.234 m:1}', '{n:1234 m:1}']],
    ['temp\n17,5\n18,25', 'delimiter', [';', ','], 2, ['{temp:17.5}', '{v0:17 v1:5}']],
  ])('%j asks for %s', (text, option, choices, line, firstRows) => {
    const err = faultIn(() => Csv.parse(text))
    expect(err).toBeInstanceOf(CsvAmbiguityErr)
    expect(err).toMatchObject({ option, choices, line, message: expect.stringContaining(`set the option ${option}`) })
    expect(choices.map((choice) => String(Csv.parse(text, { [option]: choice }).rows[0]))).toEqual(firstRows)
  })

  test('local times ask for tz', () => {
    const err = faultIn(() => Csv.parse(clean))
    expect(err).toMatchObject({ option: 'tz', sample: '2025-03-13 08:00', column: 'time', line: 2, col: 1 })
    expect(err.choices).toContain('Berlin')
  })

  test('totals ask for footer', () => {
    const text = `${clean}Total,3,\nMean,1.5,\n`
    expect(faultIn(() => Csv.parse(text, berlin))).toMatchObject({ option: 'footer', choices: [2, 0], line: 4 })
    expect(String(Csv.parse(text, { ...berlin, footer: 2 }))).toBe(cleanZinc)
    expect(Csv.parse(text, { ...berlin, footer: 0 }).rows[2].get('time')).toBe('Total')
  })

  test('a closing line under dates asks for footer', () => {
    expect(faultIn(() => column(['2025-03-13', '2025-03-14', '2025-03-15', 'End of report']))).toMatchObject({
      choices: [1, 0],
    })
  })

  test('two-digit years that may come first ask for dateOrder', () => {
    expect(faultIn(() => column(['25/03/13', '25/03/14']))).toMatchObject({ choices: ['dmy', 'ymd'] })
  })
})

describe('options', () => {
  test('override the layout', () => {
    const options = { skip: 1, delimiter: '::', header: false, keepEmptyRows: true }
    expect(Csv.parse('"bad" title\na::1\n\nb::2', options).rows.join()).toBe('{v0:"a" v1:1},{},{v0:"b" v1:2}')
    expect(Csv.parse('Site,2024\nA,1', { header: true }).colNames()).toEqual(['site', 'v2024'])
    expect(Csv.parse('a\nkW\n1\n2.5', { unitRow: false }).size).toBe(3)
    expect(Csv.parse(Uint8Array.of(97, 10, 0xc4, 0xe0), { charset: 'windows-1251' }).rows[0].get('a')).toBe('Да')
  })

  test.each([
    [{ kind: 'str' }, '1.50', '"1.50"'],
    [{ kind: 'number' }, '007', '7'],
    [{ kind: 'bool' }, 'On', 'T'],
    [{ kind: 'marker' }, 'x', 'M'],
    [{ kind: 'ref' }, 'ahu1', '@ahu1'],
    [{ kind: 'uri' }, 'http://a/b', '`http://a/b`'],
    [{ kind: 'date' }, '20250313', '2025-03-13'],
    [{ kind: 'dateTime', tz: 'UTC' }, '2025-03-13', '2025-03-13T00:00:00Z'],
    [{ epoch: 'sec' }, '86400.5', '1970-01-02T00:00:00.5Z'],
    [{ unit: 'Pa' }, '5', '5Pa'],
    [{ nulls: ['-999'] }, '-999', 'N'],
    [{ decimal: ',' }, '1.234', '1234'],
  ])('%j for a column', (given, cell, expected) => {
    expect(column([cell], { header: true, columns: { x: given } })).toEqual([expected])
  })

  test('rename a column, drop its unit, and join a date and a time', () => {
    const columns = { Date: { name: 'ts', timeFrom: 'Time' }, 'Zone (K)': { unit: null } }
    const grid = Csv.parse('Date,Time,Zone (K)\n3/13/2025,8:00 AM,5', { ...berlin, columns })
    expect(grid.rows.join()).toBe('{ts:2025-03-13T08:00:00+01:00 Berlin zone:5}')
  })

  test.each(['{"dateOrder":"DMY"}', '{"skip":-1}', '{"columns":{"b":{}}}', '{"columns":{"a":{"kind":"int"}}}'])(
    '%s is refused',
    (json) => expect(() => Csv.parse('a\n1', JSON.parse(json))).toThrow(ArgErr),
  )
})

describe('faults', () => {
  test.each([
    ['', 1, 1, 'no rows'],
    ['a,b\n1,2\n3,4,5\n6,7', 3, 3, 'under no column'],
    ['a,b\n1,"open\n', 2, 3, 'never closed'],
    ['a,b\nx,13/01/2025\ny,01/13/2025', 3, 2, 'whose order is dmy'],
    ['a,b\nx,2025-02-30', 2, 2, 'no date that exists'],
    ['a;b\nx;1,5\ny;2.25', 3, 2, 'whose decimal mark is ","'],
    [`${clean}oops,1,x\n2025-03-15 00:00,1,x`, 4, 1, 'not a timestamp'],
  ])('%j is refused at line %i, cell %i', (text, line, col, reason) => {
    expect(faultIn(() => Csv.parse(text, berlin))).toMatchObject({
      line,
      col,
      message: expect.stringContaining(reason),
    })
  })

  test('a byte that Windows-1252 lacks is refused', () => {
    const shiftJis = Uint8Array.of(97, 10, 0x81, 0x8e)
    expect(() => Csv.parse(shiftJis)).toThrow(/at byte 2.*another charset/)
    expect(Csv.parse(shiftJis, { charset: 'shift_jis' }).rows[0].get('a')).toBe('℃')
  })

  test('no run of characters of Windows-1252 is refused', () => {
    const high = Array.from({ length: 128 }, (_, i) => 255 - i)
    const assigned = high.filter((byte) => ![0x81, 0x8d, 0x8f, 0x90, 0x9d].includes(byte))
    const text = Csv.parse(Uint8Array.of(97, 10, ...assigned)).rows[0].get('a')
    expect([text.length, text.slice(0, 6), text.at(-1)]).toEqual([123, 'ÿþýüûú', '€'])
    expect(Csv.parse(new TextEncoder().encode('\ufeffa\nНасос\x81')).rows[0].get('a')).toBe('Насос\x81')
  })

  test('a cell of another kind than was asked for', () => {
    expect(() => column(['1', 'x'], { columns: { x: { kind: 'number' } } })).toThrow(/line 3.*not of the kind number/)
  })

  test('damage gives a grid, or a ParseErr with a place', () => {
    const anyDamage = fc.string({ unit: fc.constantFrom(...'",;\t\n.:-/09e[{@ '), maxLength: 4 })
    fc.assert(
      fc.property(fc.constantFrom(clean, german), fc.nat(), anyDamage, (text, at, replacement) => {
        try {
          return Csv.parse(damaged(text, at, replacement), berlin) instanceof Grid
        } catch (err) {
          return err instanceof ParseErr && err.line !== null
        }
      }),
      { numRuns: 2000 },
    )
  })
})
