import fc from 'fast-check'
import { Buf, DateTime, Decimal, PlainDate, PlainTime } from 'fanlight/sys'
import { describe, expect, test, vi, onTestFinished } from 'vitest'
import { column, databases, inNode } from './databases.js'

const utc = (text) => DateTime.fromStr(`${text}Z UTC`)
const shown = (val) => (val instanceof Buf ? `Buf ${val.toHex()}` : `${val?.constructor.name} ${val}`)

const cases = [
  ['Str', 'varchar(40)', ['', '007', '3000000000', '\ufeffmark', '😀 é', ' padded ']],
  ['Bool', 'boolean', [true, false]],
  ['Bool', 'bit(1)', [true, false]],
  ['Int', 'smallint', [-32768, 0, 32767]],
  ['Int', 'bigint', [3e9, 2 ** 53 - 1, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)]],
  ['Float', { mysql: 'float', other: 'real' }, [0.1, 3, -2.5e-7]],
  ['Float', 'double precision', [0.1 + 0.2, 5e-324, 1.7976931348623157e308, 2 ** 63, 7]],
  [
    'Decimal',
    'decimal(50, 20)',
    ['0.1', '12', '-123456789012345678901234567890.00000000000000000001', '1e-20', '9007199254740993'].map(
      (text) => new Decimal(text),
    ),
  ],
  ['Buf', { postgres: 'bytea', other: 'varbinary(9)' }, ['', '00ff80', '31'].map((hex) => Buf.fromHex(hex))],
  ['Date', 'date', ['2024-02-29', '1000-01-01', '9999-12-31'].map((text) => PlainDate.fromStr(text))],
  ['Time', 'time(6)', ['00:00:00', '23:59:59.999999', '08:00:00.005'].map((text) => PlainTime.fromStr(text))],
  [
    'DateTime',
    { mysql: 'datetime(6)', other: 'timestamp(6)' },
    ['2024-03-10T02:30:00', '2024-11-03T01:30:00.000123', '1969-12-31T23:59:59.5'].map(utc),
  ],
  [
    'DateTime',
    { postgres: 'timestamptz', mysql: 'timestamp(3) null', other: 'datetime' },
    [utc('2024-03-10T02:30:00.25')],
  ],
]

describe.each(databases)('types on $name', ({ open, syntax }) => {
  async function holding(sqlType, values) {
    const db = await open()
    await db.sql(`create table t (n integer, v ${sqlType[syntax] ?? sqlType.other ?? sqlType})`).execute()
    await db.sql('insert into t values (@n, @v)').executeBatch(values.map((v, n) => ({ n, v })))
    return db
  }
  const stored = (db) => column(db, 'select v from t order by n')

  test.each(cases)('%s goes into %j and back', async (of, sqlType, values) => {
    if (inNode) vi.stubEnv('TZ', 'America/New_York') // whose clocks skip and repeat two of the timestamps
    onTestFinished(() => void vi.unstubAllEnvs())
    const db = await holding(sqlType, [...values, null])
    expect((await stored(db)).map(shown)).toEqual([...values, null].map(shown))
    expect((await (await db.meta()).tableRow('t')).col('v').of).toBe(of)
    if (sqlType.mysql === 'float') return
    for (const [n, v] of values.entries()) expect(await column(db, 'select n from t where v = @v', { v })).toEqual([n])
  })

  test('a timestamp keeps its instant, also from a Date', async () => {
    const paris = DateTime.fromStr('2024-06-01T12:00:00+02:00 Paris')
    const db = await holding({ mysql: 'datetime', other: 'timestamp' }, [
      paris,
      new Date(paris.toMillis()),
      '9999-12-31 00:00:00',
    ])
    expect((await stored(db)).map(String)).toEqual([
      '2024-06-01T10:00:00Z UTC',
      '2024-06-01T10:00:00Z UTC',
      '9999-12-31T00:00:00Z UTC',
    ])
    await db.sql('update t set v = current_timestamp').execute()
    expect(Math.abs((await stored(db))[0].toMillis() - Date.now())).toBeLessThan(60_000)
  })

  test('nanoseconds are kept by SQLite, and cut by a server', async () => {
    const db = await holding('time(6)', [PlainTime.fromStr('23:59:59.999999999')])
    expect(String(await stored(db))).toBe(syntax === 'sqlite' ? '23:59:59.999999999' : '23:59:59.999999')
  })

  test('bytes may be a view, and whole numbers stay whole in text', async () => {
    const bytes = await holding({ postgres: 'bytea', other: 'blob' }, [new Uint8Array([1, 2, 3]).subarray(1)])
    expect((await stored(bytes))[0].toHex()).toBe('0203')
    expect(await stored(await holding('varchar(20)', [3e9, 5]))).toEqual(['3000000000', '5'])
  })

  test('NaN and infinity are kept or refused', async () => {
    const values = [NaN, Infinity, -Infinity]
    if (syntax === 'mysql') await expect(holding('double', values)).rejects.toThrow('cannot hold the number NaN')
    else expect(await stored(await holding('double precision', values))).toEqual(values)
  })

  test('what fits no type is given as text', async () => {
    const [sqlType, text] = { sqlite: ['date', 'soon'], postgres: ['date', 'infinity'], mysql: ['time', '838:59:59'] }[
      syntax
    ]
    expect(await stored(await holding(sqlType, [text]))).toEqual([text])
    expect(await stored(await holding('json', ['[9007199254740993]']))).toEqual(['[9007199254740993]'])
  })

  test('any float, integer and decimal comes back', async () => {
    const sample = (arbitrary) => fc.sample(arbitrary, 300)
    const floats = sample(fc.double({ noNaN: true, noDefaultInfinity: true })).map((value) => value + 0)
    expect(await stored(await holding('double precision', floats))).toEqual(floats)
    const ints = sample(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n))
    expect((await stored(await holding('bigint', ints))).map(BigInt)).toEqual(ints)
    const decimals = ints.map((int, i) => new Decimal(`${int >> BigInt(i % 60)}e-${i % 20}`))
    expect((await stored(await holding('decimal(50, 20)', decimals))).map(shown)).toEqual(decimals.map(shown))
  })

  test('types survive aliases, subqueries, views and returning', async () => {
    const db = await holding('date', [PlainDate.fromStr('2024-01-31')])
    await db.sql('create view w as select v as day from t').execute()
    const queries = ['select * from w', 'select x from (select v as x from t where n = @n) s']
    if ((await db.meta()).productName !== 'MySQL') queries.push('delete from t where n = @n returning v')
    for (const sql of queries) expect((await column(db, sql, { n: 0 }))[0]).toBeInstanceOf(PlainDate)
  })
})
