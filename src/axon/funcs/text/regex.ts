import { Regex } from '../../../sys/text/regex.js'
import type { FuncDef } from '../../runtime/func-def.js'
import { ListBuilder } from '../../runtime/list-builder.js'
import type { Runtime } from '../../runtime/runtime.js'
import * as t from '../arg-types.js'
import { def } from '../define.js'

const mostRemembered = 64
/** Compiling takes about as long as this many calls for each character of a pattern. */
const stepsPerChar = 50

export function regexFuncs({ meter }: Runtime): FuncDef[] {
  const compiled = new Map<string, Regex>()

  function compile(pattern: string): Regex {
    const known = compiled.get(pattern)
    if (known) return known
    meter.spend(stepsPerChar * pattern.length)
    if (compiled.size >= mostRemembered) compiled.clear()
    return compiled.set(pattern, Regex.fromStr(pattern)).get(pattern)!
  }

  const types = [t.str, t.str] as const
  return [
    def('reMatches(regex, text)', 'Whether a regular expression matches the whole of a string.', types, (regex, text) =>
      compile(regex).matches(text),
    ),
    def(
      'reFind(regex, text)',
      'The first match of a regular expression, or null.',
      types,
      (regex, text) => compile(regex).toRegExp().exec(text)?.[0],
    ),
    def('reFindAll(regex, text)', 'Every match of a regular expression.', types, (regex, text) => {
      const found = new ListBuilder(meter)
      for (const [match] of text.matchAll(compile(regex).toRegExp('g'))) {
        meter.spend(1)
        found.add(match)
      }
      return found.build()
    }),
    def(
      'reGroups(regex, text)',
      'The first match of a regular expression and its groups, or null.',
      types,
      (regex, text) =>
        compile(regex)
          .toRegExp()
          .exec(text)
          ?.map((group) => group ?? null),
    ),
  ]
}
