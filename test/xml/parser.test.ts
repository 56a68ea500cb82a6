import { Buf, Charset, IndexErr, ParseErr } from 'fanlight/sys'
import { XErr, XParser } from 'fanlight/xml'
import { describe, expect, test } from 'vitest'

const rootOf = (input, options?) => new XParser(input, options).parseDoc().root
const latin1 = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0))
const utf16 = (text, isBigEndian) =>
  Uint8Array.from([...text].flatMap((char) => (isBigEndian ? [0, char.charCodeAt(0)] : [char.charCodeAt(0), 0])))

function faultOf(input) {
  try {
    return rootOf(input)
  } catch (err) {
    return err
  }
}

describe('pulling', () => {
  test('nodes stay valid after the parser has moved on', () => {
    const parser = new XParser('<r><a x="1">one</a><b y="2">two</b></r>')
    const nodes = Array.from(parser, () => parser.text ?? parser.elem)
    expect(nodes.join('')).toBe("<r><a x='1'>one<a x='1'><b y='2'>two<b y='2'><r>")
    expect([parser.next(), parser.nodeType, parser.depth, parser.elem]).toEqual([null, null, -1, null])
  })

  test('line and col are just past the node', () => {
    const parser = new XParser('<r>\r\n  <a\n/>x</r>')
    expect([parser.line, parser.col]).toEqual([1, 1])
    const places = Array.from(parser, () => `${parser.line}:${parser.col}@${parser.elem.line}`)
    expect(places).toEqual(['1:4@1', '3:3@2', '3:3@2', '3:4@1', '3:8@1'])
  })

  test('elemAt and skip work by depth', () => {
    const parser = new XParser('<r><a><b><c/></b><b/></a><d><e/></d><f/></r>')
    for (let i = 0; i < 3; i++) parser.next()
    expect([0, 1, 2].map((depth) => parser.elemAt(depth).name)).toEqual(['r', 'a', 'b'])
    expect(() => parser.elemAt(3)).toThrow(IndexErr)
    expect(() => parser.elemAt(-1)).toThrow(IndexErr)
    expect(() => parser.skip(3)).toThrow(IndexErr)
    parser.skip(1)
    expect([parser.nodeType, parser.elem.name, parser.next(), parser.elem.name]).toEqual([
      'elemEnd',
      'a',
      'elemStart',
      'd',
    ])
    parser.skip()
    expect([parser.next(), parser.elem.name]).toEqual(['elemStart', 'f'])
  })

  test('parseElem builds one element and reads on', () => {
    const parser = new XParser('<r xmlns="urn:d"><a>x<b/></a><c/></r>')
    parser.next()
    parser.next()
    expect(parser.parseElem().writeToStr()).toBe("<a xmlns='urn:d'>x<b/></a>")
    expect(() => parser.parseElem()).toThrow('parseElem must be called at a start tag')
    expect([parser.next(), parser.elem.name, parser.elemAt(0).children]).toEqual(['elemStart', 'c', []])
    expect(() => parser.parseDoc()).toThrow(XErr)
  })

  test('elems yields whole matching elements', () => {
    const found = [...new XParser('<r><a>1</a><b><a>2<a/></a></b></r>').elems('a')]
    expect(found.map((elem) => elem.writeToStr())).toEqual(['<a>1</a>', '<a>2<a/></a>'])
  })

  test('the nodes before a fault are handed out, and the fault is final', () => {
    const parser = new XParser('<r><a/></x>')
    expect([parser.next(), parser.next(), parser.next()]).toEqual(['elemStart', 'elemStart', 'elemEnd'])
    expect(() => parser.next()).toThrow(XErr)
    expect(() => parser.next()).toThrow(XErr)
  })

  test('a closed parser is at its end', () => {
    const parser = new XParser('<r><a/></r>')
    parser.next()
    expect([parser.close(), parser.next()]).toEqual([true, null])
  })
})

describe('content', () => {
  test('whitespace is skipped unless it is asked for, referenced or CDATA', () => {
    const xml = '<r> <a>&#32;</a><b><![CDATA[ ]]></b>\n</r>'
    expect(rootOf(xml).allText()).toBe('  ')
    expect(rootOf(xml, { keepWhitespace: true }).allText()).toBe('   \n')
  })

  test('a value is not mistaken for an earlier one that resolved to its spelling', () => {
    const root = rootOf('<r><a v="&amp;lt;"/><a v="&lt;"/><a v="&#9;"/><a v="\t"/><a w="\t"/></r>')
    expect(root.elems().map((elem) => elem.attrs[0].name + elem.attrs[0].val)).toEqual([
      'v&lt;',
      'v<',
      'v\t',
      'v ',
      'w ',
    ])
  })

  test('xml: stays in the name of an attribute, in lower case', () => {
    expect(rootOf('<r XML:lang="en"/>').attr('xml:lang').ns).toBeNull()
  })

  test('a namespace keeps its spelling, even if it is no Uri', () => {
    const { ns } = rootOf('<r xmlns="http://example.com/a%20b"/>')
    expect([ns.href, String(ns.uri)]).toEqual(['http://example.com/a%20b', 'http://example.com/a b'])
    expect(String(rootOf('<r xmlns="http://h:port/%"/>').uri)).toContain('port')
  })

  test('a DOCTYPE is read past, whatever it quotes', () => {
    const subset = `<!ENTITY e "]>'"> %p; <!-- ]> ' --><?p ]> " ?>`
    const doc = new XParser(`<?a?><!DOCTYPE r PUBLIC "-//A" 'x>y' [${subset}] >\n<r/><?z?>`).parseDoc()
    expect({ ...doc.docType }).toEqual({ rootElem: 'r', publicId: '-//A', systemId: 'x>y' })
    expect([doc.pis.join(), doc.root.line, doc.trailingPis.join()]).toEqual(['<?a?>', 2, '<?z?>'])
  })

  test('long tokens and many attributes are read whole', () => {
    const long = 'x]-?'.repeat(250_000)
    const attrs = Array.from({ length: 50_000 }, (_, i) => ` xmlns:p${i}="u${i}" p${i}:a=""`).join('')
    const root = rootOf(`<r v="${long}"${attrs}><!--${long}-->${long}<![CDATA[${long}]]></r>`)
    expect([root.get('v') === long, root.allText() === long + long, root.attrs.length]).toEqual([true, true, 100_001])
  })
})

