import { ArgErr, DateTime, IOErr, LogRec } from 'fanlight/sys'
import { FileLogger } from 'fanlight/util'
import { expect, test, vi } from 'vitest'
import { scratchDir, treeOf } from '../sys/file/scratch.js'

const recOn = (day, msg) => new LogRec(DateTime.fromStr(`${day}T23:59:59Z UTC`), 'info', 'acme', msg)

test('appends in order to the file for each date, after a header', async () => {
  const dir = await scratchDir()
  const logger = new FileLogger({ dir, filename: '{YYYY}/sys-{MM}.log', onOpen: (out) => out.printLine('# header') })
  logger.writeLogRec(recOn('2024-01-30', 'one'))
  await logger.flush()
  logger.writeLogRec(recOn('2024-01-31', 'two'))
  logger.writeLogRec(recOn('2024-02-01', 'three'))
  await logger.flush()
  expect(await treeOf(dir)).toEqual({
    '2024/': null,
    '2024/sys-01.log': '# header\n[23:59:59 30-Jan-24] [info] [acme] one\n[23:59:59 31-Jan-24] [info] [acme] two\n',
    '2024/sys-02.log': '# header\n[23:59:59 01-Feb-24] [info] [acme] three\n',
  })
})

test('reports a failure, and carries on', async () => {
  const reported = vi.spyOn(console, 'error').mockImplementation(() => {})
  const dir = await scratchDir()
  const obstacle = await dir.createDir('a.log')
  const logger = new FileLogger({ dir, filename: 'a.log' })
  logger.writeStr('lost')
  await expect(logger.flush()).rejects.toThrow(IOErr)
  await obstacle.delete()
  logger.writeStr('kept')
  await logger.flush()
  expect([await treeOf(dir), reported.mock.calls.length]).toEqual([{ 'a.log': 'kept\n' }, 1])
  expect(() => new FileLogger({ dir, filename: 'a-{YYYY.log' })).toThrow(ArgErr)
  reported.mockRestore()
})

test('writes whatever was thrown, and refuses a bad name before the first entry', async () => {
  const dir = await scratchDir()
  const logger = new FileLogger({ dir: String(dir), filename: 'a.log' })
  const cycle = Object.create(null)
  cycle.self = cycle
  for (const err of [cycle, { code: 7 }]) logger.writeLogRec(new LogRec(DateTime.fromMillis(0), 'err', 'a', 'b', err))
  await logger.flush()
  const lines = await dir.plus('a.log').readAllLines()
  expect([lines[1], lines[3]]).toEqual(['[object Object]', '{"code":7}'])
  for (const filename of ['', 'a/', 'a\\b.log']) expect(() => new FileLogger({ dir, filename })).toThrow(ArgErr)
})
