import { Cookie, RouteMod, WebMod } from 'fanlight/web'
import { allowCors, pause, untilGone } from './serving.js'

/** A server that tells what it was sent, and misbehaves on demand. */
export function makeMod() {
  const routes = new RouteMod({
    async echo(req, res) {
      const body = req.request.body && (await req.in.readAllBuf()).toHex()
      res.headers.set('x-site', 'mill')
      res.out.print(JSON.stringify({ method: req.method, headers: Object.fromEntries(req.headers), body }))
    },
    bytes(req, res) {
      res.headers.set('content-type', req.uri.query.get('type'))
      res.out.writeBuf(Uint8Array.from(req.modRel.path, Number))
    },
    status(req, res) {
      res.statusCode = Number(req.modRel.name)
      res.out.print('the reason')
    },
    redirect: (req, res) => res.redirect(req.uri.query.get('to'), Number(req.modRel.name || 302)),
    loop: (_req, res) => res.redirect('/loop'),
    login(_req, res) {
      res.cookies.push(new Cookie('sid', 'secret'))
      res.redirect('/echo')
    },
    large: (_req, res) => res.out.print('x'.repeat(300_000)),
    async drip(req, res) {
      res.headers.set('content-type', 'text/zinc').set('x-content-type-options', 'nosniff')
      for (let i = 0; i < Number(req.modRel.name); i++) await Promise.all([res.out.print('x').flush(), pause(20)])
    },
    silent: (req) => untilGone(req),
    async stall(req, res) {
      await res.out.print('start').flush()
      await untilGone(req)
    },
    drop: (_req, res) => res.abort(),
    async truncate(_req, res) {
      res.headers.set('content-length', '100')
      await res.out.print('start').flush()
      await pause(30)
      res.abort()
    },
  })
  return WebMod.of((req, res) => allowCors(req, res, 'x-site') || routes.onService(req, res))
}
