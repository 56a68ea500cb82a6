import type { TimeZone } from '../../../sys/time/time-zone.js'
import type { Unit } from '../../../sys/unit/unit.js'
import type { CellSink } from '../../grid/store/cell-sink.js'
import { literally, type CellForm, type RowForm } from '../../zinc/history-rows.js'

const leadingTime = /^([^]{0,128}?)(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.\d+)?(Z|[+-]\d\d:\d\d)(?!:)/
/** Splits at each reading, and keeps it. */
const readings = /(?<=: ?)(-?\d+(?:\.\d+)?|true|false)(?=[\s",}])/
const decimal = String.raw`-?(?:0|[1-9]\d{0,19})(?:\.\d{1,30})?`
const longestRow = 4096
const trialNanos = 123_456_789

const trialNum = (index: number): number => index + 0.123456789

/** Notes where the values of a trial row arrive. */
class Trial implements CellSink {
  rowCount = 0
  cellCount = 0
  time: { col: number; zone: TimeZone } | null = null
  readonly nums = new Map<number, { col: number; unit: Unit | null }>()

  set(): void {
    this.cellCount++
  }

  setNum(col: number, val: number, unit: Unit | null): void {
    this.cellCount++
    this.nums.set(val, { col, unit })
  }

  setTime(col: number, _epochSec: number, nanoSec: number, zone: TimeZone): void {
    this.cellCount++
    if (nanoSec === trialNanos) this.time = { col, zone }
  }

  endRow(): void {
    this.rowCount++
  }
}

/**
 * The form of Hayson rows like `row`, which ends in its comma. Writers differ in spacing and in the order of keys, so
 * no grammar is assumed: each value in the text gives way to a trial value, and `read` shows what cell that becomes.
 */
export function haysonRowForm(row: string, read: (row: string, sink: CellSink) => void): RowForm | null {
  const match = row.length > longestRow ? null : leadingTime.exec(row)
  if (match === null) return null
  const [head, lead = '', time = '', offset = ''] = match
  const parts = row.slice(head.length).split(readings)
  const trial = new Trial()
  const trialRest = parts.map((part, i) => (i % 2 === 0 ? part : trialNum(i))).join('')
  try {
    read(`${lead}${time}.${trialNanos}${offset}${trialRest}`, trial)
  } catch {
    return null // what looked like a reading was part of another value, such as a time of day
  }

  const cells: CellForm[] = []
  let restSyntax = ''
  for (let i = 1; i < parts.length; i += 2) {
    const [gap, reading] = [parts[i - 1]!, parts[i]!]
    const place = trial.nums.get(trialNum(i))
    if (place === undefined) return null
    cells.push({ ...place, gap: gap.length, suffix: '' })
    restSyntax += literally(gap) + (/\d/.test(reading) ? decimal : '(?:true|false)')
  }
  if (trial.time === null || trial.rowCount !== 1 || trial.cellCount !== cells.length + 1) return null
  const tail = parts.at(-1)!
  const { col: timeCol, zone } = trial.time
  return {
    lead,
    timeCol,
    zoneSyntax: literally(offset),
    zone,
    restSyntax: restSyntax + literally(tail),
    cells,
    tail: tail.length,
  }
}
