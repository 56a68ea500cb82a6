import { Csv, Hayson, Trio, Zinc } from 'fanlight/haystack'
import { openGrid } from 'fanlight/io'
import { describe, expect, test } from 'vitest'
import { asTerminal, folder, succeeded } from './fanlight.js'

const points = `ver:"3.0"
id,dis,point,temp,curVal,siteRef
@s,"Depot",,,,
@a,"Zone A",M,M,21.123456°C,@s
@b,"Meter",M,,1200kW,@s
`
const log = 'Time;Power (kW)\n13.03.2025 00:00;1,5\n13.03.2025 18:00;5,5\n14.03.2025 00:00;2\n14.03.2025 12:00;2\n'
const files = { 'points.zinc': points, 'log.csv': log }
const eventually = (read) => expect.poll(read, { timeout: 120_000 })

describe('queries', () => {
  test.each([
    [['--filter', 'point and temp', '--cols', 'curVal,dis'], 'curVal,dis\n21.123456°C,Zone A\n'],
    [['--filter', 'siteRef->dis == "Depot" and curVal > 70°F', '--convert-units', '--cols', 'dis'], 'dis\nZone A\n'],
    [['--axon', 'readCount(point) + data.size'], 'val\n5\n'],
    [
      ['--filter', 'point', '--axon', 'data.keepCols(["dis"])', '--sql', 'select max(dis) as last from data'],
      'last\nZone A\n',
    ],
  ])('%j', async (flags, out) => {
    expect(await folder(files).run(['points.zinc', ...flags, '--to', 'csv'])).toEqual(succeeded(out))
  })

  test('a note says when SQL folds numbers of several units', async () => {
    const { run } = folder({ 'mixed.zinc': 'ver:"3.0"\npower\n900W\n2kW\n' })
    const query = (sql) => run(['mixed.zinc', '--sql', sql, '--to', 'csv'])
    expect((await query('select MAX(data.Power) as most from data')).err).toContain('the column power mixes W, kW')
    expect(await query('select power from data')).toEqual(succeeded('power\n900W\n2kW\n'))
  })

  test('a log becomes a workbook of daily averages', async () => {
    const { run, read } = folder(files)
    const words = ['log.csv', '--tz', 'Berlin', '--axon', 'data.hisRollup(timeAvg, 1day)', '--out', 'daily.xlsx']
    expect(await run(words)).toEqual(succeeded(''))
    const daily = await openGrid(read('daily.xlsx'))
    expect(daily.rows.map((row) => row.vals().join(' '))).toEqual([
      '2025-03-13T00:00:00+01:00 Berlin 2.5kW',
      '2025-03-14T00:00:00+01:00 Berlin 2kW',
    ])
  })

  test('several files are appended, and the histories of different points only joined', async () => {
    const history = (id) => `ver:"3.0" id:@${id}\nts,val\n2025-01-01T00:00:00Z,1\n`
    const { run } = folder({ a: history('a'), b: history('b') })
    expect(Zinc.parse((await run(['a', 'a'])).out).size).toBe(2)
    expect((await run(['a', 'b'])).err).toMatch('set --join')
    expect(Zinc.parse((await run(['a', 'b', '--join'])).out).colNames()).toEqual(['ts', 'v0', 'v1'])
  })

  test('logs that are appended though they overlap in time get a note', async () => {
    const log = (name, days) => `Time,${name}\n${days.map((day) => `2025-01-0${day}T00:00:00Z,${day}\n`).join('')}`
    const { run } = folder({
      a: log('Load', [1, 3]),
      b: log('Load', [4, 2]),
      c: log('Load', [4, 5]),
      d: log('Air', [2, 3]),
    })
    expect((await run(['a', 'b'])).err).toMatch('the files overlap in time')
    expect((await run(['c', 'a'])).err).toBe('')
    expect((await run(['a', 'd'])).err).toBe('')
  })
})

