import { once } from 'node:events'
import { createServer, type IncomingMessage, type RequestListener, type Server, type ServerResponse } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import { ArgErr, IOErr } from '../../sys/errors.js'
import { millisOf, Timer, type DurationLike } from '../../sys/time/timer.js'
import { checkHasMethod, optionsOf } from '../../sys/wrong-type.js'
import { BadRequestErr } from '../../web/errors.js'
import { responder, type ServeOptions } from '../../web/server/responder.js'
import type { WebMod } from '../../web/server/web-mod.js'
import { toRequest, writeResponse } from './messages.js'

/** Where and how a {@link WebServer} listens. */
export interface WebServerOptions extends ServeOptions {
  /** The port; by default a free one. */
  port?: number
  /** The address to listen on. The default, `127.0.0.1`, admits only this machine; `0.0.0.0` admits any. */
  host?: string
  /** A certificate and its key in PEM form, to serve https. */
  tls?: { cert: string; key: string }
}

function makeServer(tls: WebServerOptions['tls'], serve: RequestListener): Server {
  if (!tls) return createServer(serve)
  try {
    return createTlsServer(tls, serve)
  } catch (cause) {
    throw new ArgErr(`tls needs a certificate and its key as PEM text: ${(cause as Error).message}`, { cause })
  }
}

/**
 * Serves a {@link WebMod} over HTTP.
 *
 * @example
 * const server = await WebServer.start(mod, { port: 8080 })
 * console.log(server.url) // http://127.0.0.1:8080/
 */
export class WebServer {
  /** The address of the root, which ends in a slash. */
  readonly url: string
  /** The port that it listens on. */
  readonly port: number
  readonly #server: Server

  private constructor(server: Server, scheme: string) {
    const { address, family, port } = server.address() as AddressInfo
    this.url = `${scheme}://${family === 'IPv6' ? `[${address}]` : address}:${port}/`
    this.port = port
    this.#server = server
  }

  /**
   * Starts listening.
   *
   * @throws {ArgErr} when the certificate or its key is not usable
   * @throws {IOErr} when the port is taken or not allowed
   */
  static async start(mod: WebMod, options?: WebServerOptions): Promise<WebServer> {
    checkHasMethod(mod, 'onService', 'a WebMod')
    const { port = 0, host = '127.0.0.1', tls } = optionsOf(options, { host: 'string', tls: 'object' })
    // Node would take any other text for the path of a socket.
    if (!/^\d+$/.test(String(port ?? 0))) throw new ArgErr(`port must be a whole number, not ${port}`)
    const respond = responder(mod, options)

    async function serve(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
      const { socket, httpVersion } = incoming
      const peer = { address: socket.remoteAddress, port: socket.remotePort, httpVersion }
      try {
        await writeResponse(await respond(toRequest(incoming, outgoing), peer), outgoing)
      } catch (err) {
        if (!(err instanceof BadRequestErr) || outgoing.headersSent) return void outgoing.destroy()
        outgoing.writeHead(err.statusCode, { 'content-type': 'text/plain', connection: 'close' }).end(err.message)
      }
    }

    const server = makeServer(tls, serve).on('checkContinue', serve)
    try {
      await once(server.listen(port, host), 'listening')
    } catch (cause) {
      throw new IOErr(`Cannot listen on ${host} port ${port}: ${(cause as Error).message}`, { cause })
    }
    return new WebServer(server, tls ? 'https' : 'http')
  }

  /** Stops listening. Requests under way get `grace` to finish, and then their connections are closed. Null is no limit. */
  async stop(grace: DurationLike | null = 0): Promise<void> {
    const server = this.#server
    const deadline = new Timer(grace === null ? Infinity : millisOf('grace', grace), () => server.closeAllConnections())
    const sweeper = setInterval(() => server.closeIdleConnections(), 20)
    await new Promise((closed) => server.close(closed))
    clearInterval(sweeper)
    deadline.cancel()
  }

  /** Stops the server at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.stop()
  }
}
