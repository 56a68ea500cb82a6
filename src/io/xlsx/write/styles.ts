import { escapeCellText } from '../cell-text.js'
import { opening } from './parts.js'

/** The number of each style of cell, which is its place in `cellXfs`. */
export const styles = { plain: 0, heading: 1, text: 2, date: 3, time: 4, timeMillis: 5, dateTime: 6, dateTimeMillis: 7 }

const calendarCodes = [
  'yyyy\\-mm\\-dd',
  'hh:mm:ss',
  'hh:mm:ss.000',
  'yyyy\\-mm\\-dd\\ hh:mm:ss',
  'yyyy\\-mm\\-dd\\ hh:mm:ss.000',
]
const firstOwnFormat = 164

const list = (name: string, items: readonly string[]): string =>
  `<${name} count="${items.length}">${items.join('')}</${name}>`

function stylesPart(codes: readonly string[]): string {
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`
  const xf = (format: number, font: number, more: string): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" ${more}/>`
  return [
    opening('styleSheet'),
    list(
      'numFmts',
      codes.map((code, i) => `<numFmt numFmtId="${firstOwnFormat + i}" formatCode="${escapeCellText(code)}"/>`),
    ),
    list('fonts', [font(''), font('<b/>')]),
    list('fills', [fill('none'), fill('gray125')]),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', [xf(0, 0, '')]),
    list('cellXfs', [
      xf(0, 0, 'xfId="0"'),
      xf(0, 1, 'xfId="0" applyFont="1"'),
      xf(0, 0, 'xfId="0" quotePrefix="1"'),
      ...codes.map((_, i) => xf(firstOwnFormat + i, 0, 'xfId="0" applyNumberFormat="1"')),
    ]),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('')
}

/** The styles of one workbook: the fixed ones, and those that its sheets add as they are written. */
export class StyleList {
  private readonly codes = [...calendarCodes]

  /** The number of a style of timestamps that also shows an offset. */
  withOffset(style: number, offset: string): number {
    const code = `${this.codes[style - styles.date]}" ${offset}"`
    if (!this.codes.includes(code)) this.codes.push(code)
    return styles.date + this.codes.indexOf(code)
  }

  toXml(): string {
    return stylesPart(this.codes)
  }
}
