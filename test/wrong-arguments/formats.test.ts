import { Span } from 'fanlight/haystack'
import { dateFromLuxon, formatDuration, formatRelative, formatSpan, fromLuxon, toLuxon } from 'fanlight/luxon'
import { Buf, DateTime, Duration, Range } from 'fanlight/sys'
import * as util from 'fanlight/util'
import { Namespace, parseBrioConsts, Scalar, XetoBinaryReader, XetoBinaryWriter } from 'fanlight/xeto'
import { XAttr, XDoc, XDocType, XElem, XNs, XParser, XPi, XStreamParser, XText } from 'fanlight/xml'
import { expect, test } from 'vitest'
import { millHex, readerOf } from '../xeto/support.js'
import { untypedFailures } from './sweep.js'

const { signal } = new AbortController()
const out = () => new Buf().out
const streamOf = (text) => new Blob([text]).stream()

test('util', async () => {
  const { BoolArray, Console, CsvInStream, CsvOutStream, FileLoc, FileLocErr, FloatArray, IntArray } = util
  const { JsonInStream, JsonOutStream, Macro, Random, Test, TestRunner } = util
  const range = new Range(0, 1)
  const loc = new FileLoc('b', 1, 2)
  const random = Random.makeSecure()
  class PumpTest extends Test {
    testRuns() {}
  }
  const calls = [
    ($) =>
      new BoolArray($(2))
        .fill($(true), $(range))
        .copyFrom($(new BoolArray(2)))
        .eachTrue(() => {}),
    ($) => new BoolArray(2).fill(true).eachTrue($(() => {})),
    ($) => new BoolArray(2).getAndSet($(0), $(true)),
    ($) => IntArray.makeS4($(2)).fill($(1), $(range)).sort($(range)).set($(0), $(1)),
    ($) =>
      IntArray.makeS8(2)
        .copyFrom($(IntArray.makeS8(2)), $(range), $(0))
        .set(0, $(1)),
    ($) => FloatArray.makeF8($(2)).fill($(1)).get($(0)),
    ($) =>
      Console.wrap($(out()))
        .info($('b'), $(new Error('b')))
        .group($('b'))
        .table($([['b']])),
    ($) => new CsvInStream($('a,b'), $({ delimiter: ',', trim: true, charset: 'utf-8' })).eachRow($(() => {})),
    ($) => new CsvInStream($(streamOf('a,b')), $({ charset: 'utf-8' })),
    ($) => Object.assign(new CsvInStream('a'), { delimiter: $(';'), trim: $(true) }).readAllRows(),
    ($) => new CsvOutStream($(out()), $({ delimiter: ',', newline: '\n', guardFormulas: true })).writeRow($(['b'])),
    ($) => new CsvOutStream(out()).writeCell($('b')).isQuoteRequired($('b')),
    ($) => new JsonInStream($('[1]'), $({ charset: 'utf-8' })).readJson(),
    ($) => new JsonInStream($(streamOf('[1]')), $({ charset: 'utf-8' })).items(),
    ($) => new JsonOutStream($(out()), $({ indent: 2, escapeUnicode: true })).writeJson([1]),
    ($) => JsonOutStream.writeJsonToStr($([1]), $({ indent: 2, escapeUnicode: true })),
    ($) => new FileLoc($('b'), $(1), $(2)).compare($(loc)),
    ($) => FileLoc.fromStr($('b(1,2)')),
    ($) => String(new FileLocErr('b', $(loc))),
    ($) => new Macro($('{{b}}')).apply($(() => 'c')),
    ($) => Random.makeSeeded($(1)).next($(range)),
    ($) => random.nextBuf($(2)),
    ($) =>
      new PumpTest().verifyErr(
        $(RangeError),
        $(() => new Array(-1)),
      ),
    ($) => new PumpTest().verify($(true), $('b')),
    ($) => new TestRunner(out()).runTargets($([PumpTest]), $(['PumpTest'])),
    ($) => new TestRunner(out()).runAll($({ PumpTest })),
    ($) => new TestRunner(out()).runType($(PumpTest)),
    ($) => new TestRunner(out()).runMethod($(PumpTest), $('testRuns')),
    ($) => new TestRunner($(out())),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('xml', async () => {
  const text = '<a b="c"><d/>e</a>'
  const ns = new XNs('p', 'urn:p')
  const elem = () => new XParser(text).parseElem()
  const attr = new XAttr('b', 'c')
  const reading = { keepWhitespace: true, charset: 'utf-8' }
  function started(parser) {
    parser.next()
    return parser
  }
  const calls = [
    ($) => String(new XAttr($('b'), $('c'), $(ns))),
    ($) => XAttr.makeNs($(ns)).compare($(attr)),
    ($) => attr.write($(out())),
    ($) => new XNs($('p'), $('urn:p')).uri,
    ($) => String(new XDocType($('a'), $({ publicId: 'b', systemId: 'c' }))),
    ($) => new XPi($('b'), $('c')).writeToStr(),
    ($) => new XText($('b'), $({ cdata: true })).writeToStr(),
    ($) => new XDoc($(elem())).add($(new XPi('b')), $({ trailing: true })).writeToStr($({ indent: 2 })),
    ($) => Object.assign(new XDoc(), { root: $(elem()) }).removePi($(new XPi('b'))),
    ($) => new XElem($('a'), $(ns)).add($('b')).write($(out()), $({ indent: 2 })),
    ($) => elem().addAttr($('f'), $('g'), $(ns)).writeToStr(),
    ($) => elem().setAttr($('b'), $('g'), $(ns)).writeToStr(),
    ($) => [elem().attr($('b')), elem().get($('b'), false)],
    ($) => [elem().elem($('d')), elem().elems($('d')), elem().descendants($('d'))],
    ($) => [elem().each($(() => {})), elem().eachAttr($(() => {}))],
    ($) => [elem().remove($(elem())), elem().removeAt($(0)), elem().removeAttr($(attr)), elem().removeAttrAt($(0))],
    ($) => [...new XParser($(text), $(reading)).elems($('d'))],
    ($) => started(new XParser(text)).skip($(0)),
    ($) => started(new XParser(text)).elemAt($(0)),
    ($) => new XStreamParser($(streamOf(text)), $({ ...reading, signal })).elems($('d')),
  ]
  expect(await untypedFailures(calls)).toEqual([])
  expect(() => XDoc.fromDom(null)).toThrow('Expected')
})

test('xeto', async () => {
  const mill = readerOf(millHex).readLibpack()
  const pump = mill.spec('Pump')
  const writer = () => new XetoBinaryWriter(out())
  const dialect = { constants: ['', 'b'], haxall: '4.0.5' }
  const calls = [
    ($) =>
      new XetoBinaryReader($(Buf.fromHex('01')), $({ ...dialect, toHaystack: true, keepScalars: false })).readVal(),
    ($) => new XetoBinaryWriter($(out()), $(dialect)).writeVal($([1])),
    ($) => writer().writeDict($(pump.meta)).writeStr($('b')).writeVarInt($(1)).writeI8($(1)),
    ($) => writer().write($(1)).writeI2($(1)).writeI4($(1)).writeF8($(1)),
    ($) =>
      writer()
        .writeLib($(pump.lib))
        .writeLibpack($([pump.lib])),
    ($) => new Namespace($([pump.lib])).lib($(pump.lib.name)),
    ($) => [mill.spec($('Pump')), mill.instance($('b'), false), mill.isa($(pump), $('Machine'))],
    ($) => [pump.lib.spec($('Pump')), pump.lib.instance($('b'), false)],
    ($) => [pump.slot($('curve')), pump.hasFlag($('dict')), pump.isa($('sys::Dict'))],
    ($) => new Scalar($('b::C'), $('d')),
    ($) => parseBrioConsts($('1 b\n')),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('luxon', async () => {
  const now = DateTime.now()
  const hour = Duration.fromStr('1hr')
  const style = { locale: 'de', style: 'short' }
  const calls = [
    ($) => [fromLuxon($(toLuxon(now))), dateFromLuxon($(toLuxon(now)))],
    ($) => toLuxon($(now.date), $('UTC')),
    ($) => formatDuration($(hour), $({ ...style, smallest: 'minutes' })),
    ($) => formatRelative($(now), $({ ...style, now })),
    ($) => formatSpan($(Span.fromStr('today')), $(style)),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})
