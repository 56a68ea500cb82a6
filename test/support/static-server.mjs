import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { extname } from 'node:path'

const root = new URL('../..', import.meta.url)
const types = { '': 'text/html', '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' }

async function contentOf(files, path) {
  if (Object.hasOwn(files, path)) return files[path]
  return path.startsWith('/dist/') ? readFile(new URL(`.${path}`, root)).catch(() => null) : null
}

/** Serves `files` (path to content) and the built `/dist/` on loopback, each with the given headers. */
export async function serveFiles(files, headers = {}) {
  const server = createServer(async (req, res) => {
    const path = decodeURIComponent(new URL(req.url, 'http://127.0.0.1').pathname)
    const content = path.includes('..') ? null : await contentOf(files, path)
    res.writeHead(content === null ? 404 : 200, { 'content-type': types[extname(path)] ?? 'text/plain', ...headers })
    res.end(content)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      server.closeAllConnections()
      return new Promise((resolve) => server.close(resolve))
    },
  }
}
