import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { CannotAcquireLockFileErr, LockFile } from 'fanlight/util'
import { expect, onTestFinished, test } from 'vitest'
import { scratchDir, treeOf } from './scratch.js'

/** Runs a script on the built package, with `dir` in scope. `limits` are those of `ulimit`. */
function start(dir, body, limits = '-c 0') {
  const script = `import { File } from 'fanlight/sys'
    import { Console, LockFile } from 'fanlight/util'
    const dir = new File(${JSON.stringify(dir)})
    ${body}`
  const command = [`ulimit ${limits}; exec "$0" --expose-gc --input-type=module -e "$1"`, process.execPath, script]
  const child = spawn('sh', ['-c', ...command], { stdio: ['pipe', 'pipe', 'inherit'] })
  onTestFinished(() => void child.kill('SIGKILL'))
  return child
}

test('a killed process leaves the old content, and its lock is free', async () => {
  const dir = await scratchDir()
  await dir.plus('a').write('old')
  const child = start(
    dir,
    `await new LockFile(dir.plus('lock')).lock()
    await (await dir.plus('a').out()).print('new').flush()
    console.log('writing')
    process.stdin.resume()`,
  )
  await once(child.stdout, 'data')
  const lock = new LockFile(dir.plus('lock'))
  await expect(lock.lock()).rejects.toThrow(CannotAcquireLockFileErr)
  child.kill('SIGKILL')
  await once(child, 'exit')
  await (await lock.lock()).unlock()
  expect(await dir.plus('a').readAllStr()).toBe('old')
})

test('at exit, marked files and unfinished writes are deleted', async () => {
  const dir = await scratchDir()
  const body = `await (await dir.createDir('temp')).deleteOnExit()
    await dir.plus('temp/a').write('')
    await dir.plus('kept').write('')
    await (await dir.plus('unfinished').out()).print('a').flush()`
  expect(await once(start(dir, body), 'exit')).toEqual([0, null])
  expect(await treeOf(dir)).toEqual({ kept: '' })
})

test('a write that the system cuts short is an IOErr, and leaves the old content', async () => {
  const dir = await scratchDir()
  await dir.plus('a').write('old')
  const body = `for (const append of [false, true]) {
      console.log(await dir.plus('a').write(new Uint8Array(1e6), { append }).catch((err) => err.name))
    }`
  expect(await text(start(dir, body, '-f 100').stdout)).toBe('IOErr\nIOErr\n')
  expect(await treeOf(dir)).toEqual({ a: 'old' })
})

test('100 MB are written, copied and read without being held whole', async () => {
  const body = `let peak = 0, size = 0
    const sample = () => (gc(), peak = Math.max(peak, process.memoryUsage().arrayBuffers))
    setInterval(sample, 40).unref()
    const line = 'x'.repeat(999) + '\\n'
    await dir.plus('a').write((async function* () { for (let i = 0; i < 1000; i++) yield line.repeat(100) })())
    await (await dir.plus('a').copyTo(dir.plus('b'))).eachLine((text) => void (size += text.length + 1))
    console.log(JSON.stringify({ peak, size }))`
  const { peak, size } = JSON.parse(await text(start(await scratchDir(), body).stdout))
  expect(size).toBe(100e6)
  expect(peak).toBeGreaterThan(0)
  expect(peak).toBeLessThan(80e6)
})

test('prompts take piped lines one at a time', async () => {
  const body = `const answers = [await Console.cur.prompt('a? '), await Console.cur.promptPassword(), await Console.cur.prompt()]
    console.log(JSON.stringify(answers))`
  const child = start(await scratchDir(), body)
  child.stdin.end('one\r\ntwo')
  expect(await text(child.stdout)).toBe('a? ["one","two",null]\n')
})
