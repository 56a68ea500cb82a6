import { checkFunc } from '../../sys/wrong-type.js'
import { responder, type ServeOptions } from './responder.js'
import type { WebReq } from './web-req.js'
import type { WebRes } from './web-res.js'

/** Answers a request. The response ends when it returns, or when the promise that it returns settles. */
export type WebHandler = (req: WebReq, res: WebRes) => unknown

/**
 * Answers web requests. Override the methods for the HTTP methods that it serves, or `onService` for all of them; each
 * may be async. The others answer 501.
 *
 * @example
 * class Hello extends WebMod {
 *   override onGet(req: WebReq, res: WebRes) {
 *     res.out.print(`Hello, ${req.uri.query.get('name')}`)
 *   }
 * }
 */
export class WebMod {
  /** A mod that answers every request with `handler`. */
  static of(handler: WebHandler): WebMod {
    checkFunc(handler)
    return Object.assign(new WebMod(), { onService: handler })
  }

  /** Answers any request; by default through the method for its HTTP method. */
  onService(req: WebReq, res: WebRes): unknown {
    switch (req.method) {
      case 'GET':
        return this.onGet(req, res)
      case 'HEAD':
        return this.onHead(req, res)
      case 'POST':
        return this.onPost(req, res)
      case 'PUT':
        return this.onPut(req, res)
      case 'PATCH':
        return this.onPatch(req, res)
      case 'DELETE':
        return this.onDelete(req, res)
      case 'OPTIONS':
        return this.onOptions(req, res)
      default:
        return res.sendErr(501)
    }
  }

  /** Answers GET. */
  onGet(_req: WebReq, res: WebRes): unknown {
    return res.sendErr(501)
  }

  /** Answers HEAD; by default as GET, whose body is then left out. */
  onHead(req: WebReq, res: WebRes): unknown {
    return this.onGet(req, res)
  }

  /** Answers POST. */
  onPost(_req: WebReq, res: WebRes): unknown {
    return res.sendErr(501)
  }

  /** Answers PUT. */
  onPut(_req: WebReq, res: WebRes): unknown {
    return res.sendErr(501)
  }

  /** Answers PATCH. */
  onPatch(_req: WebReq, res: WebRes): unknown {
    return res.sendErr(501)
  }

  /** Answers DELETE. */
  onDelete(_req: WebReq, res: WebRes): unknown {
    return res.sendErr(501)
  }

  /** Answers OPTIONS. */
  onOptions(_req: WebReq, res: WebRes): unknown {
    return res.sendErr(501)
  }

  /**
   * This mod as a function from a standard request to a response, for a service worker or a client's `fetch` option.
   * Each such function has its own sessions.
   *
   * @example await new WebClient('http://demo/?name=Ada', { fetch: new Hello().toFetch() }).getStr() // 'Hello, Ada'
   */
  toFetch(options?: ServeOptions): (request: Request) => Promise<Response> {
    const respond = responder(this, options)
    return (request) => respond(request, {})
  }
}
