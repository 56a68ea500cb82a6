import { ArgErr, ParseErr } from '../errors.js'
import { decodeText, type TextInput } from '../io/decode.js'
import { parseProps } from '../file/props.js'
import { Printable } from '../printable.js'
import { Uri } from '../text/uri.js'
import { DateTime } from '../time/date-time.js'
import { checkInstance, checkStr } from '../wrong-type.js'
import { LogLevel, rankOf } from './log-level.js'
import { LogRec } from './log-rec.js'

/** Receives every record that a log lets through. It may be asynchronous. */
export type LogHandler = (rec: LogRec) => unknown

/** A message, or a function that is called for it only when its level is enabled. */
export type LogMsg = string | (() => string)

const [debugRank, infoRank, warnRank, errRank] = [0, 1, 2, 3]

const logs = new Map<string, Log>()
const startLevels = new Map<string, LogLevel>()
const running = new Set<LogHandler>()
let handlers: readonly LogHandler[] = [(rec) => rec.print()]

function reportFailure(err: unknown): void {
  console.error('A log handler failed:', err)
}

function deliver(handler: LogHandler, rec: LogRec): void {
  // A handler that logs would otherwise call itself without end.
  if (running.has(handler)) return
  running.add(handler)
  try {
    const result = handler(rec)
    if (result instanceof Promise) result.catch(reportFailure)
  } catch (err) {
    reportFailure(err)
  } finally {
    running.delete(handler)
  }
}

/**
 * A named source of log records. Those at or above its level go to every handler; the first handler prints them.
 *
 * @example Log.get('acme.poll').warn('No answer from AHU-1', err)
 */
export class Log extends Printable {
  /** The name: by convention the name of the package, then more parts after dots. */
  readonly name: string
  private rank: number

  /**
   * Makes a log; `Log.get` is the usual way. Only a registered one can be found by its name.
   *
   * @throws {NameErr} unless the name has only letters, digits and `-._~`
   * @throws {ArgErr} when the name is registered already
   */
  constructor(name: string, register = false) {
    super()
    checkStr(name)
    Uri.checkName(name)
    if (register && logs.has(name)) throw new ArgErr(`The log "${name}" exists already; use Log.get`)
    this.name = name
    this.rank = rankOf(startLevels.get(name) ?? 'info')
    if (register) logs.set(name, this)
  }

  /** The log of a name, made at the first call. */
  static get(name: string): Log {
    return logs.get(name) ?? new Log(name, true)
  }

  /** The log of a name. When there is none: an ArgErr, or null when `checked` is false. */
  static find(name: string, checked?: true): Log
  static find(name: string, checked: boolean): Log | null
  static find(name: string, checked = true): Log | null {
    if (checked && !logs.has(name)) throw new ArgErr(`Unknown log "${name}"; Log.get makes one`)
    return logs.get(name) ?? null
  }

  /** Every registered log. */
  static list(): Log[] {
    return [...logs.values()]
  }

  /** The handlers, in the order in which they are called. */
  static handlers(): LogHandler[] {
    return [...handlers]
  }

  /** Adds a handler for the records of all logs. What it throws goes to the console, never to the code that logged. */
  static addHandler(handler: LogHandler): void {
    if (typeof handler !== 'function') throw new ArgErr('A log handler must be a function')
    if (!handlers.includes(handler)) handlers = [...handlers, handler]
  }

  /** Removes a handler, if it is there. */
  static removeHandler(handler: LogHandler): void {
    handlers = handlers.filter((other) => other !== handler)
  }

  /**
   * Sets levels from the text of a `log.props` file, for logs that exist and for those made later.
   *
   * @example Log.setup('web=debug\nacme.poll=silent')
   * @throws {ParseErr} for an unknown level; then no level changes
   */
  static setup(props: TextInput): void {
    const levels = Array.from(parseProps(decodeText(props)), ([name, text]) => {
      const level = LogLevel.fromStr(text, false)
      if (level === null) throw new ParseErr(`Invalid level in "${name}=${text}": use ${LogLevel.vals.join(', ')}`)
      return { name, level }
    })
    for (const { name, level } of levels) {
      startLevels.set(name, level)
      const log = logs.get(name)
      if (log) log.level = level
    }
  }

  /** The least severe level that is let through; `info` at first. */
  get level(): LogLevel {
    return LogLevel.vals[this.rank]!
  }

  set level(level: LogLevel) {
    this.rank = rankOf(level)
  }

  /** Whether records of a level are let through. */
  isEnabled(level: LogLevel): boolean {
    return this.rank <= rankOf(level) && level !== 'silent'
  }

  /** Whether `debug` records are let through. */
  get isDebug(): boolean {
    return this.rank <= debugRank
  }

  /** Whether `info` records are let through. */
  get isInfo(): boolean {
    return this.rank <= infoRank
  }

  /** Whether `warn` records are let through. */
  get isWarn(): boolean {
    return this.rank <= warnRank
  }

  /** Whether `err` records are let through. */
  get isErr(): boolean {
    return this.rank <= errRank
  }

  /** Logs a detail that matters only while debugging. */
  debug(msg: LogMsg, err?: unknown): void {
    if (this.isDebug) this.record('debug', msg, err)
  }

  /** Logs something worth knowing. */
  info(msg: LogMsg, err?: unknown): void {
    if (this.isInfo) this.record('info', msg, err)
  }

  /** Logs something that may be wrong. */
  warn(msg: LogMsg, err?: unknown): void {
    if (this.isWarn) this.record('warn', msg, err)
  }

  /** Logs a failure. */
  err(msg: LogMsg, err?: unknown): void {
    if (this.isErr) this.record('err', msg, err)
  }

  /** Hands a record to the handlers, if its level is enabled. Every record passes here, so a subclass can redirect them. */
  log(rec: LogRec): void {
    checkInstance(rec, LogRec, 'a LogRec')
    if (this.isEnabled(rec.level)) for (const handler of handlers) deliver(handler, rec)
  }

  /** The name. */
  toString(): string {
    return this.name
  }

  private record(level: LogLevel, msg: LogMsg, err: unknown): void {
    const text = String(typeof msg === 'function' ? msg() : msg)
    this.log(new LogRec(DateTime.fromMillis(Date.now()), level, this.name, text, err))
  }
}
