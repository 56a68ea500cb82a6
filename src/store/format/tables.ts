import type { Dialect } from '../../sql/drivers/dialect.js'
import { ArgErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'

/** The version of the stored format, which docs/store-format.md describes. */
export const formatVersion = 1

/** Each limit keeps an index entry within what every database allows. */
export const longestId = 1000
export const longestName = 255
export const longestTerm = 512

/** The names of a store's tables and of its view. They need no quotes. */
export interface Tables {
  readonly format: string
  readonly recs: string
  readonly tags: string
  readonly readings: string
  readonly history: string
}

export function tablesOf(prefix = 'store_'): Tables {
  if (typeof prefix !== 'string' || !/^([a-z_]\w{0,39})?$/i.test(prefix)) {
    throw new ArgErr(`Invalid prefix ${quoteInput(String(prefix))}: use up to 40 letters, digits and _, no digit first`)
  }
  return {
    format: `${prefix}format`,
    recs: `${prefix}recs`,
    tags: `${prefix}tags`,
    readings: `${prefix}readings`,
    history: `${prefix}history`,
  }
}

interface Spelling {
  /** A type of ASCII text that is ordered by its bytes. */
  ascii(length: number): string
  readonly text: string
  /** What follows the columns of a table, and of one that is to be kept in the order of its key. */
  readonly table: string
  readonly keyedTable: string
  /** What follows `term` in its index, where the rest of the primary key does not by itself. */
  readonly afterTerm: string
  readonly createView: string
  /** A reading's instant in UTC, and its date and time in its point's zone. */
  readonly ts: string
  readonly localDate: string
  readonly localTime: string
}

const sqliteFraction = "rtrim(rtrim(printf('.%09d', nano), '0'), '.')"
const postgresTime = (sec: string) =>
  `(timestamp '1970-01-01' + (${sec}) * interval '1 second' + nano / 1000 * interval '1 microsecond')`
const mysqlTime = (sec: string) =>
  `(cast('1970-01-01' as datetime(6)) + interval (${sec}) second + interval (nano div 1000) microsecond)`

/** With the collation of `writeGrid`, since MySQL compares no two different ones. */
function mysqlTable(productName: string): string {
  const collation = productName === 'MariaDB' ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin'
  return `engine InnoDB row_format dynamic character set utf8mb4 collate ${collation}`
}

function spellingOf({ syntax, productName }: Dialect): Spelling {
  switch (syntax) {
    case 'sqlite':
      return {
        ascii: () => 'text',
        text: 'text',
        table: '',
        keyedTable: 'without rowid',
        afterTerm: '',
        createView: 'create view',
        ts: `datetime(sec, 'unixepoch') || ${sqliteFraction}`,
        localDate: "date(sec + utc_offset, 'unixepoch')",
        localTime: `time(sec + utc_offset, 'unixepoch') || ${sqliteFraction}`,
      }
    case 'postgres':
      return {
        ascii: () => 'text collate "C"',
        text: 'text',
        table: '',
        keyedTable: '',
        afterTerm: ', rec',
        createView: 'create view',
        ts: `${postgresTime('sec')} at time zone 'UTC'`,
        localDate: `${postgresTime('sec + utc_offset')}::date`,
        localTime: `${postgresTime('sec + utc_offset')}::time`,
      }
    case 'mysql':
      return {
        ascii: (length) => `varchar(${length}) character set ascii collate ascii_bin`,
        text: 'longtext',
        table: mysqlTable(productName),
        keyedTable: mysqlTable(productName),
        afterTerm: '',
        createView: 'create or replace sql security invoker view',
        ts: mysqlTime('sec'),
        localDate: `date${mysqlTime('sec + utc_offset')}`,
        localTime: `time${mysqlTime('sec + utc_offset')}`,
      }
  }
}

/** The statements that make an empty store. On MySQL, where each commits, they can be run again after a break. */
export function definitionsOf({ format, recs, tags, readings, history }: Tables, dialect: Dialect): string[] {
  const { ascii, text, table, keyedTable, afterTerm, createView, ts, localDate, localTime } = spellingOf(dialect)
  const isMysql = dialect.syntax === 'mysql'
  return [
    `create table if not exists ${format} (version integer primary key, last_rec integer not null) ${table}`,
    `create table if not exists ${recs} (rec integer primary key, id ${ascii(longestId)} not null unique, dis ${text},
      tz ${text}, zinc ${text} not null, source ${text}, sync_filter ${text}, copied ${text},
      asked ${text}) ${table}`,
    `create table if not exists ${tags} (rec integer not null, name ${ascii(longestName)} not null,
      pos integer not null, term ${ascii(longestTerm)} not null, ref ${ascii(longestId)},
      primary key (rec, name, pos)${isMysql ? ', index (term)' : ''}) ${keyedTable}`,
    ...(isMysql ? [] : [`create index ${tags}_term on ${tags} (term${afterTerm})`]),
    `create table if not exists ${readings} (rec integer not null, nano integer not null, sec bigint not null,
      val double precision, utc_offset integer not null, unit ${text}, kind ${ascii(8)}, txt ${text},
      primary key (rec, sec, nano)) ${keyedTable}`,
    `${createView} ${history} as select r.rec, id, dis, ${ts} as ts, sec, tz, ${localDate} as local_date,
      ${localTime} as local_time, coalesce(kind, 'number') as kind, val, unit, txt
      from ${readings} h join ${recs} r on r.rec = h.rec`,
  ]
}
