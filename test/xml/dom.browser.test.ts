import { XDoc, XErr, XParser } from 'fanlight/xml'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyDoc, damagedXml } from './arbitraries.js'

const options = { keepWhitespace: true }
const viaDom = (xml) => XDoc.fromDom(new DOMParser().parseFromString(xml, 'application/xml'), options)
const viaParser = (xml) => new XParser(xml, options).parseDoc()

function attempt(read, xml) {
  try {
    return read(xml)
  } catch (err) {
    if (err instanceof XErr) return err
    throw err
  }
}

test('DOMParser and XParser agree on generated documents', () => {
  const property = fc.property(anyDoc, (doc) => {
    const xml = doc.writeToStr({ indent: 1 })
    expect(viaDom(xml).equals(viaParser(xml))).toBe(true)
  })
  fc.assert(property, { numRuns: 200 })
})

// Chromium lets some faults pass, such as "<" in an attribute's value, so XParser may refuse more.
test('a damaged document that XParser accepts reads the same in DOMParser', () => {
  const property = fc.property(damagedXml, (xml) => {
    const [theirs, ours] = [attempt(viaDom, xml), attempt(viaParser, xml)]
    // Some versions of Chromium also check that a namespace is a URI, which XML leaves open.
    fc.pre(!(ours instanceof XErr) && !/valid URI/.test(theirs.message))
    expect(ours.equals(theirs)).toBe(true)
  })
  fc.assert(property, { numRuns: 500 })
})

test('toDom and fromDom are inverse', () => {
  fc.assert(fc.property(anyDoc, (doc) => XDoc.fromDom(doc.toDom(), options).equals(doc)))
  expect(viaParser('<r xmlns="urn:d"><a k="1"/></r>').toDom().querySelector('a').namespaceURI).toBe('urn:d')
})

test('fromDom skips whitespace by default', () => {
  expect(XDoc.fromDom(viaParser('<r> <a/> </r>').toDom()).root.writeToStr()).toBe('<r><a/></r>')
})

test('the error document becomes an XErr', () => {
  expect(attempt(viaDom, '<r>\n<a></r>')).toMatchObject({ name: 'XErr', line: 2 })
  expect(viaDom('<parsererror/>').root.name).toBe('parsererror')
})