describe('output', () => {
  test.each(['zinc', 'trio', 'json', 'json3', 'tsv'])('%s reads back from standard input', async (format) => {
    const { run } = folder(files)
    const { out } = await run(['points.zinc', '--to', format])
    const [before, after] = [Zinc.parse(points), Zinc.parse((await run([], { input: out })).out)]
    expect(after.reorderCols(before.colNames()).rows.join()).toBe(before.rows.join())
  })

  test('CSV for people', async () => {
    const { out } = await folder(files).run([
      'log.csv',
      '--tz',
      'Berlin',
      '--style',
      'spreadsheet',
      '--out-decimal',
      ',',
    ])
    expect(out).toMatch(/^Time \(Berlin\);Power \(kW\)\n2025-03-13 00:00(:00)?;1,5\n/)
  })

  test('a terminal gets the columns that fit, and no control character', async () => {
    const { run } = folder({ a: points.replace('Depot', '\\u001b[2J日本') })
    const { out, err } = await run(['a'], { node: [asTerminal] })
    expect(out.split('\n')).toEqual([
      'id  dis       point  temp    curVal',
      '--  --------  -----  ----  --------',
      '@s  \ufffd[2J日本',
      '@a  Zone A    ✓      ✓     21.123°C',
      '@b  Meter     ✓              1200kW',
      '',
    ])
    expect(err).toMatch('no room for 1 more column; set --cols')
  })

  test('a doubtful column gets a note, unless that is turned off', async () => {
    const { run } = folder({ a: 'Load (kW)\n5\n-999\n' })
    expect((await run(['a'])).err).toMatch(/^fanlight: a: the column load has -999.*--nulls\n$/)
    expect([(await run(['a', '-q'])).err, (await run(['a', '--nulls', '-999'])).err]).toEqual(['', ''])
  })
})

describe('errors are one line', () => {
  test.each([
    [['log.csv'], 1, /^log\.csv: CSV line 2, .* set --tz to/],
    [['open.csv'], 1, /set --date-order to "dmy" or "mdy"/],
    [['open.csv', '--column', 'Day.kind=bool'], 1, /not of the kind bool/],
    [['nope.csv'], 1, /^nope\.csv: there is no such file/],
    [['.'], 1, /this is a folder/],
    [['points.zinc', '--axon', 'nope(\n1)'], 1, /^--axon: .*nope/],
    [['points.zinc', '--sql', 'select nope'], 1, /^--sql: .*nope/],
    [['points.zinc', '--cols', 'nope'], 1, /set --cols to some of id,dis/],
    [['sqlite:nope.db', '--filter', 'site'], 1, /no such file/],
    [['points.zinc', '--nope'], 2, /Unknown option --nope; see fanlight --help/],
    [['points.zinc', '--filter', 'a and'], 2, /Invalid --filter/],
    [['points.zinc', '--tz', 'Atlantis'], 2, /Invalid --tz/],
    [['points.zinc', '--skip', '-1'], 2, /Invalid --skip/],
    [['points.zinc', '--out', 'a.pdf'], 2, /set --to/],
    [['points.zinc', '--to', 'zinc', '--bom'], 2, /are for CSV/],
    [['check', 'points.zinc'], 2, /Set --defs/],
    [['sync', '--range', 'soon'], 2, /Invalid --range/],
    [['sync'], 2, /Missing argument <server>/],
  ])('%j', async (words, code, reason) => {
    const { run, list } = folder({ ...files, 'open.csv': 'Day,n\n03/04/2025,1\n' })
    const result = await run(words)
    expect([result.code, result.out, list()]).toEqual([code, '', ['log.csv', 'open.csv', 'points.zinc']])
    expect(/^fanlight: (.*)\n$/.exec(result.err)?.[1]).toMatch(reason)
  })
})

