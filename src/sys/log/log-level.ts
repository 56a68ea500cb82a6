import { parseFailure } from '../parse-failure.js'

/** How severe a record is. As the level of a log, `silent` lets nothing through. */
export type LogLevel = 'debug' | 'info' | 'warn' | 'err' | 'silent'

const vals: readonly LogLevel[] = ['debug', 'info', 'warn', 'err', 'silent']

function fromStr(text: string, checked?: true): LogLevel
function fromStr(text: string, checked: boolean): LogLevel | null
function fromStr(text: string, checked = true): LogLevel | null {
  return (
    vals.find((level) => level === text) ?? parseFailure('LogLevel', String(text), checked, `use ${vals.join(', ')}`)
  )
}

/** The position of a level in `LogLevel.vals`; a ParseErr for anything else. */
export function rankOf(level: LogLevel): number {
  return vals.indexOf(fromStr(level))
}

/**
 * Helpers for the levels, which are plain strings.
 *
 * @example LogLevel.compare('warn', 'err') // -1
 */
export const LogLevel = {
  /** The levels, from the least severe to the most. */
  vals,
  /** Checks the name of a level. Other text is a ParseErr, or null when `checked` is false. */
  fromStr,
  /** Orders by severity: -1, 0 or 1. */
  compare: (a: LogLevel, b: LogLevel): number => Math.sign(rankOf(a) - rankOf(b)),
} as const
