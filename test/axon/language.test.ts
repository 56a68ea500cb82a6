import { AxonContext, EvalErr, SyntaxErr } from 'fanlight/axon'
import { Num } from 'fanlight/haystack'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { anyDate, anyText, anyTime } from '../support/arbitraries.js'
import { context, errorOf, examples } from './support.js'

describe('syntax', () => {
  examples([
    ['a: 2\nb: 3; a * b', '6'],
    ['a: 2\r\nreturn a\r\n5', '2'],
    ['"""one "1"\n   two"""', 'one "1"\ntwo'],
    ['"\\u00b0\\u{1F600}\\$"', '°😀$'],
    ['n: 4; [8/n, 8kW/2, 5per_hour]', '[2, 4kW, 5/h]'],
    ['core::upper("a") + "b".core::upper', 'AB'],
    ['[1_200_pulses, 1_200kW, 1_2.5_5]', '[1200_pulses, 1200kW, 12.55]'],
    ['if (false) return\n"next"', /"return" needs a value, such as null, on the same line/],
    ['throw\n"next"', /"throw" needs a value/],
    ['2024-1-5', /no YYYY-MM-DD date/],
    ['1 == 1 && true', /write "and"/],
    ['if (1 = 1) 2', /to compare, write "=="/],
    ['defcomp end', /defcomp is not supported/],
    ['@kw.hisRead(today)', /write \(@id\).func/],
    ['is(1, Str)', /Xeto specs are not supported/],
    ['', /expected an expression/],
  ])
})

describe('operators', () => {
  examples([
    ['[null?.size, "abc"?.size, null?->a, {a:1}?->a, null?.foo(nope())]', '[null, 3, null, 1, null]'],
    ['[null ?: 2, false ?: 2, 1 ?: nope()]', '[2, false, 1]'],
    ['null ?: throw "bad"', /bad/],
    ['@zat1->equipRef->siteRef->geoCity', 'Richmond'],
    ['@gone->dis', /no record has the id @gone/],
    ['`io/` + "site" + ".xml"', 'io/site.xml'],
    ['a: [1]; [a == a, a == [1], {a} == {a}, equals(a, [1]), (1..2) == (1..2)]', '[true, false, false, true, true]'],
    ['g: [{a:1}, {a:1}].toGrid; [g[0] == g[0], g[0] == g[1]]', '[true, false]'],
    ['[23:30 + 1h, 2024-01-01 + 1wk, null + "x", "x" + na()]', '[00:30:00, 2024-01-08, nullx, xNA]'],
    ['[[1, 2, 3][1..0], [][0..-1], "abc"[-2..-1]]', '[[], [], bc]'],
    ['days: 2025-03-03..2025-03-07; [(days + 1wk).start, (days - 3day).end]', '[2025-03-10, 2025-03-04]'],
    ['(2025-03-03..2025-03-07).contains(dateTime(2025-03-07, 9:00))', 'true'],
    ['2025-03-07..2025-03-03', /cannot end on 2025-03-03/],
    ['(1..2) + 1day', /cannot compute Range \+ Number/],
    [
      '[2024-01 < 2024-02, toSpan(2024) <=> toSpan(2024-01), [2024-03, 2023-05].sort.first.start]',
      '[true, 1, 2023-05-01]',
    ],
    ['2024-01 < toSpan(2024-02)', /cannot compare DateSpan with Span/],
    ['[-5.abs, (-5).abs]', '[-5, 5]'],
    ['[1, 2][0..2]', /does not fit/],
  ])
})

describe('variables and functions', () => {
  examples([
    ['x: "outer"; f: () => do x: "inner"; x end; [f(), x]', '[inner, outer]'],
    ['x: 1; f: () => do y: x; x: 2; [y, x] end; f()', '[1, 2]'],
    ['x: 1; x: 2', /"x" is already defined/],
    ['unit: 5kW.unit; [unit, 3m.unit]', '[kW, m]'],
    ['f: (a, b: a * 2) => [a, b]; [f(1), f(1, 5, 9)]', '[[1, 2], [1, 5]]'],
    ['f: x => 1 + (if (x) return "out" else 1); [f(true), f(false)]', '[out, 2]'],
    ['["1", "10"].map(parseInt)', '[1, 10]'],
    ['f: readCount(_); f(site)', '2'],
    ['wanted: parseFilter("ahu"); readCount(wanted and siteRef == @north)', '2'],
  ])

  test('one call of a function sees nothing of the last', () => {
    const source = 'x: "outer"; [1, 2, 3].map(n => do if (n == 1) x: "own"; x end)'
    expect(context().eval(source)).toEqual(['own', 'outer', 'outer'])
  })

  test('a function may call itself from its own arguments, and after it has thrown', () => {
    const source = `
      ackermann: (m, n) => if (m == 0) n + 1 else if (n == 0) ackermann(m - 1, 1) else ackermann(m - 1, ackermann(m, n - 1))
      risky: n => do half: n / 2; if (n.isOdd) throw "odd"; half end
      [ackermann(2, 3), [2, 3, 4].map(n => try risky(n) catch null)].toStr`
    expect(context().eval(source)).toBe('[9, [1, null, 2]]')
  })
})

