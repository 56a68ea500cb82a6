import { Filter } from '../../haystack/filter/filter.js'
import { DateSpan } from '../../haystack/time/date-span.js'
import { Sym } from '../../haystack/values/sym.js'
import { XStr } from '../../haystack/values/xstr.js'
import { Zinc } from '../../haystack/zinc/zinc.js'
import { parseFailure } from '../../sys/parse-failure.js'
import { MimeType } from '../../sys/text/mime-type.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import { Unit } from '../../sys/unit/unit.js'
import type { XetoVal } from '../val.js'

function parseXStr(text: string): XStr {
  const [, type, quoted] = /^(\w+)\((".*")\)$/s.exec(text) ?? []
  if (!type) parseFailure('XStr', text, true, 'expected Type("text")')
  return new XStr(type!, Zinc.parseVal(quoted!) as string)
}

/** A value that has no control byte of its own. An unknown type stays text, as does an unknown unit or the like. */
export function parseFantomScalar(type: string, text: string): XetoVal {
  switch (type) {
    case 'haystack::Symbol':
    case 'haystack::TagSymbol':
    case 'haystack::ConjunctSymbol':
    case 'haystack::KeySymbol':
      return new Sym(text)
    case 'haystack::XStr':
      return parseXStr(text)
    case 'haystack::DateSpan':
      return DateSpan.fromStr(text, false) ?? text
    case 'haystack::Filter':
      return Filter.fromStr(text, false) ?? text
    case 'sys::Unit':
      return Unit.fromStr(text, false) ?? text
    case 'sys::TimeZone':
      return TimeZone.fromStr(text, false) ?? text
    case 'sys::MimeType':
      return MimeType.fromStr(text, false) ?? text
    default:
      return text
  }
}

/** The type under which a value is written as its text; null if it is none of these. */
export function fantomScalarType(val: object): string | null {
  if (val instanceof Sym)
    return `haystack::${val.val.includes(':') ? 'Key' : val.val.includes('-') ? 'Conjunct' : 'Tag'}Symbol`
  if (val instanceof XStr) return 'haystack::XStr'
  if (val instanceof DateSpan) return 'haystack::DateSpan'
  if (val instanceof Filter) return 'haystack::Filter'
  if (val instanceof Unit) return 'sys::Unit'
  if (val instanceof TimeZone) return 'sys::TimeZone'
  return val instanceof MimeType ? 'sys::MimeType' : null
}
