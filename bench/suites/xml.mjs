import { XParser, XStreamParser } from 'fanlight/xml'
import { XMLParser } from 'fast-xml-parser'
import { parseDocument } from 'htmlparser2'
import { SaxesParser } from 'saxes'

const head = `<?xml version="1.0" encoding="UTF-8"?>
<obj xmlns="http://obix.org/ns/schema/1.1" is="obix:HistoryQueryOut">
  <list name="data" of="obix:HistoryRecord">
`
const tail = '  </list>\n</obj>\n'

function records(count) {
  const record = (_, i) => `    <obj>
      <abstime name="timestamp" val="${new Date(Date.UTC(2024, 0, 1, 0, 15 * i)).toISOString()}"/>
      <real name="value" val="${(70 + 5 * Math.sin(i / 15)).toFixed(2)}" unit="obix:units/fahrenheit"/>
    </obj>
`
  return Array.from({ length: count }, record).join('')
}

function pull(text) {
  const parser = new XParser(text)
  let attrs = 0
  for (let type; (type = parser.next());) if (type === 'elemStart') attrs += parser.elem.attrs.length
  return attrs
}

function pullWithSaxes(text) {
  const parser = new SaxesParser({ xmlns: true })
  let tags = 0
  parser.on('opentag', () => tags++)
  parser.write(text).close()
  return tags
}

async function walkStream(bench, megabytes) {
  const encode = (text) => new TextEncoder().encode(text)
  const block = encode(records(400))
  let blocksLeft = Math.ceil((megabytes * 1e6) / block.length)
  const stream = new ReadableStream({
    start: (controller) => controller.enqueue(encode(head)),
    pull(controller) {
      controller.enqueue(blocksLeft > 0 ? block : encode(tail))
      if (blocksLeft-- === 0) controller.close()
    },
  })
  const before = bench.heapUsed()
  const start = performance.now()
  const parser = new XStreamParser(stream)
  let count = 0
  let peak = 0
  for await (const record of parser.elems(() => parser.depth === 2)) {
    count += record.children.length
    if (count % 500_000 === 0) peak = Math.max(peak, bench.heapUsed() - before)
  }
  const detail = `${Math.round((megabytes * 1000) / (performance.now() - start))} MB/s`
  bench.report(`walk a stream of ${megabytes} MB: most memory held`, peak / 1e6, 'MB', { atMost: 10, detail })
}

export default async function (bench) {
  const text = head + records(19_000) + tail
  const size = `${(text.length / 1e6).toFixed(1)} MB of oBIX`
  const ours = () => new XParser(text).parseDoc()
  await bench.compare(`tree of ${size}`, {
    ours,
    peer: () => parseDocument(text, { xmlMode: true }),
    peerName: 'htmlparser2',
    timesFaster: 1.2,
  })
  await bench.compare(`tree of ${size}`, {
    ours,
    peer: () => new XMLParser({ ignoreAttributes: false }).parse(text),
    peerName: 'fast-xml-parser',
    timesFaster: 4,
  })
  await bench.compare(`pull ${size}`, { ours: () => pull(text), peer: () => pullWithSaxes(text), peerName: 'saxes' })
  await walkStream(bench, 200)
}
