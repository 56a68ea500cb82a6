import { once } from 'node:events'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'

/** Loaded on first use, so that other tests do not wait for them. */
const mods = {
  echo: () => import('./echo-mod.js'),
  haystack: () => import('../client/fake-haystack.js'),
}

/** Starts a fresh loopback server for each test that asks, which a test in a page cannot do for itself. */
export default async function setup({ provide }) {
  const servers = []
  const launcher = createServer(async (req, res) => {
    const { name, config } = await json(req)
    const [{ makeMod }, { WebServer }] = await Promise.all([mods[name](), import('fanlight/node')])
    const server = await WebServer.start(makeMod(config))
    servers.push(server)
    res.writeHead(200, { 'access-control-allow-origin': '*' }).end(server.url)
  })
  await once(launcher.listen(0, '127.0.0.1'), 'listening')
  provide('launcherUrl', `http://127.0.0.1:${launcher.address().port}/`)
  return async () => {
    launcher.close().closeAllConnections()
    await Promise.all(servers.map((server) => server.stop()))
  }
}
