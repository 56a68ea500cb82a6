import { offsetText } from '../../../../sys/time/iso-text.js'
import type { TimeZone } from '../../../../sys/time/time-zone.js'
import { Unit } from '../../../../sys/unit/unit.js'
import { findDis } from '../../../dict/dis.js'
import type { Col } from '../../../grid/col.js'
import type { Grid } from '../../../grid/grid.js'
import type { Column } from '../../../grid/store/column.js'
import { Ref } from '../../../values/ref.js'
import { hasMisleadingSymbol } from '../cells/unit-spelling.js'
import { isScaled } from '../layout/heading-units.js'
import { readHeading } from '../layout/heading.js'

/** A column as people want it in a spreadsheet: what its cells have in common is said once, in the heading. */
export interface PlainColumn {
  readonly heading: string
  /** The unit that the heading names. Numbers in it are written bare; any other keeps its unit. */
  readonly unit: Unit | null
  /** The zone that the heading names. Timestamps in it are written as local times; any other keeps its zone. */
  readonly tz: TimeZone | null
}

/** A unit as it is written for people and read back, where `F` and `C` are temperatures. */
export const unitText = (unit: Unit): string => (hasMisleadingSymbol(unit) ? unit.name : unit.symbol)

/** A zone as people read it. To them `GMT+5` is five hours ahead, where the zone of that name is behind. */
export const zoneText = (tz: TimeZone): string =>
  /^GMT[-+]/.test(tz.name) ? `UTC${offsetText(tz.offsetAt(0))}` : tz.name

/** The column of a point is named after the point, whose id has its full name where `disMacro` may not resolve. */
function titleOf({ name, meta }: Col): string {
  const id = meta.get('id')
  if (!meta.has('dis') && id instanceof Ref && id.disVal !== null) return id.disVal
  const dis = meta.has('dis') || meta.has('disMacro') ? findDis(meta) : (meta.get('navName') ?? id)
  return dis === null ? (name === 'ts' ? 'Timestamp' : name) : dis instanceof Ref ? dis.dis : String(dis)
}

function onlyOf<T>(items: ReadonlySet<T>): T | null {
  return items.size === 1 ? [...items][0]! : null
}

/** NaN and the infinities have no unit to speak of. */
function unitsIn(column: Column): Set<Unit | null> {
  const units = new Set(column.forms.flatMap((form) => (form.kind === 'number' ? [form.of] : [])))
  const isPlain = (val: number, entry: number): boolean => Number.isFinite(val) && column.formOf(entry).of === null
  if (units.size > 1 && units.has(null) && !column.floats.some(isPlain)) units.delete(null)
  return units
}

/** The unit that a column's meta states. */
export function statedUnit({ meta }: Col): Unit | null {
  const symbol = meta.get('unit')
  return typeof symbol === 'string' ? Unit.fromStr(symbol, false) : null
}

function plainColumn(col: Col, column: Column): PlainColumn {
  const units = unitsIn(column)
  const zones = new Set(column.forms.flatMap((form) => (form.kind === 'dateTime' ? [form.of] : [])))
  const stated = statedUnit(col)
  if (stated !== null && zones.size === 0 && (units.size === 0 || units.has(null))) units.add(stated).delete(null)
  const title = titleOf(col)
  // Beside a factor, a heading's unit would not be read back.
  const unit = isScaled(title) ? null : onlyOf(units)
  const tz = units.size === 0 ? onlyOf(zones) : null

  const said = readHeading(title)
  const isOutdated = said.dateOrder !== null || (said.unit !== null && units.size > 1) || (said.note && zones.size > 0)
  if (tz !== null) return { heading: `${said.label} (${zoneText(tz)})`, unit, tz }
  if (unit === null) return { heading: isOutdated ? said.label : title, unit, tz }
  const rare = readHeading(title, { rich: true })
  const { label } = rare.unit === unit ? rare : said
  const heading = `${label} (${unitText(unit)})`
  // `Temp (min)` would not be read as minutes.
  return { heading: readHeading(heading).unit === unit ? heading : `${label} (${unit.name})`, unit, tz }
}

/** The headings of a grid for people, such as `Timestamp (Berlin)` and `AHU-1 Supply (°C)`. */
export function plainColumns(grid: Grid): PlainColumn[] {
  const columns = grid.cellStore.columns()
  return grid.cols.map((col, i) => plainColumn(col, columns[i]!))
}
