import { Num } from '../../../haystack/num/num.js'
import { isAlpha, isAlphaNum, isDigit, isLower, isSpace, isUpper, toChar } from '../../../sys/number/int/chars.js'
import { capitalize, decapitalize, lower, upper } from '../../../sys/text/str/case.js'
import { padl, padr, replace, split, trim, trimEnd, trimStart } from '../../../sys/text/str/edit.js'
import type { FuncDef } from '../../runtime/func-def.js'
import type { Runtime } from '../../runtime/runtime.js'
import { toStr } from '../../values/to-str.js'
import * as t from '../arg-types.js'
import { def, light } from '../define.js'

function countOf(text: string, part: string): number {
  if (part === '') return 0
  let count = 0
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) count++
  return count
}

export function stringFuncs({ meter }: Runtime): FuncDef[] {
  const cased = t.oneOf(t.str, t.num)

  const padding = (pad: typeof padl) => (text: string, width: number, char: string) => {
    meter.allow(width)
    return pad(text, width, char)
  }

  return [
    light('toStr(val)', 'A value as text.', [t.any], (val) => toStr(val, meter)),
    def('upper(val)', 'A string, or the code of a character, with its ASCII letters in upper case.', [cased], (val) =>
      val instanceof Num ? val.upper() : upper(val),
    ),
    def('lower(val)', 'A string, or the code of a character, with its ASCII letters in lower case.', [cased], (val) =>
      val instanceof Num ? val.lower() : lower(val),
    ),
    def('capitalize(val)', 'A string with its first letter, if that is ASCII, in upper case.', [t.str], capitalize),
    def('decapitalize(val)', 'A string with its first letter, if that is ASCII, in lower case.', [t.str], decapitalize),
    def('trim(val)', 'A string without white space at either end.', [t.str], trim),
    def('trimStart(val)', 'A string without white space at its start.', [t.str], trimStart),
    def('trimEnd(val)', 'A string without white space at its end.', [t.str], trimEnd),
    def('startsWith(val, sub)', 'Whether a string starts with another.', [t.str, t.str], (val, sub) =>
      val.startsWith(sub),
    ),
    def('endsWith(val, sub)', 'Whether a string ends with another.', [t.str, t.str], (val, sub) => val.endsWith(sub)),
    def('padl(val, width, char: " ")', 'Pads a string on the left to a width.', [t.str, t.int, t.str], padding(padl)),
    def('padr(val, width, char: " ")', 'Pads a string on the right to a width.', [t.str, t.int, t.str], padding(padr)),
    def(
      'replace(val, from, to)',
      'Replaces every occurrence of a substring.',
      [t.str, t.str, t.str],
      (val, from, to) => {
        const count = countOf(val, from)
        meter.allow(val.length + count * (to.length - from.length))
        meter.spend(count)
        return replace(val, from, to)
      },
    ),
    def(
      'split(val, sep: null, opts: null)',
      'Splits at a character, or at white space, and trims the parts unless opts has noTrim.',
      [t.str, t.orNull(t.str), t.orNull(t.dict)],
      (val, sep, opts) => {
        const parts = split(val, sep, !opts?.has('noTrim'))
        meter.spend(parts.length)
        return parts
      },
    ),
    def('concat(list, sep: "")', "Joins the text of a list's items.", [t.list, t.str], (list, sep) => {
      let length = -sep.length
      const texts = list.map((item) => {
        const text = toStr(item, meter)
        meter.allow((length += sep.length + text.length))
        return text
      })
      return texts.join(sep)
    }),
  ]
}

export const charFuncs = (): FuncDef[] => [
  light('isSpace(char)', 'Whether a character code is a space, tab, line break or form feed.', [t.int], isSpace),
  light('isAlpha(char)', 'Whether a character code is an ASCII letter.', [t.int], isAlpha),
  light('isAlphaNum(char)', 'Whether a character code is an ASCII letter or digit.', [t.int], isAlphaNum),
  light('isUpper(char)', 'Whether a character code is one of A to Z.', [t.int], isUpper),
  light('isLower(char)', 'Whether a character code is one of a to z.', [t.int], isLower),
  light('isDigit(char, radix: 10)', 'Whether a character code is a digit in a radix.', [t.int, t.int], isDigit),
  light('toChar(char)', 'The string of one character code.', [t.int], toChar),
]
