import { Unit } from '../../sys/unit/unit.js'
import { literally, type CellForm, type RowForm } from './history-rows.js'

const decimal = String.raw`-?\d{1,20}(?:\.\d{1,30})?`
const zoneSyntax = String.raw`Z|(?:Z|[+-]\d\d:\d\d) [A-Z][\w+-]*`
/** What follows the digits of a number, unless that is more of the number: an exponent, a separator or hex. */
const unitName = /^-?\d+(?:\.\d+)?(?![\d.x]|[eE][+-]?\d|_\d)(\S*)$/
const mostCols = 64

/** The form of Zinc rows like `row`. A column that has no number there keeps its last unit. */
export function zincRowForm(row: string, last: RowForm | null, colCount: number): RowForm | null {
  if (colCount > mostCols || row[10] !== 'T') return null
  const texts = row.trimEnd().split(',', colCount)
  const cells: CellForm[] = []
  let restSyntax = ''
  for (let col = 1; col < colCount; col++) {
    const name = unitName.exec(texts[col] ?? '')?.[1] ?? last?.cells[col - 1]!.suffix ?? ''
    const unit = name === '' ? null : Unit.fromStr(name, false)
    const suffix = unit === null ? '' : name
    cells.push({ col, gap: 1, unit, suffix })
    restSyntax += `,(?:${decimal}${literally(suffix)}|[TF]|)`
  }
  const lineEnd = row.endsWith('\r\n') ? '\r\n' : '\n'
  return { lead: '', timeCol: 0, zoneSyntax, zone: null, restSyntax: restSyntax + lineEnd, cells, tail: lineEnd.length }
}
