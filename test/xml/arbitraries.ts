import { XAttr, XDoc, XDocType, XElem, XNs, XPi, XText } from 'fanlight/xml'
import fc from 'fast-check'

const pieces = [...'a <>&"\'\t\n\r]-?;#°温\u0085\u2028😀', ']]>', '&amp;', '<!--', '\r\n']
const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 })
const name = fc.constantFrom('a', 'b', '_c.d-1', 'größe', '温度', '__proto__', 'script')
const prefixed = [new XNs('p', 'urn:p'), new XNs('q', 'http://example.com/q%20r')]
const elemNs = fc.constantFrom(null, new XNs('', 'urn:one'), new XNs('', 'urn:two'), ...prefixed)

const attr = fc.tuple(name, text, fc.constantFrom(null, ...prefixed)).map((parts) => new XAttr(...parts))
const attrs = fc.uniqueArray(attr, { selector: ({ qname }) => qname, maxLength: 3 })
const textNode = fc.tuple(text, fc.boolean()).map(([val, cdata]) => new XText(val, { cdata }))
// Chromium takes U+0085 and U+2028 for spaces in a processing instruction, which XML 1.0 does not.
const piVal = text.map((val) =>
  val
    .replace(/[\r\u0085\u2028]/g, '')
    .replace(/\?>/g, '? >')
    .trimStart(),
)
const pi = fc.tuple(name, piVal).map((parts) => new XPi(...parts))

const { elem } = fc.letrec((tie) => ({
  elem: fc.tuple(name, elemNs, attrs, fc.array(tie('child'), { maxLength: 4 })).map(([name, ns, attrs, children]) => {
    const elem = new XElem(name, ns)
    for (const attr of attrs) elem.add(attr)
    for (const child of children) elem.add(child.copy())
    return elem
  }),
  child: fc.oneof({ maxDepth: 3 }, textNode, pi, tie('elem'), tie('elem')),
}))

export const anyDoc = fc
  .tuple(elem, fc.option(pi), fc.option(pi), fc.boolean())
  .map(([root, before, after, hasType]) => {
    const doc = new XDoc(root.copy())
    if (hasType) doc.docType = new XDocType(root.qname, { publicId: '-//A//EN', systemId: 'a.dtd' })
    if (before) doc.add(before.copy())
    if (after) doc.add(after.copy(), { trailing: true })
    return doc
  })

const damage = fc.constantFrom(
  '',
  ...'<>/="\'& -!?[]\n\u0001',
  '</',
  '/>',
  '--',
  '<!--x-->',
  '<![CDATA[',
  ']]>',
  '&#1;',
)

/** A document with a little inserted or cut out after its prolog, which often breaks it. */
export const damagedXml = fc.tuple(elem, fc.nat(), fc.nat(2), damage).map(([root, place, cut, inserted]) => {
  const chars = [...root.writeToStr()]
  chars.splice(place % (chars.length + 1), cut, inserted)
  return chars.join('')
})
