import type { OutStream } from '../io/out-stream.js'
import { Printable } from '../printable.js'
import type { DateTime } from '../time/date-time.js'
import { Locale } from '../time/locale.js'
import { checkHasMethod, checkOut, checkStr } from '../wrong-type.js'
import { LogLevel } from './log-level.js'
import { traceOf } from './trace.js'

const consoleMethods = { debug: 'debug', info: 'info', warn: 'warn', err: 'error', silent: 'error' } as const

/** One entry of a log. */
export class LogRec extends Printable {
  /** When it was logged. */
  readonly time: DateTime
  /** How severe it is. */
  readonly level: LogLevel
  /** The name of its log. */
  readonly logName: string
  /** What happened. */
  readonly msg: string
  /** What was thrown; null when nothing was. */
  readonly err: unknown

  constructor(time: DateTime, level: LogLevel, logName: string, msg: string, err: unknown = null) {
    super()
    checkHasMethod(time, 'toLocale', 'a DateTime')
    checkStr(logName)
    checkStr(msg)
    this.time = time
    this.level = LogLevel.fromStr(level)
    this.logName = logName
    this.msg = msg
    this.err = err
  }

  /** Prints the record, then the trace of its error: to a stream, or else to the console. */
  print(out?: OutStream): void {
    if (out) checkOut(out)
    const line = this.toString()
    if (out) out.printLine(this.err === null ? line : `${line}\n${traceOf(this.err)}`)
    else if (this.err === null) console[consoleMethods[this.level]](line)
    else console[consoleMethods[this.level]]('%s\n', line, this.err)
  }

  /** `[14:05:09 29-Feb-24] [warn] [name] message`. Further lines are indented, so that none passes for a record. */
  toString(): string {
    const time = this.time.toLocale('hh:mm:ss DD-MMM-YY', Locale.fromStr('en'))
    return `[${time}] [${this.level}] [${this.logName}] ${this.msg.replace(/\r\n?|\n/g, '\n  ')}`
  }
}
