import type { Defs } from '../../defs/defs.js'
import type { Grid } from '../../haystack/grid/grid.js'
import { Arg, Opt } from '../main/params.js'
import { defineCommand, type Flags } from './command.js'
import { UsageErr } from './errors.js'
import { appended } from './input/appended.js'
import { pathsOf } from './input/bytes.js'
import { existingStore, isDatabase, storeParams, withExistingDatabase } from './input/database.js'
import { readGrids } from './input/files.js'
import { readOptions, readParams } from './input/flags.js'
import { isServer, loginParams, withServer } from './input/server.js'
import { writeParams } from './output/formats.js'
import { outputOf } from './output/output.js'
import { counted, type Progress } from './progress.js'
import { readDefs } from './query.js'

const params = {
  inputs: Arg.list('str', { help: "Files of records, - for standard input, a server's address, or a store" }),
  defs: Opt.list('str', {
    help: "A file of defs, such as Project Haystack's defs.zinc; may be repeated. A server has its own",
  }),
  ignore: Opt.list('str', { help: 'A tag that is not reported; may be repeated' }),
  strict: Opt.flag({ help: 'Exit with 1 for warnings too' }),
  ...writeParams,
  ...readParams,
  ...loginParams,
  ...storeParams,
}

async function read(flags: Flags<typeof params>, progress: Progress): Promise<{ recs: Grid; defs: Defs }> {
  const paths = pathsOf(flags.inputs)
  const address = paths.length === 1 ? paths[0]! : ''
  const defs = await readDefs(flags.defs, progress)
  if (isServer(address)) {
    return withServer(address, { flags, progress }, async (client) => ({
      recs: await client.readAll('id'),
      defs: defs ?? (await client.defs()),
    }))
  }
  if (!defs) throw new UsageErr("Set --defs to a file of defs, such as Project Haystack's defs.zinc")
  if (!isDatabase(address))
    return { recs: appended(await readGrids(paths, readOptions(flags), progress), progress), defs }
  return {
    recs: await withExistingDatabase(address, async (db) => (await existingStore(db, flags.prefix)).readAll('id')),
    defs,
  }
}

/** `fanlight check` */
export const command = defineCommand({
  name: 'fanlight check',
  about: `Checks the tags of records against the ontology, lists what is wrong, and exits with 1 if there is an error.

  fanlight check site.json --defs defs.zinc`,
  params,
  async run(flags, progress) {
    const write = outputOf(flags, progress)
    const { recs, defs } = await read(flags, progress)
    const findings = defs.validate(recs, { ignore: flags.ignore })
    await write(findings)
    const errors = findings.filter('level == "err"').size
    progress.note(
      `${counted(recs.size, 'record')}: ${counted(errors, 'error')}, ${counted(findings.size - errors, 'warning')}`,
    )
    return errors > 0 || (flags.strict && !findings.isEmpty) ? 1 : 0
  },
})
