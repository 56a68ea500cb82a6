import { terminal } from '#platform/terminal'
import type { Terminal } from '../../platform/terminal.js'
import { UnsupportedErr } from '../../sys/errors.js'
import type { OutStream } from '../../sys/io/out-stream.js'
import { traceOf } from '../../sys/log/trace.js'
import { checkOut } from '../../sys/wrong-type.js'
import { tableLines } from './table.js'

type Level = 'debug' | 'info' | 'warn' | 'err'

/** Where a Console's output goes and its input comes from. */
interface Device extends Terminal {
  print(level: Level, msg: unknown, err: unknown): void
  group(msg: unknown, collapsed: boolean): void
  groupEnd(): void
  clear(): void
}

function platformDevice(): Device {
  return {
    ...terminal,
    print(level, msg, err) {
      const method = level === 'err' ? 'error' : level
      if (err == null) console[method](msg)
      // With a second argument, the first is a format in which a % would act.
      else console[method]('%s', msg, err)
    },
    group: (msg, collapsed) => (collapsed ? console.groupCollapsed(msg) : console.group(msg)),
    groupEnd: () => console.groupEnd(),
    clear: () => console.clear(),
  }
}

function streamDevice(out: OutStream): Device {
  let margin = ''
  function print(level: Level, msg: unknown, err: unknown): void {
    const label = level === 'info' ? '' : `${level.toUpperCase()}: `
    const text = `${label}${String(msg)}${err == null ? '' : `\n${traceOf(err)}`}`
    for (const line of text.split('\n')) out.printLine(margin + line)
  }
  return {
    print,
    group(msg) {
      print('info', msg, null)
      margin += '  '
    },
    groupEnd: () => void (margin = margin.slice(2)),
    clear() {},
    size: () => null,
    prompt: () => Promise.reject(new UnsupportedErr('A console on an OutStream has no input; use Console.cur')),
  }
}

let current: Console | undefined

/**
 * Messages, tables and prompts: the terminal on Node, the developer console in a browser.
 *
 * @example Console.cur.group('Points').table([{ dis: 'Fan', kW: 2 }]).groupEnd()
 */
export class Console {
  readonly #device: Device

  private constructor(device: Device) {
    this.#device = device
  }

  /** The platform's own console. */
  static get cur(): Console {
    return (current ??= new Console(platformDevice()))
  }

  /** A console that writes to a stream. */
  static wrap(out: OutStream): Console {
    checkOut(out)
    return new Console(streamDevice(out))
  }

  /** How many characters fit a line; null when unknown. */
  get width(): number | null {
    return this.#device.size()?.width ?? null
  }

  /** How many lines are visible; null when unknown. */
  get height(): number | null {
    return this.#device.size()?.height ?? null
  }

  /** Prints a detail for debugging. */
  debug(msg: unknown, err?: unknown): this {
    return this.#print('debug', msg, err)
  }

  /** Prints a message. */
  info(msg: unknown, err?: unknown): this {
    return this.#print('info', msg, err)
  }

  /** Prints a warning. */
  warn(msg: unknown, err?: unknown): this {
    return this.#print('warn', msg, err)
  }

  /** Prints an error. */
  err(msg: unknown, err?: unknown): this {
    return this.#print('err', msg, err)
  }

  /** Prints a table: of arrays, the first being the header; of objects, Maps or Dicts, a column for each key; or of a Grid. */
  table(data: unknown): this {
    const lines = tableLines(data)
    return lines.length === 0 ? this : this.info(lines.join('\n'))
  }

  /** Prints a heading and indents what follows. A browser can start the group collapsed. */
  group(msg: unknown, collapsed = false): this {
    this.#device.group(msg, collapsed)
    return this
  }

  /** Ends the innermost group. */
  groupEnd(): this {
    this.#device.groupEnd()
    return this
  }

  /** Clears the screen, where that is possible. */
  clear(): this {
    this.#device.clear()
    return this
  }

  /** Asks for a line of text; null at the end of input, or when the user cancels. */
  prompt(msg = ''): Promise<string | null> {
    return this.#device.prompt(msg, false)
  }

  /** Asks for a line that is not shown as it is typed. An UnsupportedErr in a browser. */
  promptPassword(msg = ''): Promise<string | null> {
    return this.#device.prompt(msg, true)
  }

  #print(level: Level, msg: unknown, err: unknown): this {
    this.#device.print(level, msg, err)
    return this
  }
}
