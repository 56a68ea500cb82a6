import fc from 'fast-check'
import { DateTime, Decimal, Duration, File, IOErr, ParseErr, PlainDate, Range, Uri } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'
import { scratchDir } from './scratch.js'

const holding = (text) => File.fromBlob(new Blob([text]))
const awkwardText = fc.string({
  unit: fc.constantFrom(...'a =#/*\\\n\r\t"`$\0\ufeff😀', '\ud800', ' //'),
  maxLength: 6,
})

describe('props', () => {
  test('comments, continued lines and escapes', async () => {
    const text = [
      '# comment',
      ' url = http://a/b#c // comment',
      '/* one /* two */ still',
      'hidden=1 */',
      'two words=a=b  c\\',
      '   d\\u00b0\\n',
      '__proto__=',
    ].join('\r\n')
    expect([...(await holding(text).readProps())]).toEqual([
      ['url', 'http://a/b#c'],
      ['two words', 'a=b  cd°\n'],
      ['__proto__', ''],
    ])
  })

  test.each([
    ['a=1\nb', 'Props line 2, column 1: expected name=value'],
    ['a=1\na=2', 'Props line 2, column 1: "a" is given twice'],
    ['a=C:\\data', 'Props line 1, column 5: invalid escape'],
    ['a=1 /* b', 'Props line 1, column 5: this comment is never closed'],
  ])('refuses %j', async (text, message) => {
    await expect(holding(text).readProps()).rejects.toThrow(message)
  })

  test('any names and values read back', async () => {
    const file = (await scratchDir()).plus('a.props')
    await fc.assert(
      fc.asyncProperty(fc.dictionary(awkwardText, awkwardText, { size: 'medium' }), async (props) => {
        await file.writeProps(props)
        expect([...(await file.readProps())]).toEqual(Object.entries(props))
      }),
      { numRuns: 30 },
    )
  })
})

describe('objects', () => {
  test.each([
    ["[1_000, -0xff, 0xffffffffffffffff, 'a', -9223372036854775808,]", [1000, -255, -1, 97, -(2n ** 63n)]],
    [
      '[1.5f, 2F, 1.0E-7f, sys::Float("-INF"), 0.10d, 2.5]',
      [1.5, 2, 1e-7, -Infinity, new Decimal('0.1'), new Decimal(2.5)],
    ],
    ['[`a\\#b`, -1.5hr, "\\$\\u00b0\\u{1f600}"]', [Uri.fromStr('a\\#b'), Duration.fromStr('-90min'), '$°😀']],
    ['using sys\n// note\n/* note */ Date("2024-02-29")', PlainDate.fromStr('2024-02-29')],
    ['sys::Obj?[][sys::Obj?[null, true], sys::Str[,]]', [[null, true], []]],
    ['[sys::Str:sys::Int[]?]["a":sys::Int[1]]', new Map([['a', [1]]])],
    ['[sys::Int:sys::Str[:], [sys::Int:sys::Bool][1:false]]', [new Map(), new Map([[1, false]])]],
    ['[Date("2024-02-29"):1]', new Map([[PlainDate.fromStr('2024-02-29'), 1]])],
  ])('reads %s', async (text, val) => {
    expect(await holding(text).readObj()).toEqual(val)
  })

  test.each([
    '',
    '[1 2]',
    '[1:2, 3]',
    '[]',
    '1 2',
    '"a',
    '"\\q"',
    '5kW',
    '1e99999999999999999999d',
    '['.repeat(250) + 'A:'.repeat(1e6),
    '9223372036854775808',
    'Date("x")',
    '['.repeat(9999),
  ])('refuses text %#', async (text) => {
    await expect(holding(text).readObj()).rejects.toThrow(ParseErr)
  })

  test('names a type that it cannot read', async () => {
    await expect(holding('[\n acme::Site { dis = "a" }]').readObj()).rejects.toThrow(
      'Object line 2, column 2: "acme::Site" is not a literal, a list or a map',
    )
  })

  test('writes the syntax that Fantom reads', async () => {
    const file = (await scratchDir()).plus('a.fog')
    await file.writeObj({
      poll: Duration.fromStr('5min'),
      at: [1, 0.5, NaN, '$', []],
      on: PlainDate.fromStr('2024-02-29'),
    })
    expect(await file.readAllStr()).toBe(
      '["poll":5min,"at":[1,0.5f,sys::Float("NaN"),"\\$",[,]],"on":sys::Date("2024-02-29")]',
    )
    await file.writeObj([{ a: 1 }], { indent: 2 })
    const circle = []
    circle.push(circle)
    for (const val of [circle, new Date(), () => {}, 2n ** 63n]) await expect(file.writeObj(val)).rejects.toThrow(IOErr)
    expect(await file.readAllStr()).toBe('[\n  [\n    "a":1\n  ]\n]')
  })

  test('any value reads back', async () => {
    const file = (await scratchDir()).plus('a.fog')
    const leaf = fc.oneof(
      awkwardText,
      fc.double(),
      fc.maxSafeInteger(),
      fc.bigInt(2n ** 53n, 2n ** 63n - 1n),
      fc.integer().map((ticks) => new Duration(ticks)),
      fc.double({ noNaN: true, noDefaultInfinity: true, min: 1e-300 }).map((val) => new Decimal(val)),
      fc.constantFrom(null, true, Uri.fromStr('a\\?`b'), new Range(1, 2), DateTime.fromStr('2024-02-29T01:02:03Z UTC')),
    )
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 2 },
        leaf,
        fc.array(tie('tree')),
        fc.array(fc.tuple(awkwardText, tie('tree'))).map((entries) => new Map(entries)),
      ),
    }))
    await fc.assert(
      fc.asyncProperty(tree, fc.nat(1), async (val, indent) => {
        await file.writeObj(val, { indent })
        expect(await file.readObj()).toEqual(val)
      }),
      { numRuns: 50 },
    )
  })
})
