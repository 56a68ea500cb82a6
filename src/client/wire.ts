import { http } from '#platform/http'
import { Hayson } from '../haystack/formats/hayson/hayson.js'
import type { Grid } from '../haystack/grid/grid.js'
import { Zinc } from '../haystack/zinc/zinc.js'
import { ArgErr, IOErr, ParseErr } from '../sys/errors.js'
import { quoteInput } from '../sys/parse-failure.js'
import { HttpErr } from '../web/errors.js'
import { CallErr } from './errors.js'
import type { ClientOptions } from './options.js'
import type { Reply } from './transport.js'

/** How grids are asked for and sent. */
export interface WireFormat {
  readonly accept: string
  readonly contentType: string
  stringify(grid: Grid): string
}

const json3 = 'application/vnd.haystack+json;version=3'

export function wireFormatOf(name: ClientOptions['format'] = 'zinc'): WireFormat {
  switch (name) {
    case 'zinc':
      return { accept: 'text/zinc', contentType: 'text/zinc; charset=utf-8', stringify: Zinc.stringify }
    case 'json':
      return {
        accept: 'application/json',
        contentType: 'application/json',
        stringify: (grid) => Hayson.stringify(grid),
      }
    case 'json3':
      return { accept: json3, contentType: json3, stringify: (grid) => Hayson.stringify(grid, { version: 3 }) }
    default:
      throw new ArgErr(`format must be 'zinc', 'json' or 'json3', not ${quoteInput(String(name))}`)
  }
}

const isJson = (text: string): boolean => /^\s*\{/.test(text)

/** The text decides, since servers and proxies mislabel it, or ignore what was asked for. */
const parse = (text: string): Grid => (isJson(text) ? Hayson.parse(text) : Zinc.parse(text))

/**
 * Haxall ends a body by closing the connection, so HTTP cannot tell a cut one; on a closing connection, Node's fetch also
 * overlooks a missing last chunk. Zinc that is cut within a cell still parses.
 */
function isCutShort({ response: { headers }, text }: Reply): boolean {
  const isFramed = headers.has('content-length') || (http.isBrowser && headers.has('transfer-encoding'))
  return !isFramed && headers.get('connection')?.toLowerCase() === 'close' && !isJson(text) && !text.endsWith('\n')
}

/** Some servers send their error grid with a failing status. */
function statusErr(op: string, failure: HttpErr): Error {
  const { message, statusCode, body } = failure
  try {
    const grid = parse(body)
    if (grid.isErr) return new CallErr(op, grid.meta)
  } catch (err) {
    if (!(err instanceof ParseErr)) throw err
  }
  const said = (body.split('</h1>')[1] ?? body).replace(/<[^<>]*>/g, ' ').trim()
  const hint = statusCode === 404 ? 'the server has no such op, or the base URI is wrong' : said && quoteInput(said)
  return hint ? new HttpErr(`${message}: ${hint}`, statusCode, { body }) : failure
}

/** The grid of a reply, or the error that the reply stands for. */
export function gridOf(op: string, reply: Reply): Grid {
  if (reply.failure) throw statusErr(op, reply.failure)
  if (isCutShort(reply)) throw new IOErr(`The response to ${reply.request} broke off within a line`)
  let grid: Grid
  try {
    grid = parse(reply.text)
  } catch (cause) {
    if (!(cause instanceof ParseErr)) throw cause
    const place = { line: cause.line ?? undefined, col: cause.col ?? undefined, cause }
    throw new ParseErr(`The response to ${reply.request} is not a grid: ${cause.message}`, place)
  }
  if (grid.isErr) throw new CallErr(op, grid.meta)
  return grid
}
