import { Grid, Num } from 'fanlight/haystack'
import { describe, expect, test } from 'vitest'
import { databases } from './databases.js'
import { select, zinc } from './zinc.js'

const [kw, degF] = [(val) => new Num(val, 'kW'), (val) => new Num(val, '°F')]

describe.each(databases)('units of parameters on $name', ({ open, syntax }) => {
  async function withPoints() {
    const db = await open()
    await db.writeGrid('t', zinc('n,curVal,area,ratio', '1,70°F,5m²,1', '2,5kW,6m²,2', '3,"off",7m²,3'))
    return db
  }
  const curVals = async (db) => (await select(db, 'select curVal from t order by n')).slice(1).join(' ')

  test('an insert into a mixed column keeps them', async () => {
    const db = await withPoints()
    const add = db.sql('insert into t (curVal, n) values (@v, @n)')
    await add.execute({ v: kw(6), n: 4 })
    await add.executeBatch([degF(71), kw(7), new Num(1, 'm'), null].map((v, i) => ({ v, n: 5 + i })))
    await db.sql('insert into t (n, curVal) values (9, @a), (10, @b)').execute({ a: degF(1), b: kw(2) })
    await db.sql('insert into t (n, curVal) select 11, @v from t where area > @v and n = 3').execute({ v: kw(3) })
    expect(await curVals(db)).toBe('70°F 5kW "off" 6kW 71°F 7kW 1m N 1°F 2kW 3kW')
  })

  test("an update replaces the cell's unit, and a plain number keeps it", async () => {
    const db = await withPoints()
    const set = db.sql('update t set curVal = @v, ratio = 0 where n = @n')
    await set.executeBatch([kw(6), degF(60), kw(8)].map((v, i) => ({ v, n: i + 1 })))
    await set.execute({ v: 9, n: 1 })
    expect(await curVals(db)).toBe('9kW 60°F 8kW')
  })

  test("the database's own upsert keeps them", async () => {
    const db = await withPoints()
    await db.sql('create unique index byN on t (n)').execute()
    const onConflict =
      syntax === 'mysql'
        ? 'on duplicate key update curVal = values(curVal)'
        : 'on conflict (n) do update set curVal = excluded.curVal'
    const put = db.sql(`insert into t (n, curVal) values (@n, @v) ${onConflict}`)
    await put.executeBatch([kw(1), degF(2)].map((v, i) => ({ v, n: i + 1 })))
    expect(await curVals(db)).toBe('1kW 2°F "off"')
  })

  test('a statement that would lose one is refused', async () => {
    const db = await withPoints()
    for (const sql of [
      'insert into t (n, area) values (4, @v)',
      'update t set ratio = @v',
      'update t set area = area + @v',
      'update t set curVal = coalesce(@v, 0)',
      'update t set curVal = @v, curVal$detail = null',
      'insert into t (area) select * from (select @v) s',
      'insert into t values (4, @v, 1, 1, null)',
    ]) {
      await expect(db.sql(sql).execute({ v: kw(6) }), sql).rejects.toThrow('@v is 6kW, and this statement would lose')
    }
    const harmless = 'update t set area = area + @more, ratio = ratio * @hours where curVal > @limit'
    await db.sql(harmless).execute({ more: new Num(1, 'm²'), hours: new Num(2, 'hr'), limit: degF(60) })
    expect(await select(db, 'select area, ratio from t where n = 1')).toEqual(['area,ratio', '6m²,2'])
  })

  test('a cell that was NaN or infinite takes the unit that it is given', async () => {
    const db = await open()
    const odd = [Num.nan, kw(NaN), kw(Infinity), Num.nan]
    const rows = odd.map((curVal, n) => ({ n, curVal, temp: Num.nan }))
    await db.writeGrid('t', Grid.from([{ n: -1, curVal: degF(70), temp: degF(70) }, ...rows]))
    const set = db.sql('update t set curVal = @v, temp = coalesce(@t, temp) where n = @n')
    await set.executeBatch([degF(1), degF(2), 3, kw(4)].map((v, n) => ({ v, n, t: n % 2 ? degF(n) : n })))
    expect(await curVals(db)).toBe('70°F 1°F 2°F 3kW 4kW')
    expect(await select(db, 'select temp from t where n >= 0 order by n')).toEqual(['temp', '0°F', '1°F', '2°F', '3°F'])
  })
})

/**
 * Statements that put a parameter in the column `#` of the row 2 or 3, by the databases that have their form. `@v` is
 * 6kW. Those that are `direct` can keep it in a mixed column.
 */
