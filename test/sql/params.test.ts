import { Ref } from 'fanlight/haystack'
import { DateTime, Decimal } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'
import { column, databases, keyColumn } from './databases.js'
import { select, zinc } from './zinc.js'

describe.each(databases)('lists on $name', ({ open }) => {
  const odd = `it's \\' "@x" ? é😀`
  async function withPoints() {
    const db = await open()
    const rows = ['1,@a,2024-01-01T00:00:00Z', '2,@b,2024-01-02T00:00:00.5Z', '3,@c,2024-01-03T00:00:00Z']
    await db.writeGrid('t', zinc('n,id,ts', ...rows))
    await db.sql('update t set id = @odd where n = 3').execute({ odd })
    return db
  }
  const found = (db, where, params) => column(db, `select n from t where ${where} order by n`, params)

  test('a list fills in (@name), also when it is empty or used twice', async () => {
    const db = await withPoints()
    expect(await found(db, 'id in (@ids) and n > @n', { ids: [new Ref('a'), 'b', odd], n: 1 })).toEqual([2, 3])
    expect(await found(db, 'n in (@ns) or n + 1 in (@ns)', { ns: new Set([2]) })).toEqual([1, 2])
    expect(await found(db, 'n not in (@ns)', { ns: [1, 3] })).toEqual([2])
    expect(await found(db, 'n in (@ns)', { ns: 2 })).toEqual([2])
    expect(await found(db, 'n in (@ns) or ts in (@ns)', { ns: [] })).toEqual([])
    expect(await found(db, 'id NOT IN ( @ids ) and n < 3', { ids: [] })).toEqual([1, 2])
    expect(await select(db, 'select id from t where n in (@ns)', { ns: [2, 1] })).toEqual(['id', '@a', '@b'])
    const removal = await db.sql('delete from t where n in (@ns)').prepare()
    expect((await removal.executeBatch([{ ns: [1] }, { ns: [] }, { ns: [1, 2, 3] }])).count).toBe(3)
  })

  test('a list may be longer than the limit on placeholders', async () => {
    const db = await withPoints()
    const ids = [...Array.from({ length: 70_000 }, (_, i) => `p${i}`), odd, 'b']
    const params = { ids, ns: [3, 2, 0.5], times: [DateTime.fromStr('2024-01-02T01:00:00.5+01:00 Paris')] }
    expect(await found(db, 'id in (@ids) and n in (@ns) and (n = 3 or ts in (@times))', params)).toEqual([2, 3])
  })

  test('a list in another place, and a faulty item, are named', async () => {
    const db = await withPoints()
    await expect(found(db, 'n = @ns', { ns: [1] })).rejects.toThrow('@ns is a list')
    await expect(found(db, 'n in (@ns)', { ns: [1, {}] })).rejects.toThrow('@ns[1]')
  })
})

describe.each(databases)('exact numbers on $name', ({ open, syntax }) => {
  const long = new Decimal('12345678901234567890.123456789')
  async function withTable() {
    const db = await open()
    await db.sql('create table t (n bigint, d decimal(40, 10), s varchar(40), f float8)').execute()
    return db
  }

  test('a parameter rounds no BIGINT or DECIMAL in a sum', async () => {
    const db = await withTable()
    await db.sql('insert into t (n, d) values (@n, @long)').execute({ n: 2n ** 53n + 1n, long })
    for (const by of [2, 2n, new Decimal(2)]) {
      expect(String(await column(db, 'select n + @by from t', { by }))).toBe('9007199254740995')
    }
    await db.sql('update t set n = n + @by').execute({ by: 2n ** 53n + 1n })
    expect(await column(db, 'select n from t')).toEqual([2n ** 54n + 2n])
    if (syntax === 'sqlite') return
    for (const by of [0.01, new Decimal('0.01')]) {
      expect(String(await column(db, 'select d + @by from t', { by }))).toBe('12345678901234567890.133456789')
    }
    await db.sql('update t set d = d * @by, f = 1').execute({ by: 0.5 })
    expect(String(await column(db, 'select d from t'))).toBe('6172839450617283945.0617283945')
    expect(await column(db, 'select f / @by from t', { by: 3 })).toEqual([1 / 3])
  })

  test('a number goes into text with all of its digits', async () => {
    const db = await withTable()
    const values = [1e15, -9e15, 2n ** 62n, long, new Decimal('0.000001')]
    await db.sql('insert into t (n, s) values (@n, @s)').executeBatch(values.map((s, n) => ({ n, s })))
    expect(await column(db, 'select s from t order by n')).toEqual(values.map(String))
    expect(await column(db, 'select n from t where s = @text', { text: String(long) })).toEqual([3])
    await db.sql('update t set s = @long where n = 0').execute({ long })
    if (syntax === 'sqlite') expect(await column(db, 'select n from t where t.s = @long', { long })).toEqual([0, 3])
  })

  test.runIf(syntax === 'sqlite')('a long Decimal is never read as bytes', async () => {
    const db = await withTable()
    await db.sql('alter table t add column untyped').execute()
    await db.sql('insert into t values (@long, @long, coalesce(@long, 0), @long, @long)').execute({ long })
    const [row] = await db.sql('select *, @long as alone from t').query({ long })
    expect(Object.values(row.toObject())).toEqual([long, long, String(long), long, String(long), String(long)])
  })

  test('each row of one insert gives its own key', async () => {
    const db = await open()
    await db.sql(`create table t (${keyColumn[syntax]}, v integer unique)`).execute()
    const keysOf = async (sql, params?) => (await db.sql(sql).execute(params)).keys
    expect(await keysOf('insert into t (id) values (10), (20), (30)')).toEqual([10, 20, 30])
    expect(await keysOf('insert into t values (@a, 1), (@b, @a), (-5, 2)', { a: 60, b: 40 })).toEqual([60, 40, -5])
    const copied = await keysOf('insert into t (id) select id + 100 from t where id in (10, 30) order by id')
    expect(copied).toEqual((await db.meta()).productName === 'MySQL' ? [] : [110, 130])
    if (syntax !== 'mysql') return
    await expect(keysOf('insert into t (id) values (null), (10)')).rejects.toMatchObject({ code: 'ER_DUP_ENTRY' })
    const added = await keysOf('insert ignore into t (v) values (7), (1), (8)')
    expect(added).toEqual(await column(db, 'select id from t where v in (7, 8) order by v'))
    expect(await column(db, 'select count(*) from t')).toEqual([10])
  })

  test.skipIf(syntax === 'sqlite')("parameters are found under the server's own rule for backslashes", async () => {
    const db = await open()
    const statement = db.sql("select concat('a\\', @x, 'b', '--')")
    const result = async () => (await statement.query({ x: 'X' })).map(String)
    if (syntax === 'postgres') {
      await db.sql('set standard_conforming_strings = off').execute()
      return expect(await column(db, "select 'a\\'' || @x", { x: 'X' })).toEqual(["a'X"])
    }
    await db.sql("set sql_mode = 'NO_BACKSLASH_ESCAPES'").execute()
    expect(await result()).toEqual(['a\\Xb--'])
    await db.sql("set sql_mode = 'ANSI_QUOTES'").execute()
    expect(await column(db, `select @x as "a\\", @y`, { x: 'X', y: 1 })).toEqual(['X'])
  })
})
