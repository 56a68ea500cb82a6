import { Csv } from 'fanlight/haystack'
import { DateTime, TimeZone } from 'fanlight/sys'
import { expect, test } from 'vitest'
import { collect, encode, faultIn, inChunks } from '../../support/reading.js'

const options = { tz: 'Berlin' }
const start = Date.UTC(2025, 9, 1)

/** Every ten minutes of October, day first: the order shows only on the 13th, and the clocks go back on the 26th. */
function logLine(i) {
  const ts = DateTime.fromMillis(start + i * 600_000, TimeZone.fromStr('Berlin'))
  return `${ts.toLocale('DD/MM/YYYY hh:mm')};${i},5;"Süd\r\n${i}"\r\n`
}
const log = `Plant 4\r\n\r\nTime;Load [kW];Note\r\n${Array.from({ length: 4000 }, (_, i) => logLine(i)).join('')}`

test.each([61, 1e6])('gives what parse gives, in chunks of %i', async (size) => {
  const stream = Csv.stream(inChunks(encode(log), size), options)
  expect(String(await stream.head())).toBe(String(Csv.parse(log, options).slice(0, 0)))
  const rows = await collect(stream)
  expect(rows.join()).toBe(Csv.parse(log, options).rows.join())
  expect(rows.map((row) => row.get('time').toMillis())).toEqual(rows.map((_, i) => start + i * 600_000))
})

test('reads a short file wherever it is cut', async () => {
  const text = 'sep=;\r\na;b\r\n1,5;"é ""x""\r\ny"\r\n2;z'
  for (let size = 1; size < text.length; size++) {
    expect((await collect(Csv.stream(inChunks(encode(text), size)))).join()).toBe(Csv.parse(text).rows.join())
  }
})

test.each(['01/11/2025 00:00;1;x;extra\n', 'Total;5;\n'])('places the fault %j as parse does', async (last) => {
  const { message } = faultIn(() => Csv.parse(log + last, options))
  await expect(collect(Csv.stream(inChunks(encode(log + last), 999), options))).rejects.toThrow(message)
})

test('drops a footer', async () => {
  const stream = Csv.stream(inChunks(encode(`${log}Total;5;\n`), 999), { ...options, footer: 1 })
  expect(await collect(stream)).toHaveLength(4000)
})

function endless(line, onCancel = () => {}) {
  return new ReadableStream({ pull: (out) => out.enqueue(line.repeat(100)), cancel: onCancel })
}

test('gives rows before the source ends, and cancels it when left', async () => {
  let isCancelled = false
  for await (const row of Csv.stream(endless('1,2\n', () => void (isCancelled = true)))) if (row.has('v1')) break
  expect(isCancelled).toBe(true)
})

test('asks rather than wait for ever for a date order', async () => {
  await expect(collect(Csv.stream(endless('03/04/2025,1,2,3,4,5,6,7,8,9\n')))).rejects.toMatchObject({
    option: 'dateOrder',
  })
})
