import { Num } from 'fanlight/haystack'
import { ArgErr, Buf } from 'fanlight/sys'
import { Test, TestErr, TestRunner } from 'fanlight/util'
import { expect, test, vi } from 'vitest'

const calls = []

class BaseTest extends Test {
  setup() {
    calls.push('setup')
  }
  teardown() {
    calls.push('teardown')
  }
  async testPasses() {
    this.verifyEq({ a: [Num.fromStr('5kW'), NaN] }, { a: [Num.fromStr('5kW'), NaN] })
    await this.verifyErr(ArgErr, () => Promise.reject(new ArgErr()))
  }
}

class SiteTest extends BaseTest {
  testFails() {
    this.verifyEq([1], ['1'], 'ids')
  }
  helper() {
    this.fail()
  }
}

test('runs each test method between setup and teardown, and reports', async () => {
  const buf = new Buf()
  calls.length = 0
  const runner = await new TestRunner(buf.out).runAll({ SiteTest, other: 5 })
  runner.reportSummary()
  expect([runner.failures, calls]).toEqual([['SiteTest.testFails'], ['setup', 'teardown', 'setup', 'teardown']])
  const report = buf.flip().readAllStr()
  expect(report).toContain('Pass SiteTest.testPasses [2]')
  expect(report).toContain('TestErr: [1] != ["1"]: ids')
  expect(report).toContain('1 passed, 1 failed [1 types, 2 methods, 2 verifies]')
})

test('main gives an exit code', async () => {
  for (const method of ['info', 'error']) vi.spyOn(console, method).mockImplementation(() => {})
  expect(await TestRunner.main([SiteTest], ['SiteTest.testPasses'])).toBe(0)
  expect([await TestRunner.main([SiteTest]), await TestRunner.main([])]).toEqual([1, 1])
  await expect(TestRunner.main([SiteTest], ['SiteTest.testNone'])).rejects.toThrow(ArgErr)
  vi.restoreAllMocks()
})

test.each([
  ['verify', [1], [true]],
  ['verifyFalse', [true], [false]],
  ['verifyNull', [0], [null]],
  ['verifyNotNull', [undefined], [0]],
  ['verifyEq', [new Date(1), new Date(2)], [new Set([1]), new Set([1])]],
  ['verifyNotEq', [new Map([[1, [2]]]), new Map([[1, [2]]])], [[], {}]],
  ['verifySame', [[], []], [calls, calls]],
  ['verifyNotSame', [1, 1], [[], []]],
  ['verifyErr', [null, () => {}], [SyntaxError, () => JSON.parse('')]],
])('%s fails and passes', (check, failing, passing) => {
  const checks = new SiteTest()
  expect(() => checks[check](...failing)).toThrow(TestErr)
  checks[check](...passing)
  expect(checks.verifyCount).toBe(1)
})
