import { toDelimiter } from '../../../util/csv/delimiter.js'
import { inQuotes, quoteCell } from '../../../util/csv/quote.js'
import type { Grid } from '../../grid/grid.js'
import type { Num } from '../../num/num.js'
import { kindOf } from '../../values/kind.js'
import type { Ref } from '../../values/ref.js'
import type { Val } from '../../values/val.js'
import { ZincWriter } from '../../zinc/writer.js'
import { hasMisleadingSymbol } from './cells/unit-spelling.js'
import { continuesFormula, guardFormula } from '../../../util/csv/formula-guard.js'
import type { CsvStringifyOptions } from './options.js'

function numText(num: Num, decimal: string): string {
  const { unit } = num
  const text = decimal === '.' ? num.toString() : num.toString().replace('.', decimal)
  return unit !== null && !num.isSpecial && hasMisleadingSymbol(unit) ? text.slice(0, -1) + unit.name : text
}

export function writeCsv(grid: Grid, options: CsvStringifyOptions): string {
  const { decimal = '.', header = true, bom = false, guardFormulas = true } = options
  const delimiter = toDelimiter(options.delimiter ?? ',')
  const guard = (text: string): string => (guardFormulas ? guardFormula(text) : text)

  function textOf(val: Val): string {
    switch (kindOf(val)) {
      case 'str':
      case 'uri':
        return guard(String(val))
      case 'number':
        return numText(val as Num, decimal)
      case 'marker':
        return '✓'
      case 'bool':
      case 'dateTime':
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

  /** A spreadsheet set to another delimiter would cut there, and run what follows if it is a formula. */
  function quoted(text: string): string {
    return guardFormulas && /[,;\t][-=+@]/.test(text) ? inQuotes(text) : quoteCell(text, delimiter)
  }

  const names = grid.colNames()
  const lines = grid.rows.map((row) => {
    const vals = names.map((name) => row.get(name))
    return `${vals.map((val) => (val === null ? '' : quoted(textOf(val)))).join(delimiter)}\n`
  })
  const head = header ? `${grid.cols.map((col) => quoted(guard(col.dis))).join(delimiter)}\n` : ''
  return (bom ? '\ufeff' : '') + head + lines.join('')
}
