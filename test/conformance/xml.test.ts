import { XParser } from 'fanlight/xml'
import text from './cases/xml.jsonl?raw'
import { conformanceSuite } from './suite.js'

function events(xml) {
  const parser = new XParser(xml)
  const uriOf = (node) => node.uri?.toString() ?? null
  return Array.from(parser, (type) => {
    const { elem, depth, text, pi } = parser
    if (type === 'text') return [type, depth, text.val]
    if (type === 'pi') return [type, depth, pi.target, pi.val]
    if (type === 'elemEnd') return [type, depth, elem.qname]
    return [type, depth, elem.qname, uriOf(elem), elem.attrs.map((attr) => [attr.qname, attr.val, uriOf(attr)])]
  })
}

conformanceSuite('xml', text, { 'xml.events': events })
