import { scanNumeral, type Numeral } from './numeral.js'
import { scanStamp, type Stamp } from './stamp.js'
import { rarelySpelledUnit } from './unit-spelling.js'

/** A pattern, and what to put in its place to get a spelling that the usual scanner knows. */
type Respelling = readonly [RegExp, string]

const longestSpelling = 100

const stampRespellings: readonly Respelling[] = [
  [/^(?:['‘#[(]|="?)\s*(.+?)\s*['’#\])"]?$/, '$1'],
  [/^(\d{4})[:_ ](\d\d)[:_ ](\d\d)(?!\d)/, '$1-$2-$3'],
  [/^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일] ?/, '$1-$2-$3 '],
  [/(\d\d?)[時时] ?(\d\d?)分(?: ?(\d\d)秒)/, '$1:$2:$3'],
  [/(\d\d?)[時时] ?(\d\d)分/, '$1:$2'],
  [/(?:上午|午前|오전) ?([\d:]+)/, '$1 AM'],
  [/(?:下午|午後|오후) ?([\d:]+)/, '$1 PM'],
  [/(\d:\d\d) ?([ap])$/, '$1 $2m'],
  [/(\d) (?:dop|vorm|de|fm|ap)\.?$/, '$1 AM'],
  [/(\d) (?:odp|nachm|du|em|ip)\.?$/, '$1 PM'],
  [/^(\d{4})\. ?(\d\d?)\. ?(\d\d?)\.(?= |$)/, '$1-$2-$3'],
  [/^(\d{8}):(?=\d{4})/, '$1 '],
  // As C's ctime and JavaScript's Date write them.
  [/^(?:\p{L}{3} )?(\p{L}{3}) +(\d\d?) ([\d:.]{5,})( [A-Z]{3,4})? (\d{4})$/u, '$1 $2 $5 $3$4'],
  [/(GMT[-+]\d{4}) \(.*\)$/, '$1'],
  [/^(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?),? +(?:on |- )?(.{6,})$/i, '$2 $1'],
  [/^(\d{4}[-/.]\d\d[-/.]\d\d|\d\d?[-/.]?(?:\d\d?|\p{L}{3})[-/.]?\d{4})(?:[-:/;,@.]| [@/|] )(?=\d\d?[-:._]\d)/u, '$1 '],
  [/([ T_]\d\d)[-_](\d\d)[-_](\d\d)$/, '$1:$2:$3'],
  [/(\d:\d\d:\d\d):(\d{3})$/, '$1.$2'],
  [/(\.\d{9})\d+/, '$1'],
  [/([-+]\d{4}) (?:UTC|GMT)$/, '$1'],
  [/(\d) ?(?:h|hrs?|uur|o'clock)$/, '$1'],
]

/** Reads `'2025-03-13 08:00'`, `08:00 13.03.2025`, `Thu Mar 13 08:00:00 2025`, `2025年3月13日` and the like. */
export function scanRareStamp(cell: string): Stamp | null {
  if (cell.length > longestSpelling) return null
  const respelled = stampRespellings.reduce((text, [from, to]) => text.replace(from, to), cell).trim()
  return respelled === cell ? null : scanStamp(respelled)
}

/** The year that stands in for a missing one, since it has every day. */
const leapYear = 2000

const yearlessRespellings: readonly Respelling[] = [
  [/^(\d\d?)([-/.])(\d\d?)\.? +(?=\d\d?:)/, `$1$2$3$2${leapYear} `],
  [/^(\d\d?\.?[- ]?\p{L}{3,10})\.?,? +(?=\d\d?:)/u, `$1 ${leapYear} `],
  [/^(\p{L}{3,10})\.?[- ] ?(\d\d?),? +(?=\d\d?:)/u, `$1 $2 ${leapYear} `],
]

/** Reads `03/14 23:00`, `14.03. 23:00` and `Mar 14 23:00`. */
export function scanYearless(cell: string): Stamp | null {
  const respelling = cell.length > longestSpelling ? undefined : yearlessRespellings.find(([from]) => from.test(cell))
  const stamp = respelling === undefined ? null : scanStamp(cell.replace(...respelling))
  return stamp && { ...stamp, lacksYear: true }
}

/** Reads a sign that stands apart, as in `- 0.25`, and a unit in a rare spelling, as in `47.3 *F`. */
export function scanRareNumeral(cell: string): Numeral | null {
  if (cell.length > longestSpelling) return null
  const signed = cell.replace(/^([-+−–])\s+(?:0+(?=\d))?(?=[.,]?\d)/, '$1')
  const [, figure, unitText] = /^([-+−–]?[\d.,]+) ?([^\d\s.,].*)$/.exec(signed) ?? []
  const unit = unitText === undefined ? null : rarelySpelledUnit(unitText)
  if (unit === null) return signed === cell ? null : scanNumeral(signed)
  const numeral = scanNumeral(figure!)
  return numeral && { ...numeral, unit, isTelling: true }
}
