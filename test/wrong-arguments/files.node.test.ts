import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { AbstractMain, Arg, Opt, PathEnv, WebServer } from 'fanlight/node'
import { Buf, DateTime, File, Log, LogLevel, LogRec } from 'fanlight/sys'
import { FileLogger, LockFile } from 'fanlight/util'
import { WebMod } from 'fanlight/web'
import { beforeEach, expect, test, vi } from 'vitest'
import { untypedFailures } from './sweep.js'

const { signal } = new AbortController()
const home = process.cwd()

// A wrong value may be a good path, so all paths lead into a scratch folder.
beforeEach(() => {
  const scratch = mkdtempSync(join(tmpdir(), 'fanlight-arguments-'))
  process.chdir(scratch)
  vi.stubEnv('TMPDIR', scratch)
  vi.stubEnv('FAN_ENV_PATH', '')
  return () => {
    process.chdir(home)
    vi.unstubAllEnvs()
    rmSync(scratch, { recursive: true })
  }
})

const dir = new File('site/')
const rec = new LogRec(DateTime.now(), 'info', 'plant', 'started')

async function notes() {
  for (const name of ['a', 'copy']) await new File(name).delete()
  await dir.delete()
  await dir.child('notes.txt').write('a=b\n')
  return dir.child('notes.txt')
}

test('File', async () => {
  const copying = { exclude: /x$/, overwrite: true, signal }
  const calls = [
    ($) => new File($('b')).plus($('c')).compare($(dir)),
    ($) => File.make($('b'), false),
    ($) => File.os($('b')),
    ($) => File.fromBlob($(new Blob(['a'])), $('b.txt')).readAllStr(),
    ($) => File.createTemp($('b'), $('.txt'), $(dir)),
    ($) => dir.child($('b')),
    ($) => dir.createFile($('b')),
    ($) => dir.createDir($('c')),
    async ($) => (await notes()).parent.list($(/txt/)),
    async ($) => (await notes()).walk($(() => {})),
    async ($) => (await notes()).eachLine($(() => {})),
    async ($) => (await notes()).setModified($(new Date())),
    async ($) => (await notes()).copyTo($('copy'), $(copying)),
    async ($) => (await notes()).copyInto($('copy/'), $(copying)),
    async ($) => (await notes()).moveTo($('copy')),
    async ($) => (await notes()).moveInto($('copy/')),
    async ($) => (await notes()).rename($('b')),
    async ($) => (await notes()).readAllStr($(true), $('utf-8')),
    async ($) => (await notes()).write($('b'), $({ append: true, signal })),
    async ($) => (await notes()).writeProps($({ a: 'b' })),
    async ($) => (await notes()).writeObj($([1]), $({ indent: 2 })),
    async ($) => (await (await notes()).out($(true), $(16))).close(),
    async ($) => (await (await notes()).open($('r'))).close(),
    async ($) => (await (await notes()).mmap($('r'), $(0), $(2))).close(),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('Log', async () => {
  for (const handler of Log.handlers()) Log.removeHandler(handler)
  vi.spyOn(console, 'info').mockImplementation(() => {})
  const log = Log.get('plant')
  function logThrough(handler) {
    Log.addHandler(handler)
    Log.removeHandler(handler)
  }
  async function logToFile(options, use) {
    const logger = new FileLogger(options)
    use(logger)
    await logger.flush()
  }
  const calls = [
    ($) => new Log($('pump'), false),
    ($) => Log.get($('plant')),
    ($) => Log.find($('plant')),
    ($) => Log.setup($('plant=info')),
    ($) => logThrough($(() => {})),
    ($) => Log.removeHandler($(() => {})),
    ($) => LogLevel.fromStr($('info')),
    ($) => (new Log('pump', false).level = $('warn')),
    ($) => log.isEnabled($('warn')),
    ($) => log.warn($('hot'), $(new Error('hot'))),
    ($) => log.log($(rec)),
    ($) => new LogRec($(DateTime.now()), $('info'), $('plant'), $('hot')).print($(new Buf().out)),
    ($) => logToFile($({ dir, filename: 'b.log', onOpen() {} }), (logger) => logger.writeStr('b')),
    ($) => logToFile({ dir, filename: 'b.log' }, (logger) => logger.writeLogRec($(rec))),
    ($) => logToFile({ dir, filename: 'b.log' }, (logger) => logger.writeStr($('b'))),
    async ($) => (await new LockFile($('b.lock')).lock()).unlock(),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('node', async () => {
  function program(params) {
    return Object.assign(new (class Tool extends AbstractMain {})(), params)
  }
  function parse(param, words) {
    const main = program({ size: param })
    main.parseArgs(words)
    return main.usage()
  }
  const env = new PathEnv(['.'])
  const mod = new WebMod()
  const calls = [
    ($) => new PathEnv($(['b', dir])).workDir,
    ($) => env.findFile($('b'), false),
    ($) => env.findAllFiles($('b')),
    ($) => env.findPodFile($('b')),
    ($) => parse(Arg.of($('int'), $({ help: 'b', default: 1 })), $(['2'])),
    ($) => parse(Arg.list($('int'), $({ help: 'b' })), ['2']),
    ($) => parse(Opt.of($('int'), $({ help: 'b', aliases: ['s'], default: 1 })), ['-size', '2']),
    ($) => parse(Opt.list($('int'), $({ help: 'b' })), ['-size', '2']),
    ($) => parse(Opt.flag($({ help: 'b' })), ['-size']),
    async ($) => (await WebServer.start($(mod), $({ maxBodySize: 9, tls: undefined }))).stop(),
    ($) => WebServer.start(mod).then((server) => server.stop($(0)).finally(() => server.stop())),
  ]
  expect(await untypedFailures(calls)).toEqual([])
  await expect(WebServer.start(mod, { port: 'b' })).rejects.toThrow('port must be a whole number')
  await expect(WebServer.start(mod, { host: 1 })).rejects.toThrow('a string as host')
})