const forms = {
  direct: {
    'sqlite postgres mysql': [
      'update t set # = (@v) where n = 2',
      'update t set # = cast(@v as float) where n = 2',
      'insert into t (#, n) select @v as x, 3 from own group by 2',
      'insert into t (n, #) select distinct 3, cast(@v as float)',
      'insert into t (n, #) select 4, 1 + 0e0 union all select 3, @v',
      'insert into t (n, flag, #) select s.*, @v from (select 3 as a, true as b) s',
      'insert into t (n, #) with s as (select 3 as k) select k, @v from s',
    ],
    'sqlite postgres': [
      'update t as a set # = @v from own where a.n = own.k',
      'with s as (select 2 as k) update t set # = @v where n in (select k from s)',
      'with s as (select 3 as k) insert into t (n, #) select k, @v from s',
      'update t set (flag, #) = (true, @v) where n = 2',
      'update t set (#, flag) = (select cast(@v as float), true) where n = 2',
      'insert into t (n) values (2) on conflict (n) do update set # = @v',
      'insert into t (n, #) values (2, @v) on conflict (n) do update set (flag, #) = (true, excluded.#)',
    ],
    'postgres mysql': ['insert into t (n, #) (select 3, @v)'],
    sqlite: [
      "update 't' set '#' = @v where n = 2",
      'insert or replace into t (n, #) values (2, @v)',
      'update or ignore main.t set # = @v where n = 2',
    ],
    'sqlite mysql': ['replace into t (n, #) values (2, @v)'],
    postgres: [
      'with x as (insert into t (n, #) values (3, @v) returning n) select * from x',
      'with x as materialized (update t set # = @v where n = 2) insert into own values (5, @v)',
      'with x (k) as (delete from own returning k) update only t set # = @v::float8 from x where n = k',
      'update t set (flag, #) = row(true, @v) where n = 2',
      'merge into t using own on n = k when matched then update set # = @v',
      'merge into t a using own on n = k + 1 when matched then delete when not matched then insert (n, #) values (3, @v)',
      'explain analyze update t set # = @v where n = 2',
    ],
    mysql: [
      'update own join t on n = k set # = @v',
      'update own o, t as b set o.x = @v, b.# = @v where b.n = o.k',
      'update (own left join t use index (byN) on n = k) set t.# := @v',
      'update t a join t b on b.n = a.n + 1 set b.# = @v',
      'update ((select 2 k) s join t on n = k) set # = @v',
      'insert t set n = 3, # = @v',
      'insert into t set n = 2, # = @v on duplicate key update # = values(#)',
      'insert into t (n) value (2) on duplicate key update # = @v',
    ],
  },
  indirect: {
    'sqlite postgres mysql': [
      'insert into t (n, #) select * from (select 3 as a, cast(@v as float) as b) s',
      'insert into t (n, temp, #) select a, c, b from (select 3 a, cast(@v as float) b, cast(@f as float) c) s',
      'insert into t (n, #) with s (a, b) as (select 3, cast(@v as float)), r as (select * from s) select * from r',
      'insert into t (n, #) select 3, y from (select x as y from (select 0e0 x union select @v) a) b where y > 0',
      'update t set # = (select max(x) from (select cast(@v as float) x) s) where n = 2',
      'update t set # = case when temp > @f then 0e0 else @v end where n = 2',
    ],
    'sqlite postgres': [
      'update t set # = s.b, temp = s.c from (select cast(@v as float) b, cast(@f as float) c) s where n = 2',
      'update t set # = column2 from (values (2, cast(@v as float))) s where n = column1',
      'with s (k, b) as (values (2, cast(@v as float))) update t set # = (select b from s) where n = 2',
    ],
    sqlite: [
      'update t set # = value from json_each(json_array(@v)) where n = 2',
      'update t set # = iif(n is distinct from 1, @v, 0) where n = 2',
    ],
    postgres: [
      'update t set # = b, temp = c from (values (2, @v::float8, @f::float8)) as s (k, b, c) where n = k',
      'update t set # = (select distinct on (k) @v::float8 from own) where n = 2',
      'update t set # = b from unnest(array[@v::float8]) u (b) where n = 2',
      'with s as (select @v::float8 a) update t set # = b from s as r (b) where n = 2',
      'with s as (update own set x = @v returning *) insert into t (n, #) select 3, x from s',
      'merge into t using (select 2 k, @v::float8 b) s on n = k when matched then update set # = b',
    ],
    mysql: [
      'update own join t on n = k join (select @v b) s set # = s.b',
      'insert into t (n) select 2 from (select @v #) s on duplicate key update t.# = s.#',
    ],
  },
}

