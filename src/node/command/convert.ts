import { gridFlatten } from '../../haystack/grid/combine.js'
import type { Grid } from '../../haystack/grid/grid.js'
import type { GridSource } from '../../haystack/formats/grid-stream.js'
import type { Source } from '../../haystack/source/source.js'
import { hisJoin } from '../../haystack/history/his-join.js'
import type { StoreReadAllOptions } from '../../store/options.js'
import { ArgErr } from '../../sys/errors.js'
import { Arg, Opt } from '../main/params.js'
import { defineCommand, type Flags } from './command.js'
import { naming, UsageErr } from './errors.js'
import { appended } from './input/appended.js'
import { pathsOf } from './input/bytes.js'
import { existingStore, isDatabase, storeParams, withExistingDatabase } from './input/database.js'
import { readBatches, readGrids } from './input/files.js'
import { readOptions, readParams } from './input/flags.js'
import { isServer, loginParams, withServer } from './input/server.js'
import { writeParams } from './output/formats.js'
import { outputOf } from './output/output.js'
import type { Progress } from './progress.js'
import { compute, followsRefs, keepCols, queryParams, readDefs, type Surroundings } from './query.js'

const about = `Reads building data, queries it, and writes it in another format or as a table.

  fanlight points.zinc --filter 'point and temp' --to csv
  fanlight log.csv --tz Berlin --axon 'data.hisRollup(timeAvg, 1day)' --out daily.xlsx
  fanlight https://example.com/api/demo/ --user ada --filter 'his and power' --range yesterday

Other commands, each with its own --help:
  fanlight inspect <file>            show how a CSV file or a sheet is read, and why
  fanlight check <input> --defs <f>  check the tags of records
  fanlight sync <server> <database>  copy records and histories into a database
  fanlight playground                serve the playground
  fanlight --version`

const params = {
  inputs: Arg.list('str', {
    help: "Files, - for standard input, a server's address, or a database such as sqlite:site.db",
  }),
  ...queryParams,
  ...writeParams,
  ...readParams,
  join: Opt.flag({ help: 'Join the histories of several files on time, rather than append their rows' }),
  whole: Opt.flag({ help: 'Read a long file into memory, so that all its rows count towards what is guessed' }),
  ...loginParams,
  ...storeParams,
}

type ConvertFlags = Flags<typeof params>

/** A writer takes headings and widths from its first batch, so that is made at least this long. */
const rowsInFirstBatch = 5000

async function* mapped(batches: AsyncIterable<Grid>, change: (batch: Grid) => Grid): AsyncGenerator<Grid> {
  let first: Grid | null = null
  let isFirstOut = false
  for await (const given of batches) {
    const batch = change(given)
    if (isFirstOut) yield batch
    else {
      first = first === null ? batch : batch.isEmpty ? first : gridFlatten([first, batch])
      isFirstOut = first.size >= rowsInFirstBatch
      if (isFirstOut) yield first
    }
  }
  if (!isFirstOut) yield first!
}

async function fromFiles(paths: readonly string[], flags: ConvertFlags, progress: Progress): Promise<GridSource> {
  const { filter, convertUnits, axon, sql } = flags
  if (flags.range !== null)
    throw new UsageErr("--range is for a server or a store; for a file, use --axon 'data.hisClip(…)'")
  const defs = await readDefs(flags.defs, progress)
  const select = (grid: Grid): Grid => (filter === null ? grid : grid.filter(filter, { defs, convertUnits }))
  const needsAllRows =
    flags.whole || flags.join || axon !== null || sql !== null || (filter !== null && followsRefs(filter))
  if (paths.length === 1 && !needsAllRows) {
    return mapped(readBatches(paths[0]!, readOptions(flags), progress), (batch) => keepCols(select(batch), flags.cols))
  }
  const grids = await readGrids(paths, readOptions(flags), progress)
  progress.update('Computing')
  return compute(select(flags.join ? hisJoin(grids) : appended(grids, progress)), flags, { defs, progress })
}

async function fromSource(source: Source, flags: ConvertFlags, { defs, progress }: Surroundings): Promise<Grid> {
  const surroundings = { source, defs, progress }
  const { filter, range, convertUnits } = flags
  if (filter === null) return compute(null, flags, surroundings)
  const storeOptions: StoreReadAllOptions = { defs, convertUnits }
  const recs = await source.readAll(filter, storeOptions)
  if (range === null) return compute(recs, flags, surroundings)
  const points = recs.filter('his')
  if (points.isEmpty)
    throw new ArgErr('No record that matches --filter has the tag his, so there is no history to read')
  const histories = await source.hisRead(points, range, { tz: flags.tz ?? undefined })
  return compute(histories, flags, surroundings)
}

async function fromServer(address: string, flags: ConvertFlags, progress: Progress): Promise<Grid> {
  if (flags.filter === null && flags.axon === null)
    throw new UsageErr('Say what to read from the server: set --filter or --axon')
  if (flags.convertUnits) throw new UsageErr('A server runs the filter itself, and knows no --convert-units')
  const defs = await readDefs(flags.defs, progress)
  return withServer(address, { flags, progress }, (client) => fromSource(client, flags, { defs, progress }))
}

async function fromDatabase(uri: string, flags: ConvertFlags, progress: Progress): Promise<Grid> {
  const { filter, axon, sql } = flags
  if (filter !== null || axon !== null) {
    const defs = await readDefs(flags.defs, progress)
    return withExistingDatabase(uri, async (db) =>
      fromSource(await existingStore(db, flags.prefix), flags, { defs, progress }),
    )
  }
  if (sql === null) throw new UsageErr('Say what to read from the database: set --filter, --axon or --sql')
  return keepCols(await withExistingDatabase(uri, (db) => naming('--sql', () => db.sql(sql).queryGrid())), flags.cols)
}

function read(flags: ConvertFlags, progress: Progress): Promise<GridSource> {
  const paths = pathsOf(flags.inputs)
  const address = paths.find((path) => isServer(path) || isDatabase(path))
  if (address === undefined) return fromFiles(paths, flags, progress)
  if (paths.length > 1) throw new UsageErr('A server or a database must be the only input')
  if (flags.filter === null && flags.range !== null) throw new UsageErr('--range needs --filter, to choose the points')
  return isServer(address) ? fromServer(address, flags, progress) : fromDatabase(address, flags, progress)
}

/** `fanlight`, without the name of another command. */
export const command = defineCommand({
  name: 'fanlight',
  about,
  params,
  async run(flags, progress) {
    const write = outputOf(flags, progress)
    await write(await read(flags, progress))
  },
})
