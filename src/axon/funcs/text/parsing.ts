import { Filter } from '../../../haystack/filter/filter.js'
import { Num } from '../../../haystack/num/num.js'
import { Ref } from '../../../haystack/values/ref.js'
import { Sym } from '../../../haystack/values/sym.js'
import { floatFromStr } from '../../../sys/number/float-text.js'
import { fromStr as intFromStr } from '../../../sys/number/int/text.js'
import { parseFailure } from '../../../sys/parse-failure.js'
import { Uri } from '../../../sys/text/uri.js'
import { DateTime } from '../../../sys/time/date-time.js'
import { PlainDate } from '../../../sys/time/plain-date.js'
import { PlainTime } from '../../../sys/time/plain-time.js'
import { Unit } from '../../../sys/unit/unit.js'
import type { FuncDef } from '../../runtime/func-def.js'
import type { Runtime } from '../../runtime/runtime.js'
import * as t from '../arg-types.js'
import { def } from '../define.js'

/** A filter's tree and its compiled test are far larger than its text. */
const stepsPerFilterChar = 4

export function parsingFuncs({ meter, host }: Runtime): FuncDef[] {
  const plain = [t.str, t.bool] as const
  const pattern = t.orNull(t.str)
  const reads = (what: string): string => `Reads ${what}; unchecked, bad text gives null.`
  return [
    def('parseBool(text, checked: true)', reads('true or false'), plain, (text, checked) =>
      text === 'true' || text === 'false'
        ? text === 'true'
        : parseFailure('Bool', text, checked, 'expected true or false'),
    ),
    def(
      'parseInt(text, radix: 10, checked: true)',
      reads('a whole number without a unit'),
      [t.str, t.int, t.bool],
      (text, radix, checked) => {
        const int = intFromStr(text, radix, checked)
        return int === null ? null : Number(int)
      },
    ),
    def('parseFloat(text, checked: true)', reads('a number without a unit'), plain, (text, checked) =>
      floatFromStr(text, checked),
    ),
    def('parseNumber(text, checked: true)', reads('a number, with its unit if it has one'), plain, (text, checked) =>
      Num.fromStr(text, checked),
    ),
    def(
      'parseUnit(text, checked: true)',
      reads("a unit's name and gives its symbol"),
      plain,
      (text, checked) => Unit.fromStr(text, checked)?.symbol,
    ),
    def('parseUri(text, checked: true)', reads('a Uri that is not percent-encoded'), plain, (text, checked) =>
      Uri.fromStr(text, checked),
    ),
    def('parseSymbol(text, checked: true)', reads('a symbol, without its ^'), plain, (text, checked) =>
      Sym.fromStr(text, checked),
    ),
    def('parseFilter(text, checked: true)', reads('a filter, for read, readAll or filter'), plain, (text, checked) => {
      meter.spend(stepsPerFilterChar * text.length)
      return Filter.fromStr(text, checked)
    }),
    def(
      'parseRef(text, dis: null, checked: true)',
      reads('a ref, with or without its @'),
      [t.str, t.orNull(t.oneOf(t.str, t.bool)), t.bool],
      (text, dis, checked) => {
        // Older Axon passes `checked` second.
        const ref = Ref.fromStr(text.replace(/^@/, ''), typeof dis === 'boolean' ? dis : checked)
        return ref && typeof dis === 'string' ? new Ref(ref.id, dis) : ref
      },
    ),
    def(
      'parseDate(text, pattern: "YYYY-MM-DD", checked: true)',
      reads('a date by a pattern'),
      [t.str, t.str, t.bool],
      (text, pattern, checked) => PlainDate.fromLocale(text, pattern, checked),
    ),
    def(
      'parseTime(text, pattern: null, checked: true)',
      reads('a time by a pattern, or as hh:mm with optional seconds'),
      [t.str, pattern, t.bool],
      (text, pattern, checked) =>
        (pattern === null && PlainTime.fromStr(text, false)) ||
        PlainTime.fromLocale(text, pattern ?? 'h:mm:SS', checked),
    ),
    def(
      'parseDateTime(text, pattern: null, tz: null, checked: true)',
      reads('a timestamp by a pattern, or as toStr writes it'),
      [t.str, pattern, t.orNull(t.zone), t.bool],
      (text, pattern, tz, checked) =>
        pattern === null ? DateTime.fromStr(text, checked) : DateTime.fromLocale(text, pattern, tz ?? host.tz, checked),
    ),
  ]
}
