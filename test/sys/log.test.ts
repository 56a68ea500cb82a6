import { ArgErr, Buf, DateTime, Log, LogLevel, LogRec, NameErr, ParseErr } from 'fanlight/sys'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

const [printer] = Log.handlers()
let recs

beforeEach(() => {
  recs = []
  for (const handler of Log.handlers()) Log.removeHandler(handler)
  Log.addHandler((rec) => recs.push(rec))
})
afterEach(() => vi.restoreAllMocks())

test('a name stands for one log', () => {
  expect(Log.find('names.a', false)).toBeNull()
  expect(() => Log.find('names.a')).toThrow(ArgErr)
  const log = Log.get('names.a')
  expect(Log.get('names.a')).toBe(log)
  expect(Log.find('names.a')).toBe(log)
  expect(Log.list()).toContain(log)
  expect(() => new Log('names.a', true)).toThrow(ArgErr)
  expect(() => Log.get('two words')).toThrow(NameErr)
})

test.each([
  ['debug', ['debug', 'info', 'warn', 'err']],
  ['info', ['info', 'warn', 'err']],
  ['warn', ['warn', 'err']],
  ['err', ['err']],
  ['silent', []],
])('the level %s lets through %j', (level, passed) => {
  const log = new Log('levels')
  expect(log.level).toBe('info')
  log.level = level
  for (const method of ['debug', 'info', 'warn', 'err']) log[method](method)
  expect(recs.map((rec) => rec.level)).toEqual(passed)
  expect(LogLevel.vals.filter((other) => log.isEnabled(other))).toEqual(passed)
})

test('levels are checked and ordered', () => {
  expect(() => (new Log('levels').level = 'error')).toThrow(ParseErr)
  expect([LogLevel.compare('warn', 'err'), LogLevel.compare('warn', 'info')]).toEqual([-1, 1])
})

test('a message is only computed for an enabled level', () => {
  const [log, msg, err] = [new Log('lazy'), vi.fn(() => 'computed'), new Error('x')]
  log.debug(msg)
  log.warn(msg, err)
  expect(msg).toHaveBeenCalledOnce()
  expect(recs).toMatchObject([{ logName: 'lazy', level: 'warn', msg: 'computed', err }])
})

test('a handler that throws, rejects or logs breaks neither the caller nor the others', async () => {
  const reported = vi.spyOn(console, 'error').mockImplementation(() => {})
  const log = new Log('handlers')
  Log.addHandler((rec) => rec.msg === 'first' && rec.no.such.field)
  Log.addHandler((rec) => rec.msg === 'first' && Promise.reject(new Error('later')))
  Log.addHandler(() => log.info('again'))
  log.info('first')
  expect(recs.map((rec) => rec.msg)).toEqual(['first', 'again'])
  await vi.waitFor(() => expect(reported).toHaveBeenCalledTimes(2))
})

test('the first handler prints, and a message cannot pass for a second record', () => {
  const warned = vi.spyOn(console, 'warn').mockImplementation(() => {})
  printer(new LogRec(DateTime.fromStr('2024-02-29T14:05:09Z UTC'), 'warn', 'acme', 'a\r\n[b]'))
  expect(warned).toHaveBeenCalledWith('[14:05:09 29-Feb-24] [warn] [acme] a\n  [b]')
})

test('a record prints its error and the causes of that to a stream', () => {
  const buf = new Buf()
  const err = new ArgErr('outer', { cause: new RangeError('inner') })
  new LogRec(DateTime.now(), 'err', 'acme', 'failed', err).print(buf.out)
  expect(buf.flip().readAllStr()).toMatch(/\[acme\] failed\nArgErr: outer\n {4}at [^]*\nCause: RangeError: inner\n/)
})

test('setup sets the levels of present and future logs, or none at all', () => {
  const present = Log.get('setup.present')
  Log.setup('// levels\nsetup.present=debug\nsetup.future = silent')
  expect([present.level, Log.get('setup.future').level]).toEqual(['debug', 'silent'])
  expect(() => Log.setup('setup.present=warn\nsetup.future=loud')).toThrow('Invalid level in "setup.future=loud"')
  expect(present.level).toBe('debug')
})
