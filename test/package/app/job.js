/** The main job: fetch, filter, keep in SQL and read back; then compute on a worker. */
export async function mainJob({ WebClient, Zinc, SqlConn, ActorPool, WorkerActor }, { url, database, worker }) {
  const points = Zinc.parse(await new WebClient(url).getStr())
  const warm = points.filter('zone and temp and curVal > 74°F').sortColr('curVal')

  const db = await SqlConn.open(database)
  await db.writeGrid('warm', warm)
  const rows = await db.sql('select dis from warm where dis like @start order by dis').query({ start: 'L%' })
  const hottest = (await db.sql('select * from warm').queryGrid()).get(0)
  await db.close()

  const pool = new ActorPool()
  const celsius = await new WorkerActor(pool, worker).send(hottest.get('curVal'))
  await pool.stop().join()

  return {
    names: rows.map((row) => row.get('dis')),
    hottest: String(hottest.get('curVal')),
    since: String(hottest.get('since')),
    fromWorker: celsius instanceof hottest.get('curVal').constructor ? celsius.toLocale('0.0') : 'not a Num',
  }
}

/** Runs the job in a page, and shows its result or its error. */
export async function showJob(api, worker) {
  const options = { url: new URL('points.zinc', location.href).href, database: 'sqlite:site.db', worker }
  const result = await mainJob(api, options).catch((err) => String(err.stack ?? err))
  document.body.appendChild(document.createElement('output')).textContent = JSON.stringify(result)
}