describe('errors', () => {
  test('a SyntaxErr has its place, and check finds it without running anything', () => {
    const err = errorOf(() => context().eval('a: 1\nb: (2 +\n  ]'))
    expect(err).toBeInstanceOf(SyntaxErr)
    expect(err).toMatchObject({ line: 3, col: 3, message: 'Axon line 3, column 3: expected an expression, not "]"' })
    expect(AxonContext.check('a: 1\nb: (2 +\n  ]')).toEqual(err)
    expect(AxonContext.check('throw noSuchFunc()')).toBeNull()
  })

  test('an EvalErr has its place, the call stack and its cause', () => {
    const err = errorOf(() => context().eval('grow: x => x + 1m\nrun: () => [2kW].map(grow)\n  run()'))
    expect(err).toBeInstanceOf(EvalErr)
    expect([err.line, err.col, err.cause.name]).toEqual([1, 14, 'UnitErr'])
    const frames = err.axonStack.map(({ name, line, col }) => `${name} ${line}:${col}`)
    expect(frames).toEqual(['grow 1:14', 'map 2:18', 'run 2:18', '(top) 3:3'])
  })

  test('a fault in other source is placed at the call that led there', () => {
    const cx = context({ funcs: { broken: '() =>\n\n  nope' } })
    const err = errorOf(() => cx.eval('1 + broken()'))
    expect([err.line, err.col]).toEqual([1, 5])
    expect(err.axonStack[0]).toEqual({ name: 'broken', source: 'broken', line: 3, col: 3 })
    expect(errorOf(() => cx.eval('\n eval("1 + true")'))).toMatchObject({ line: 2, col: 2 })
  })

  test('a thrown dict reaches the host', () => {
    const { thrown, reason } = errorOf(() => context().eval('throw {dis: "stuck", code: 7}'))
    expect([reason, thrown.num('code').val, thrown.has('err')]).toEqual(['stuck', 7, true])
  })

  examples([
    ['raedAll(site)', /unknown name "raedAll"; did you mean "readAll"\?/],
    ['setpoint: 1; setPoint', /did you mean "setpoint"\?/],
    ['xyzzy', /unknown name "xyzzy"$/],
    ['read(site)->geocity', /missing tag "geocity"; did you mean "geoCity"\?/],
    ['padl(5, 3)', /padl needs Str for "val", not Number/],
    ['5.map(abs)', /needs List, Grid, Dict, Range or Stream for "val"/],
    ['readAll("site")', /parseFilter, not Str/],
    ['try 1kW + 1m catch (e) e->type', 'UnitErr'],
  ])
})

describe('properties', () => {
  const cx = context({ limits: { steps: 20_000 } })

  test('literals read back', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true })
    fc.assert(
      fc.property(anyText, finite, anyDate, anyTime, (text, float, date, time) => {
        const quoted = JSON.stringify(text).replaceAll('$', '\\$')
        expect(cx.eval(`[${quoted}, ${float}kW, ${date}, ${time}]`)).toEqual([
          text,
          new Num(float + 0, 'kW'),
          date,
          time,
        ])
      }),
    )
  })

  test('arithmetic binds as it does in JavaScript', () => {
    const operators = { '+': [1, (a, b) => a + b], '-': [1, (a, b) => a - b], '*': [2, (a, b) => a * b] }
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof({ maxDepth: 4 }, fc.nat(9), fc.tuple(tie('tree'), fc.constantFrom('+', '-', '*'), tie('tree'))),
    }))
    const value = (node) => (Array.isArray(node) ? operators[node[1]][1](value(node[0]), value(node[2])) : node)
    function source(node, outer = 0) {
      if (!Array.isArray(node)) return String(node)
      const [rank] = operators[node[1]]
      const text = `${source(node[0], rank)} ${node[1]} ${source(node[2], rank + 1)}`
      return rank < outer ? `(${text})` : text
    }
    fc.assert(fc.property(tree, (node) => cx.eval(source(node)).val === value(node)))
  })

  test('any run of tokens gives a value, or an error with a place in the source', () => {
    const tokens =
      'do end if else try catch return throw not and x : = => ( ) [ ] { } , ; . ?. -> .. + - < _ 1 2kW "s" @a map \n'
    const anySource = fc.array(fc.oneof({ arbitrary: fc.constantFrom(...tokens.split(' ')), weight: 30 }, anyText), {
      maxLength: 9,
    })
    fc.assert(
      fc.property(anySource, (parts) => {
        const source = parts.join(' ')
        try {
          return cx.eval(source) !== undefined
        } catch (err) {
          return (err instanceof SyntaxErr || err instanceof EvalErr) && err.line <= source.split(/\r\n?|\n/).length
        }
      }),
      { numRuns: 2000 },
    )
  })
})
