import { CancelledErr, IOErr, OutStream } from 'fanlight/sys'
import { expect, test } from 'vitest'

const pause = () => new Promise((resolve) => setTimeout(resolve))

/** A slow sink that logs its calls, and fails on the text `boom`. */
function loggingSink() {
  const calls = []
  let isBusy = false
  const step = async (call) => {
    calls.push(isBusy ? 'overlap' : call)
    isBusy = true
    await pause()
    isBusy = false
    if (call === 'boom') throw new IOErr('disk full')
  }
  const write = (bytes) => step(new TextDecoder().decode(bytes))
  return { calls, write, sync: () => step('sync'), close: () => step('close'), abort: () => step('abort') }
}

test('gathers writes, and calls the sink one step at a time', async () => {
  const sink = loggingSink()
  const out = new OutStream(sink, 4)
  out.print('ab').writeChar('c').writeChars('xdey', 1, 2).printLine()
  await Promise.all([out.sync(), out.print('f').close(), out.close()])
  expect(sink.calls).toEqual(['abcde', '\n', 'sync', 'f', 'close'])
  expect(() => out.print('late')).toThrow('The stream is closed')
})

test('a failure aborts the sink, and is thrown by all that follows', async () => {
  const sink = loggingSink()
  const out = new OutStream(sink, 0)
  out.print('boom').print('lost')
  await expect(out.flush()).rejects.toThrow('disk full')
  expect(() => out.write(1)).toThrow('disk full')
  await expect(out.close()).rejects.toThrow('disk full')
  expect(sink.calls).toEqual(['boom', 'abort'])
})

test('abort drops what is buffered', async () => {
  const sink = loggingSink()
  const out = new OutStream(sink).print('half')
  await out.abort()
  await expect(out.close()).rejects.toThrow(CancelledErr)
  expect(sink.calls).toEqual(['abort'])
})

test('writes to a WritableStream', async () => {
  const { readable, writable } = new TransformStream()
  const text = new Response(readable).text()
  await new OutStream(writable.getWriter()).print('°'.repeat(100_000)).print('!').close()
  expect(await text).toBe(`${'°'.repeat(100_000)}!`)
})