describe('long inputs', () => {
  const rowCount = 90_000
  const line = (i) => `${new Date(Date.UTC(2024, 0, 1, 0, i)).toISOString()},${i}kW,"a, [\\"b\\"] {${i % 7}}"\n`
  const zinc = `ver:"3.0"\nts,val,note\n${Array.from({ length: rowCount }, (_, i) => line(i)).join('')}`
  const grid = Zinc.parse(zinc)

  test.each([
    ['zinc', () => zinc],
    ['csv', () => Csv.stringify(grid)],
    ['json', () => Hayson.stringify(grid)],
    ['json3', () => Hayson.stringify(grid, { version: 3 })],
    ['trio', () => Trio.stringify(grid)],
  ])('%s is streamed, even over itself', async (format, text) => {
    const { run, read } = folder({ [`a.${format}`]: text() })
    const words = [`a.${format}`, '--to', 'zinc', '--out', `a.${format}`, '--progress']
    const { code, err } = await run(words, { node: ['--max-old-space-size=48'] })
    expect([code, err]).toEqual([0, expect.stringMatching(/^Reading a\.\w+: \d+%\n/)])
    expect(
      Zinc.parse(read(`a.${format}`))
        .reorderCols(grid.colNames())
        .rows.join() === grid.rows.join(),
    ).toBe(true)
  })

  test('rows come out while they still come in, until the reader has had enough', async () => {
    const { child, seen, ended } = folder().start(['--filter', 'val > 0kW', '--to', 'csv'])
    child.stdin.write(zinc)
    await eventually(() => seen.out).toMatch(/^ts,val,note\n.*,1kW,/)
    child.stdout.destroy()
    child.stdin.write(zinc.slice(zinc.indexOf('2024')))
    expect(await ended).toMatchObject({ code: 0, err: '' })
  })

  test('a late fault leaves the old file, and no other', async () => {
    const { run, read, list } = folder({ 'a.zinc': `${zinc}"open`, 'b.csv': 'old' })
    const { code, err } = await run(['a.zinc', '--out', 'b.csv'])
    expect([code, err, String(read('b.csv')), list()]).toEqual([
      1,
      expect.stringMatching(`a.zinc: Zinc line ${rowCount + 3}`),
      'old',
      ['a.zinc', 'b.csv'],
    ])
  })

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s leaves no file', async (signal, code) => {
    const { start, list } = folder()
    const { child, ended } = start(['--out', 'b.xlsx'])
    child.stdin.write(zinc)
    await eventually(list).toHaveLength(1)
    child.kill(signal)
    expect([(await ended).code, list()]).toEqual([code, []])
  })
})

describe('other commands', () => {
  test.each([[[]], [['inspect']], [['check']], [['sync']], [['playground']]])('%j has help', async (words) => {
    const usage = new RegExp(`^Usage: ${['fanlight', ...words].join(' ')} \\[options\\][^]*--quiet`)
    expect(await folder().run([...words, '--help'])).toEqual(succeeded(expect.stringMatching(usage)))
  })

  test('--version', async () => {
    expect(await folder().run(['--version'])).toEqual(succeeded(expect.stringMatching(/^\d+\.\d+\.\d+\n$/)))
  })

  test('inspect shows decisions and questions, of CSV and of sheets', async () => {
    const { run } = folder(files)
    expect((await run(['inspect', 'log.csv'])).out).toMatch(
      /^4 rows from line 2, with ";"[^]*power: number in kW[^]*set --tz/,
    )
    await run(['log.csv', '--tz', 'Berlin', '--out', 'log.xlsx'])
    const { columns } = JSON.parse((await run(['inspect', 'log.xlsx', '--json'])).out)
    expect(columns.map(({ tz, unit }) => tz ?? unit)).toEqual(['Berlin', 'kW'])
  })

  test('check lists findings, and fails for an error', async () => {
    const defs = [
      'marker',
      'val',
      'ref is:[^val]',
      'id is:[^ref]',
      'number is:[^val]',
      'area is:[^number]',
      'entity is:[^marker]',
      'site is:[^entity]',
    ]
    const { run } = folder({ 'defs.trio': defs.map((def) => `def:^${def.replace(' ', '\n')}\n`).join('---\n') })
    const check = (area) =>
      run(['check', '--defs', 'defs.trio', '--to', 'csv'], { input: `ver:"3.0"\nid,site,area\n@a,M,${area}\n` })
    expect(await check('"big"')).toMatchObject({ code: 1, out: expect.stringMatching(/^@a.*,area,err,/m) })
    expect(await check('5m²')).toMatchObject({ code: 0, err: expect.stringMatching('1 record: 0 errors') })
  })

  test('playground serves the built page', async () => {
    const { start, run } = folder()
    const { seen } = start(['playground', '--port', '0'])
    await eventually(() => seen.out).toMatch(/http:.*\/\n/)
    const url = new URL(/http:\S+/.exec(seen.out)[0])
    expect(await (await fetch(url)).text()).toMatch('page.js')
    expect((await fetch(new URL('worker.js', url))).status).toBe(200)
    expect(await run(['playground', '--port', url.port])).toMatchObject({
      code: 1,
      err: expect.stringMatching('set --port'),
    })
  })
})
