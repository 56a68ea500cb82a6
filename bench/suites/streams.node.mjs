// Each format streams in a process of its own, so that the peak of resident memory is that of the stream alone.
import { execFileSync } from 'node:child_process'
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Csv, Trio, Zinc } from 'fanlight/haystack'

const formats = { Zinc, Trio, Csv }
const rowCount = 1_000_000
const thisFile = fileURLToPath(import.meta.url)

async function streamFile(name, path) {
  const rssBefore = process.memoryUsage.rss()
  const start = performance.now()
  let [count, total, peak] = [0, 0, 0]
  for await (const row of formats[name].stream(createReadStream(path))) {
    total += row.num('val').val + row.dateTime('ts').toMillis()
    if (++count % 2000 === 0) peak = Math.max(peak, process.memoryUsage.rss())
  }
  return { count, total, peak, rssBefore, ms: performance.now() - start }
}

export default async function streams(bench) {
  const { makeHistory } = await import('../data/history.mjs')
  const history = makeHistory(rowCount)
  const folder = mkdtempSync(join(tmpdir(), 'fanlight-streams-'))
  try {
    for (const [name, format] of Object.entries(formats)) {
      const path = join(folder, name)
      writeFileSync(path, format.stringify(history))
      const { count, peak, rssBefore, ms } = JSON.parse(execFileSync(process.execPath, [thisFile, name, path]))
      if (count !== rowCount) throw new Error(`${name} gave ${count} rows`)
      const detail = `${Math.round(rssBefore / 1e6)} MB before the first row; ${(ms / 1000).toFixed(1)} s`
      bench.report(`stream a million history rows as ${name}`, peak / 1e6, 'MB, whole process', { atMost: 100, detail })
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

if (process.argv[1] === thisFile) console.log(JSON.stringify(await streamFile(...process.argv.slice(2))))
