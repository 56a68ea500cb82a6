// Usage: npm start -- [--port 8420] [--proxy <url>]
import { parseArgs } from 'node:util'
import { buildPlayground } from './build.mjs'
import { servePlayground } from './server.mjs'

try {
  const { port, proxy } = parseArgs({
    options: { port: { type: 'string', default: '8420' }, proxy: { type: 'string' } },
  }).values
  const server = await servePlayground({ dir: await buildPlayground(), port: Number(port), proxy })
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/`)
  if (proxy) console.log(`Connect to /proxy/ there to reach ${proxy}`)
} catch (err) {
  console.error(
    err.code === 'EADDRINUSE' ? `Port ${err.port} is in use. Try: npm start -- --port ${err.port + 1}` : err.message,
  )
  process.exitCode = 1
}