describe.each(databases)('a unit in each form of statement on $name', ({ name, open, syntax }) => {
  const formsOf = (bySyntax) => Object.keys(bySyntax).flatMap((key) => (key.includes(syntax) ? bySyntax[key] : []))
  const params = { v: kw(6), f: degF(99) }
  const written = zinc('n,mixed,power,temp,flag', '1,1°F,1kW,1°F,F', '2,2m,2kW,2°F,F')
  async function reset(db) {
    await db.writeGrid('t', written)
    await db.sql('create unique index byN on t (n)').execute()
    await db.sql('drop table if exists own').execute()
    await db.sql('create table own (k integer, x float8)').execute()
    await db.sql('insert into own values (2, 0)').execute()
  }
  /** What the cell reads as, or that the statement was refused. */
  async function outcome(db, form, column) {
    await reset(db)
    try {
      await db.sql(form.replaceAll('#', column)).execute(params)
    } catch (error) {
      return /^The parameter @v is 6kW, and this statement would lose/.test(error.message) ? 'refused' : error.message
    }
    return (await select(db, `select ${column} from t where ${column} = 6`)).slice(1).join()
  }
  async function outcomes(db, form) {
    const [mixed, power] = [await outcome(db, form, 'mixed'), await outcome(db, form, 'power')]
    return { mixed, power, temp: await outcome(db, form, 'temp') }
  }

  test.each(formsOf(forms.direct))('%s', async (form) => {
    expect(await outcomes(await open(), form)).toEqual({ mixed: '6kW', power: '6kW', temp: 'refused' })
  })

  test.each(formsOf(forms.indirect))('%s', async (form) => {
    expect(await outcomes(await open(), form)).toEqual({ mixed: 'refused', power: '6kW', temp: 'refused' })
  })

  test('a statement that loses no unit runs', async () => {
    const db = await open()
    const limit = '(select cast(@v as float) as lim) s'
    for (const sql of [
      'update t set flag = (power between @v and @v), temp = temp + 0 where power in (@v)',
      `update t set temp = (select t.temp from ${limit} where t.power < s.lim)`,
      syntax === 'mysql'
        ? `update t join ${limit} on power < lim set temp = temp + 0`
        : `update t set temp = temp + 0 from ${limit} where power < lim`,
      'insert into own select k, @v from own',
      "update t set mixed = @v, mixed$detail = 'unit:kW' where n = 2",
    ]) {
      await reset(db)
      await db.sql(sql).execute(params)
      expect(await select(db, 'select temp from t order by n'), sql).toEqual(['temp', '1°F', '2°F'])
    }
    expect(await select(db, 'select mixed from t where n = 2')).toEqual(['mixed', '6kW'])
  })

  test("a statement that is cut short gets the database's own error", async () => {
    const db = await open()
    await reset(db)
    const words = formsOf(forms.direct)
      .concat(formsOf(forms.indirect))
      .map((form) => form.split(/(?=[ (),])/))
    const cuts = words.flatMap((all) => all.map((_, end) => all.slice(0, end).join('')))
    for (const sql of new Set(cuts.filter((cut) => cut.includes('@v')))) {
      const run = db.sql(sql.replaceAll('#', 'mixed')).execute(params)
      expect(
        await run.then(
          () => 'SqlErr',
          ({ name }) => name,
        ),
        sql,
      ).toBe('SqlErr')
    }
  })

  test.runIf(name === 'MySQL 8')("the names of MySQL's new row are followed", async () => {
    const db = await open()
    const upsert = 'insert into t (n, #) values (2, @v) as new on duplicate key update # = new.#'
    expect(await outcomes(db, upsert)).toEqual({ mixed: '6kW', power: '6kW', temp: 'refused' })
    const renamed = 'insert into t (n, power) values (2, @v) as new (a, b) on duplicate key update # = b'
    expect(await outcomes(db, renamed)).toEqual({ mixed: 'refused', power: '6kW', temp: 'refused' })
  })

  test('a star whose columns are not known is refused', async () => {
    const db = await open()
    await reset(db)
    const insert = db.sql('insert into t (temp, power) select * from (select @v) a, (select 1) b')
    await expect(insert.execute(params)).rejects.toThrow('if it reached the column "temp", which is in °F: give it')
  })

  test.skipIf(syntax === 'sqlite')('a view is no way round', async () => {
    const db = await open()
    await reset(db)
    await db.sql('create view part as select n, mixed, power, temp as warmth from t').execute()
    for (const column of ['mixed', 'warmth']) {
      await expect(db.sql(`update part set ${column} = @v`).execute(params)).rejects.toThrow('would lose its unit')
    }
    await db.sql('update part set power = @v').execute(params)
    expect(await select(db, 'select mixed, power from t where n = 1')).toEqual(['mixed,power', '1°F,6kW'])
  })
})
