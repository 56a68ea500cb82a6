import { Client } from 'fanlight/client'
import { Zinc } from 'fanlight/haystack'
import { WebClient } from 'fanlight/web'
import { smallGrid } from '../data/small-grid.mjs'

const requests = 1000

/** In Node the server has a thread of its own, so that its work is no part of either side's. */
async function startServer(platform) {
  if (platform === 'chromium') return { url: `${location.origin}/small/`, stop() {} }
  const { Worker } = await import(['node', 'worker_threads'].join(':'))
  const worker = new Worker(
    `const { parentPort, workerData } = require('node:worker_threads')
    const server = require('node:http').createServer((req, res) => req.resume().on('end', () => res.end(workerData)))
    server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port))`,
    { eval: true, workerData: smallGrid },
  )
  const port = await new Promise((resolve) => worker.once('message', resolve))
  return { url: `http://127.0.0.1:${port}/small/`, stop: () => worker.terminate() }
}

function repeated(request) {
  return async () => {
    let total = 0
    for (let i = 0; i < requests; i++) total += await request()
    return total
  }
}

export default async function (bench) {
  const { url, stop } = await startServer(bench.platform)
  await bench.compare('1,000 small GETs with WebClient', {
    ours: repeated(async () => (await new WebClient(`${url}read`).getStr()).length),
    peer: repeated(async () => (await (await fetch(`${url}read`)).text()).length),
    peerName: 'bare fetch',
    timesAsLong: 1.2,
  })

  const client = new Client(url, { token: 'given' })
  const init = {
    method: 'POST',
    ...(bench.platform === 'chromium' && { cache: 'no-store', credentials: 'omit' }),
    headers: {
      authorization: 'BEARER authToken=given',
      accept: 'text/zinc',
      'content-type': 'text/zinc; charset=utf-8',
    },
    body: 'ver:"3.0"\nfilter\n"point"\n',
  }
  await bench.compare('1,000 small reads with Client', {
    ours: repeated(async () => (await client.readAll('point')).size),
    peer: repeated(async () => Zinc.parse(await (await fetch(`${url}read`, init)).text()).size),
    peerName: 'bare fetch and Zinc.parse',
    timesAsLong: 1.2,
  })
  await stop()
}
