import { AbstractMain, Arg, Opt } from 'fanlight/node'
import { Duration } from 'fanlight/sys'
import { afterEach, expect, test, vi } from 'vitest'

class Poll extends AbstractMain {
  src = Arg.of('file', { help: 'The points' })
  limits = Arg.list('float')
  port = Opt.of('int', { help: 'Where to listen', aliases: ['p'], default: 8080 })
  every = Opt.of(Duration)
  tag = Opt.list('str')
  dryRun = Opt.flag({ aliases: ['n'] })
  logOpt = Opt.flag({ aliases: ['l'] })

  get appName() {
    return 'poll'
  }

  async run() {
    if (this.src.val.name === 'bad') throw new Error('no answer')
    return this.dryRun.val ? 7 : undefined
  }
}

function parsed(line) {
  const main = new Poll()
  main.parseArgs(line.split(' '))
  const { src, limits, port, every, tag, dryRun, logOpt } = main
  return [src.val.pathStr, limits.val, port.val, every.val && String(every.val), tag.val, dryRun.val, logOpt.val]
}

afterEach(() => vi.restoreAllMocks())

test.each([
  ['a#1', ['a#1', [], 8080, null, [], false, false]],
  ['a 1 -2.5 -p80 -nl --every 5min --tag x --tag=-y', ['a', [1, -2.5], 80, '5min', ['x', '-y'], true, true]],
  ['-port -1 -dryRun -log a', ['a', [], -1, null, [], true, true]],
  ['--dry-run -p 1 -- -port', ['-port', [], 1, null, [], true, false]],
])('reads %s', (line, vals) => {
  expect(parsed(line)).toEqual(vals)
})

test.each([
  ['-n', 'Missing argument <src>'],
  ['a --prot 1', 'Unknown option --prot'],
  ['a --__proto__', 'Unknown option --__proto__'],
  ['a -prot', 'Invalid --port: expected a whole number, not "rot"'],
  ['a --port', 'The option --port needs a value'],
  ['a --tag -n', 'The option --tag needs a value'],
  ['a --log=false', 'The option --log takes no value'],
  ['a --every soon', 'Invalid --every: Invalid Duration "soon"'],
  ['a b', 'Invalid <limits>'],
])('refuses %s', (line, message) => {
  expect(() => parsed(line)).toThrow(message)
})

test('refuses a word too many, and declarations that cannot work', () => {
  const mainWith = (fields) => Object.assign(new (class extends AbstractMain {})(), fields)
  expect(() => mainWith({ a: Arg.of('int', { default: 1 }) }).parseArgs(['1', '2'])).toThrow('Unexpected argument "2"')
  expect(() => mainWith({ a: Arg.list('str'), b: Arg.of('str') }).usage()).toThrow('must be declared before')
  expect(() => mainWith({ a: Opt.flag({ aliases: ['?'] }) }).usage()).toThrow('declared twice')
})

test('explains itself', () => {
  expect(new Poll().usage()).toBe(`Usage: poll [options] <src> [limits...]

Arguments:
  src               The points
  limits

Options:
  --help, -?        Print this text
  --port, -p <int>  Where to listen (default 8080)
  --every <value>
  --tag <str>
  --dry-run, -n
  --log, -l`)
})

test('main gives the exit code', async () => {
  const [out, err] = ['log', 'error'].map((method) => vi.spyOn(console, method).mockImplementation(() => {}))
  const codes = []
  for (const words of [['a'], ['a', '-n'], ['-?'], [], ['bad']]) codes.push(await new Poll().main(words))
  expect(codes).toEqual([0, 7, 0, 2, 1])
  expect(out.mock.calls).toEqual([[new Poll().usage()]])
  expect(err.mock.calls.join('\n')).toMatch(/^Missing argument <src>\n\nUsage[^]*\[poll\] Failed.*no answer/)
})

test('a directory gets its slash', () => {
  expect([parsed('src')[0], parsed('src/')[0], parsed('package.json')[0]]).toEqual(['src/', 'src/', 'package.json'])
})