describe('bytes', () => {
  const declared = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?><r>${body}</r>`

  test.each([
    ['UTF-8', new TextEncoder().encode('<r>°</r>')],
    ['an ArrayBuffer', new TextEncoder().encode('<r>°</r>').buffer],
    ['a BOM over the declaration', new TextEncoder().encode(`\uFEFF${declared('ISO-8859-1', '°')}`)],
    ['ISO-8859-1', latin1(declared('ISO-8859-1', '°'))],
    ['UTF-16 by its BOM', Uint8Array.of(0xfe, 0xff, ...utf16('<r>°</r>', true))],
    ['UTF-16 by its zero bytes', utf16(declared('UTF-16', '°'), false)],
    ['UTF-8 that calls itself UTF-16', new TextEncoder().encode(declared('utf-16', '°'))],
    ['a Buf', Buf.fromHex('3c723ec2b03c2f723e')],
    ['an InStream', Buf.fromHex('3c723ec2b03c2f723e').in],
  ])('%s', (_, input) => expect(rootOf(input).text.val).toBe('°'))

  test('windows-1252, declared or given', () => {
    expect(rootOf(latin1(declared('windows-1252', '\x80'))).text.val).toBe('€')
    expect(rootOf(latin1('<r>\x80</r>'), { charset: 'windows-1252' }).text.val).toBe('€')
  })

  test('the charset that a Buf was given', () => {
    const buf = Buf.fromBytes(latin1('<r>°</r>'))
    buf.charset = Charset.fromStr('ISO-8859-1')
    expect(rootOf(buf).text.val).toBe('°')
  })

  test('bytes that do not decode are refused', () => {
    expect(faultOf(latin1('<r>\r\n72°F</r>')).message).toMatch('line 2, column 3: the bytes are not valid UTF-8')
    expect(faultOf(latin1(declared('klingon', ''))).message).toMatch('unknown encoding "klingon"')
  })
})

describe('faults', () => {
  test.each([
    ['<r>\n <a></b>', 2, 5, 'expected </a> for the start tag on line 2, not "</b>"'],
    ['<r>\n<a>', 2, 4, 'the input ends before </a>'],
    ['<r a="1"\n', 1, 1, 'the input ends inside the start tag of <r>'],
    ['<r>\n<!-- x', 2, 1, 'is never closed'],
    ['<r/>\n<s/>', 2, 1, 'second root'],
    ['\n{"a":1}', 2, 1, 'outside the root element'],
    ['<r a/>', 1, 5, 'needs a value in quotes'],
    ['<r a="\n<"/>', 2, 1, 'write it as &lt;'],
    ['<r a="1"b="2"/>', 1, 9, 'expected a space'],
    ['<r / a="1"/>', 1, 4, 'directly after "/"'],
    ['<r></ r>', 1, 7, 'directly after "</"'],
    ['<r></r x="1">', 1, 8, 'to close the end tag'],
    ['<r></></r>', 1, 4, 'starts no tag'],
    ['<r><!-- x --!></r>', 1, 11, 'cannot hold "--"'],
    ['<r>a &#x110000;</r>', 1, 6, 'beyond Unicode'],
    ['<r>&constructor;</r>', 1, 4, 'unknown entity'],
    ['<r>\n\ud800</r>', 2, 1, 'U+D800'],
    ['<r/>\ud800', 1, 5, 'U+D800'],
    ['<a:b:c/>', 1, 2, 'not a name'],
    ['<r xmlns:p=""/>', 1, 1, 'empty namespace'],
    ['<r xmlns:xml="urn:x"/>', 1, 1, 'the prefix "xml"'],
    [`<r ${[...'abcdefghija'].map((name) => `${name}=""`).join(' ')}/>`, 1, 1, '"a" twice'],
    ['<!DOCTYPE r [<!ENTITY e "x">]>\n<r>&e;</r>', 2, 4, 'a DTD is never read'],
    ['<!DOCTYPE r [\n<junk>]><r/>', 2, 1, 'malformed DOCTYPE'],
    ['<!DOCTYPE r><!DOCTYPE r><r/>', 1, 13, 'comes once'],
    ['<!DOCTYPE r><?xml version="1.0"?><r/>', 1, 13, 'must come first'],
    ['<?xml version="2"?><r/>', 1, 1, 'malformed XML declaration'],
  ])('%j', (xml, line, col, reason) => {
    const err = faultOf(xml)
    expect(err).toBeInstanceOf(XErr)
    expect(err).toBeInstanceOf(ParseErr)
    expect(err.message).toContain(reason)
    expect([err.line, err.col]).toEqual([line, col])
  })

  test('limits', () => {
    const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth)
    expect(rootOf(nested(256)).descendants()).toHaveLength(255)
    expect(faultOf(nested(257)).message).toMatch('nest more than 256 deep')
    expect(faultOf(`<!DOCTYPE r [${'<!-- x -->'.repeat(100_001)}]><r/>`).message).toMatch(
      'more than 1000000 characters',
    )
  })
})
