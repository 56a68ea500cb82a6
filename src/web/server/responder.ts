import { orAbort } from '../../sys/abort.js'
import { timeLimit, type DurationLike } from '../../sys/time/timer.js'
import { optionsOf, wrongType } from '../../sys/wrong-type.js'
import { BadRequestErr } from '../errors.js'
import { ignore } from '../http/chunks.js'
import type { WebMod } from './web-mod.js'
import { WebReq, type Peer } from './web-req.js'
import { WebRes } from './web-res.js'
import { SessionStore, type SessionOptions } from './web-session.js'

/** How a {@link WebMod} is served. */
export interface ServeOptions {
  /** The most bytes of a request's body that is read whole; 16 MiB by default. */
  maxBodySize?: number
  /** The longest that a client may be silent while its body is awaited; 60 seconds by default, null for no limit. */
  receiveTimeout?: DurationLike | null
  /** How sessions are kept. */
  sessions?: SessionOptions
  /** Told of each error that escapes the mod, whose client learns only the status 500; `console.error` by default. */
  onError?: (err: unknown, request: Request) => void
}

function answerFailure(res: WebRes, err: unknown): void {
  if (res.isCommitted) {
    if (!res.isDone) res.abort(err)
    return
  }
  if (err instanceof BadRequestErr) return res.sendErr(err.statusCode, err.message)
  res.cookies.length = 0
  for (const name of res.headers.keys()) if (!/^(access-control-|vary$)/.test(name)) res.headers.delete(name)
  res.sendErr(500)
}

/** @internal */
export function responder(mod: WebMod, given?: ServeOptions): (request: Request, peer: Peer) => Promise<Response> {
  const options = optionsOf(given, { maxBodySize: 'number', onError: 'function' })
  const { maxBodySize = 16 * 2 ** 20, receiveTimeout = 60_000, onError = (err) => console.error(err) } = options
  const sessions = new SessionStore(options.sessions)
  timeLimit('receiveTimeout', receiveTimeout)

  async function serve(
    request: Request,
    peer: Peer,
    send: (response: Response) => void,
    drop: (reason: unknown) => void,
  ) {
    let req: WebReq | undefined
    const isHead = request.method === 'HEAD'
    const res = new WebRes({ isHead, lastCookie: () => req?.settleSession() ?? null, send, drop })
    try {
      req = new WebReq(request, { mod, peer, sessions, socketOptions: { maxBodySize, receiveTimeout } })
      await mod.onService(req, res)
      res.done()
    } catch (err) {
      const isClientsFault = err instanceof BadRequestErr || request.signal.aborted || res.out.isAbandoned
      answerFailure(res, err)
      if (!isClientsFault) onError(err, request)
    }
  }

  return async (request, peer) => {
    if (!request?.signal) wrongType('a Request', request)
    request.signal.throwIfAborted()
    const response = new Promise<Response>((send, drop) => void serve(request, peer, send, drop).catch(drop))
    try {
      return await orAbort(response, request.signal)
    } catch (err) {
      response.then(({ body }) => body?.cancel(err)).catch(ignore)
      throw err
    }
  }
}
