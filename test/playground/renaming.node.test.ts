import { expect, test } from 'vitest'
import { withNewName } from '../../playground/page/renaming.js'

const renamed = (language, text, to = 'plant') =>
  withNewName(
    { language, text, table: 'campus', server: null, zone: 'UTC' },
    { from: 'log', to, pointIds: new Set(['log.kw']) },
  )

// `#` stands where the table is meant.
test.each([
  ['sql', "select #.kw, 'log' from campus, # -- log"],
  ['sql', 'select a, b from (select * from main.#) s join # b using (ts)'],
  ['sql', 'update # set kw = 1'],
  ['sql', "select log(val), a is distinct from log from store_history where id = '#.kw'"],
  ['sql', 'select a, log from campus'],
  ['axon', 'log(2) + table( "#" ).size + readById(@#.kw)->log + @log.other // table("log")'],
  ['filter', 'id == @#.kw or dis == "log"'],
  ['js', "console.log(tables.#, tables['#'], tables?.#, new Ref('#.kw')) // tables.log"],
  ['js', '`${tables.#.size} rows`'],
])('%s: %s', (language, text) => {
  expect(renamed(language, text.replaceAll('#', 'log'))).toEqual({
    text: text.replaceAll('#', 'plant'),
    isInDoubt: false,
  })
})

test.each([
  ['sql', 'select log from log'],
  ['sql', 'with log as (select 1) select * from log'],
  ['sql', 'select * from log, campus plant'],
  ['sql', "select * from store_history where id like 'log.%'"],
  ['axon', '["log"].map(table)'],
  ['js', 'const { log } = tables'],
  ['js', 'const tables = { log: 1 }; tables.log'],
  ['js', "await db.sql('select * from log')"],
])('in doubt, %s: %s', (language, text) => {
  expect(renamed(language, text)).toEqual({ text, isInDoubt: true })
})

test('SQL takes the old name in any case and quotes, and a new name that is a keyword is quoted', () => {
  expect(renamed('sql', 'select LOG.a from "log"', 'order').text).toBe('select "order".a from "order"')
})
