import fc from 'fast-check'
import { Dict, Grid, Marker, Num, Ref } from 'fanlight/haystack'
import { SqlConn, SqlErr } from 'fanlight/sql'
import { ArgErr } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'
import { column, databases, keyColumn } from './databases.js'

const novels = [
  { title: 'David Copperfield', author: 'Charles Dickens', year: 1850 },
  { title: 'Hard Times', author: 'Charles Dickens', year: 1854 },
  { title: 'The Jungle Book', author: 'Rudyard Kipling', year: 1894 },
]
const addBook = 'insert into books (title, author, year) values (@title, @author, @year)'

describe.each(databases)('statements on $name', ({ open, syntax }) => {
  async function library(books = novels) {
    const db = await open()
    await db
      .sql(`create table books (${keyColumn[syntax]}, title varchar(99) unique, author text, year integer)`)
      .execute()
    await db.sql(addBook).executeBatch(books)
    return db
  }
  const shelf = (count) => Array.from({ length: count }, (_, year) => ({ title: `#${year}`, author: null, year }))

  test('a prepared statement runs many times, and gives counts and keys', async () => {
    const db = await library([])
    const add = await db.sql(addBook).prepare()
    for (const [i, book] of novels.entries()) expect(await add.execute(book)).toEqual({ count: 1, keys: [i + 1] })
    expect(await db.sql("insert into books (title) values ('a'), ('b')").execute()).toMatchObject({ count: 2 })
    expect(await db.sql('update books set year = year where year > @year').execute({ year: 1850 })).toEqual({
      count: 2,
      keys: [],
    })
    expect(await db.sql('delete from books where year < 0').execute()).toEqual({ count: 0, keys: [] })
    expect(await db.sql('create index years on books (year)').execute()).toEqual({ count: 0, keys: [] })
    await expect(db.sql('select nothing from nowhere').prepare()).rejects.toThrow(SqlErr)
  })

  test('a statement may return its own keys and rows', async () => {
    const db = await library()
    if ((await db.meta()).productName === 'MySQL') return
    expect(await db.sql('delete from books where year = 1854 returning title').execute()).toEqual({
      count: 1,
      keys: ['Hard Times'],
    })
    expect(await column(db, "insert into books (title) values ('a') returning title")).toEqual(['a'])
  })

  test('rows and columns are found by name, in any case', async () => {
    const db = await library()
    const rows = await db
      .sql('select title, year from books where author = @author and year > @year order by id')
      .query({ author: 'Charles Dickens', year: 0 })
    const year = rows[0].col('YEAR')
    expect(year).toMatchObject({ index: 1, name: 'year', of: 'Int', sqlType: expect.stringMatching(/int/i) })
    expect(rows.map((row) => row.get(year))).toEqual([1850, 1854])
    expect(rows[0].col('nope', false)).toBeNull()
    expect(() => rows[0].get('nope')).toThrow('Unknown column "nope": the result has title, year')
    rows[1].set('year', 1)
    expect([JSON.stringify(rows[1]), String(rows[1])]).toEqual(['{"title":"Hard Times","year":1}', 'Hard Times, 1'])
    const [odd] = await db.sql('select 1 as __proto__').query()
    expect(Object.entries(odd.toObject())).toEqual([['__proto__', 1]])
  })

  test('each row of a long result has its own cells', async () => {
    const rows = await (await library(shelf(40))).sql('select title, author, year from books order by id').query()
    rows[17].set('author', 'x')
    expect(rows.map(String)).toEqual(shelf(40).map(({ year }) => `#${year}, ${year === 17 ? 'x' : null}, ${year}`))
  })

  test("rows become instances of the caller's class", async () => {
    class Book {
      title = ''
      firstYear = 0
    }
    const db = await library()
    const [book] = await db.sql('select title, year as firstYear from books order by id').queryAs(Book)
    expect(book).toStrictEqual(Object.assign(new Book(), { title: 'David Copperfield', firstYear: 1850 }))
    await expect(db.sql('select author from books').queryAs(Book)).rejects.toThrow('no field for the column "author"')
  })

  test('a batch gives every key, and keeps all of its rows or none', async () => {
    const db = await library([])
    const { count, keys } = await db.sql(addBook).executeBatch(shelf(2500))
    expect([count, keys]).toEqual([2500, await column(db, 'select id from books order by year')])
    await expect(db.sql(addBook).executeBatch([...novels, novels[0]])).rejects.toThrow(SqlErr)
    await expect(db.sql(addBook).executeBatch([novels[0], { title: 'x' }])).rejects.toThrow('@author')
    const moved = await db.sql('update books set year = -1 where year = @year').executeBatch(shelf(30))
    expect([moved.count, await column(db, 'select count(*) from books')]).toEqual([30, [2500]])
    expect(await db.sql(addBook).executeBatch([])).toEqual({ count: 0, keys: [] })
  })

  test('keys are right whether they are given, left out or mixed', async () => {
    const db = await library([])
    const add = db.sql('insert into books (title, id) values (@title, @id)')
    const keysOf = async (...ids) => (await add.executeBatch(ids.map((id) => ({ id, title: null })))).keys
    expect(await keysOf(70, 50)).toEqual([70, 50])
    if (syntax === 'postgres') return
    expect(await keysOf(null, 90, null)).toEqual([71, 90, 91])
    const steps = {
      mysql: 'set auto_increment_increment = 10',
      sqlite:
        'create trigger gaps after insert on books when new.title > 0 begin insert into books (id) values (new.id + 9); end',
    }
    await db.sql(steps[syntax]).execute()
    const { keys } = await db.sql(addBook).executeBatch(shelf(5))
    expect(keys).toEqual(await column(db, 'select id from books where year >= 0 order by year'))
    expect(keys[1] - keys[0]).toBe(10)
  })

  test('queryEach and for await see every row, and may stop or use the connection', async () => {
    const db = await library(shelf(2500))
    const all = db.sql('select year from books order by year')
    let sum = 0
    await all.queryEach(async (row) => (sum += row.get('year')))
    expect(sum).toBe((2499 * 2500) / 2)
    for await (const row of all) if (row.get('year') === 1200) break
    await expect(all.queryEach(() => Promise.reject(new Error('stop')))).rejects.toThrow('stop')
    let seen = 0
    for await (const row of db.sql('select id from books where year >= @from').iterate({ from: 100 })) {
      if (seen++ % 1000 === 0) await db.sql('delete from books where id = @id').execute(row)
    }
    expect([seen, await column(db, 'select count(*) from books')]).toEqual([2400, [2497]])
  })

  test('a reader is told when its connection closes under it', async () => {
    const db = await library(shelf(2500))
    await expect(db.sql('select * from books').queryEach(() => db.close())).rejects.toThrow('before all rows were read')
  })

  test('limit holds for every way of reading', async () => {
    const db = await library(shelf(1500))
    const all = db.sql('select year from books order by year')
    for (const limit of [0, 2, 1200, 2000]) {
      all.limit = limit
      let seen = 0
      await all.queryEach(() => seen++)
      expect([(await all.query()).length, (await all.queryGrid()).size, seen]).toEqual(
        Array(3).fill(Math.min(limit, 1500)),
      )
    }
    expect(await column(db, 'select year from books order by year limit @n', { n: 2 })).toEqual([0, 1])
    expect(() => (all.limit = -1)).toThrow(ArgErr)
  })

  test('parameters come from objects, Maps, Dicts and grids, and are read at the call', async () => {
    const db = await library([])
    const params = { title: 'a', author: new Ref('x', 'X'), year: new Num(3, 'yr') }
    const first = db.sql(addBook).execute(params)
    params.title = 'b'
    await Promise.all([first, db.sql(addBook).execute(new Map(Object.entries(params)))])
    await db.sql(addBook).execute(new Dict({ title: 'c', year: Marker.val }))
    await db.sql(addBook).executeBatch(Grid.from([{ title: 'd' }]))
    const rows = await db.sql('select title, author, year from books order by id').query()
    expect(rows.map(String)).toEqual(['a, x, 3', 'b, x, 3', 'c, null, 1', 'd, null, null'])
    const optional = 'select count(*) from books where @year is null or year = @year'
    expect([...(await column(db, optional, { year: null })), ...(await column(db, optional, { year: 1 }))]).toEqual([
      4, 1,
    ])
  })

  test('a missing or unusable parameter is named', async () => {
    const db = await open()
    for (const name of ['wanted', 'constructor', '__proto__']) {
      await expect(db.sql(`select @${name}`).query({})).rejects.toThrow(`Missing parameter @${name}`)
    }
    for (const bad of [[1], {}, new Date(NaN), '\ud800']) {
      await expect(db.sql('select @bad').query({ bad })).rejects.toThrow(/^The parameter @bad/)
    }
    await expect(db.sql(`select ${syntax === 'postgres' ? '$1' : '?'}`).query()).rejects.toThrow('as in @name')
    await expect(db.sql(' -- nothing').execute()).rejects.toThrow('no statement')
  })

  test('@name is no parameter in strings, quoted names and comments', async () => {
    const db = await open()
    const [row] = await db.sql(`select 'it''s @a' as "@b", /* @c ' */ @d as d -- @e`).query({ d: "'; drop table x" })
    expect(row.toObject()).toEqual({ '@b': "it's @a", d: "'; drop table x" })
    const own = {
      sqlite: [['select @x as [@a]'], ['select @x as `@a`']],
      postgres: [
        ['select $$@a$$ || $q$ $$ @b $q$ || @x', '@a $$ @b x'],
        ["select E'\\'@a' || @x::text /* /* @b */ @c */", "'@ax"],
        [
          "select @x where array[1] <@ array[1] and array[1]@>array[1] and @ -1 = 1 and 'a'::tsvector@@to_tsquery('simple', 'a')",
        ],
        ['select @x from (select array[1] a, array[1] b, 1 n) t where a<@b and n<@two'],
      ],
      mysql: [
        ["select concat('\\'@a', @x) # @b", "'@ax"],
        ['select @x from dual where @@autocommit = 1 and \\@unset is null'],
      ],
    }
    for (const [sql, expected = 'x'] of own[syntax])
      expect(await column(db, sql, { x: 'x', two: 2 })).toEqual([expected])
  })

  test('any text stays text, as a value and in a literal', async () => {
    const db = await open()
    const pieces = fc.constantFrom("'", '"', '`', '@a', '--', '/*', '*/', '$$', '?', ';', '\n', '[', '#', 'é', '\\')
    const staysText = async (text) => {
      const literal = (syntax === 'mysql' ? text.replaceAll('\\', '\\\\') : text).replaceAll("'", "''")
      const [row] = await db.sql(`select '${literal}' as a, @text as b`).query({ text })
      expect(row.toObject()).toEqual({ a: text, b: text })
    }
    await fc.assert(fc.asyncProperty(fc.string({ unit: pieces }), staysText))
  })

  test('a script runs all of its statements, and a query only one', async () => {
    const db = await library()
    expect((await db.sql("delete from books where year = 1850; update books set author = ';';").execute()).count).toBe(
      3,
    )
    await expect(db.sql('select 1; delete from books').query()).rejects.toThrow('one statement')
    await expect(db.sql('select @a; delete from books').execute({ a: 1 })).rejects.toThrow('cannot have parameters')
    expect(await column(db, 'select author from books')).toEqual([';', ';'])
  })

  test.runIf(syntax === 'sqlite')('a trigger is one statement, and foreign keys hold', async () => {
    const db = await library()
    await db
      .sql(
        `create table log (book references books (id));
        create trigger logs after insert on books begin
          insert into log values (case when 1 then new.id end); insert into log values (1);
        end;
        insert into books (title) values ('x')`,
      )
      .execute()
    expect(await column(db, 'select * from log')).toEqual([4, 1])
    await expect(db.sql('insert into log values (99)').execute()).rejects.toMatchObject({
      code: 'SQLITE_CONSTRAINT_FOREIGNKEY',
    })
  })

  test('a statement follows a change of its table', async () => {
    const db = await library()
    const all = await db.sql('select * from books').prepare()
    await all.query()
    await db.sql("drop table books; create table books (day date); insert into books values ('2024-01-31')").execute()
    expect((await all.query())[0].cols).toMatchObject([{ name: 'day', of: 'Date' }])
  })

  test("errors carry the database's code, and leave the connection usable", async () => {
    const db = await library()
    const code = { sqlite: 'SQLITE_CONSTRAINT_UNIQUE', postgres: '23505', mysql: 'ER_DUP_ENTRY' }[syntax]
    await expect(db.sql(addBook).execute(novels[0])).rejects.toMatchObject({ name: 'SqlErr', code })
    await expect(db.sql('selec 1').query()).rejects.toThrow(/syntax/)
    expect(await column(db, 'select count(*) from books')).toEqual([3])
    expect([await db.close(), db.isClosed, await db.close()]).toEqual([true, true, true])
    await expect(db.sql('select 1').query()).rejects.toThrow('closed')
  })

  test('meta describes the database and its tables', async () => {
    const meta = await (await library()).meta()
    expect(meta.productName).toMatch({ sqlite: /SQLite/, postgres: /PostgreSQL/, mysql: /MySQL|MariaDB/ }[syntax])
    expect(meta.productVersionStr.startsWith(String(meta.productVersion))).toBe(true)
    expect(meta.driverVersionStr.startsWith(String(meta.driverVersion))).toBe(true)
    expect([await meta.tables(), await meta.tableExists('Books'), await meta.tableExists('b')]).toEqual([
      ['books'],
      true,
      false,
    ])
    expect((await meta.tableRow('books')).cols.map(({ name, of }) => `${name} ${of}`)).toEqual([
      'id Int',
      'title Str',
      'author Str',
      'year Int',
    ])
    await expect(meta.tableRow('nope')).rejects.toThrow('Unknown table "nope"')
  })
})

test('a faulty URI is explained, and never repeated', async () => {
  for (const uri of [
    'oracle://u:secret@h/d',
    'postgres://u:secret/x@h/d',
    'mysql://u:secret#@h/d',
    'mysql:u:secret@h',
    'sqlite:',
    'secret',
  ]) {
    const error = await SqlConn.open(uri).catch((error) => error)
    expect(error).toBeInstanceOf(SqlErr)
    expect(`${error.stack} ${error.cause}`).not.toContain('secret')
  }
})
