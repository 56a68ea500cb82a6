import { ArgErr } from '../../../../sys/errors.js'
import { secPerDay } from '../../../../sys/time/calendar.js'
import { clockText, dateLength, fractionText, timestampText } from '../../../../sys/time/iso-text.js'
import type { TimeZone } from '../../../../sys/time/time-zone.js'
import type { Unit } from '../../../../sys/unit/unit.js'
import { continuesFormula } from '../../../../util/csv/formula-guard.js'
import { valToDis } from '../../../dict/dis.js'
import type { Grid } from '../../../grid/grid.js'
import { isList, kindOf } from '../../../values/kind.js'
import { Ref } from '../../../values/ref.js'
import type { Val } from '../../../values/val.js'
import { numText } from '../../../zinc/num-text.js'
import { ZincWriter } from '../../../zinc/writer.js'
import { hasMisleadingSymbol } from '../cells/unit-spelling.js'
import { Passes, passOffset } from './passes.js'
import { plainColumns, statedUnit, unitText, zoneText } from './plain-column.js'

/** How headings and cells are spelled, before they are quoted. */
export interface Style {
  readonly headings: readonly string[]
  number(col: number, val: number, unit: Unit | null): string
  timestamp(col: number, epochSec: number, nanoSec: number, tz: TimeZone): string
  other(val: NonNullable<Val>): string
}

/** Keeps a spreadsheet from running a text. */
type Guard = (text: string) => string

function otherText(val: NonNullable<Val>, guard: Guard): string {
  switch (kindOf(val)) {
    case 'str':
    case 'uri':
      return guard(String(val))
    case 'marker':
      return '✓'
    case 'bool':
      return String(val)
    case 'ref': {
      const { id, disVal } = val as Ref
      if (disVal === null) return `@${id}`
      return continuesFormula(disVal) ? guard(`@${id} ${disVal}`) : `@${id} ${disVal}`
    }
    default:
      return ZincWriter.strict.val(val)
  }
}

export function haystackStyle(grid: Grid, guard: Guard): Style {
  return {
    headings: grid.cols.map((col) => col.dis),
    number(_col, val, unit) {
      const isSpelledOut = unit !== null && hasMisleadingSymbol(unit) && Number.isFinite(val)
      return isSpelledOut ? numText(val, null) + unit.name : numText(val, unit)
    },
    timestamp: (_col, epochSec, nanoSec, tz) => timestampText(epochSec, nanoSec, tz.offsetAt(epochSec), tz.name),
    other: (val) => otherText(val, guard),
  }
}

export function spreadsheetStyle(grid: Grid, guard: Guard): Style {
  const columns = plainColumns(grid)
  const stated = grid.cols.map(statedUnit)
  const passes = columns.map(({ tz }, col) => tz && new Passes(grid.cellStore.column(col)))
  let lastDay = NaN
  let dayText = ''
  return {
    headings: columns.map(({ heading }) => heading),
    number(col, val, unit) {
      const digits = numText(val, null)
      const { heading, unit: headed } = columns[col]!
      if (unit === headed || !Number.isFinite(val)) return digits
      if (unit !== null) return `${digits} ${unitText(unit)}`
      if (stated[col] === headed) return digits
      throw new ArgErr(
        `${digits} has no unit, but would stand under "${heading}": give it one, or drop the option style`,
      )
    },
    timestamp(col, epochSec, nanoSec, tz) {
      const wallSec = epochSec + tz.offsetAt(epochSec)
      const day = Math.floor(wallSec / secPerDay)
      if (day !== lastDay) dayText = `${timestampText(wallSec, 0, 0).slice(0, dateLength)} `
      lastDay = day
      const local = dayText + clockText(wallSec - day * secPerDay) + fractionText(nanoSec)
      if (tz === columns[col]!.tz) return local + passes[col]!.suffixOf(epochSec, wallSec, tz)
      return `${local}${passOffset(epochSec, tz) ?? ''} ${zoneText(tz)}`
    },
    other: (val) => (val instanceof Ref || isList(val) ? guard(valToDis(val)) : otherText(val, guard)),
  }
}
