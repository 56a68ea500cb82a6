import { ArgErr } from '../../sys/errors.js'
import type { OutStream } from '../../sys/io/out-stream.js'
import { checkObject, checkStr, listOf, wrongType } from '../../sys/wrong-type.js'
import { Console } from '../console/console.js'
import { Test } from './test.js'

/** A class of tests. */
export type TestType = new () => Test

/** Where classes of tests are found: in an array, or among the exports of a module. Other values are passed over. */
export type TestSuite = readonly unknown[] | Readonly<Record<string, unknown>>

function isTestType(val: unknown): val is TestType {
  return typeof val === 'function' && val.prototype instanceof Test
}

function checkType(type: TestType): void {
  if (!isTestType(type)) wrongType('a subclass of Test', type)
}

function typesIn(suite: TestSuite): TestType[] {
  checkObject(suite, 'a list or a module of test classes')
  return Object.values(suite).filter(isTestType)
}

/** Those of base classes first, each in the order of its source. */
function testNamesOf(prototype: object): string[] {
  if (prototype === Test.prototype) return []
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([name, { value }]) => name.startsWith('test') && typeof value === 'function')
    .map(([name]) => name)
  return [...new Set([...testNamesOf(Object.getPrototypeOf(prototype)), ...own])]
}

/**
 * Runs `Test` classes, in a page or on Node, and reports on them. Override the `report` methods for another report.
 *
 * @example process.exitCode = await TestRunner.main(await import('./tests.js'), process.argv.slice(2))
 */
export class TestRunner {
  readonly #console: Console
  readonly #failures: string[] = []
  readonly #types = new Set<TestType>()
  #methodCount = 0
  #verifyCount = 0

  /** Reports to `out`, or else to the console. */
  constructor(out?: OutStream) {
    this.#console = out ? Console.wrap(out) : Console.cur
  }

  /** Runs some targets of a suite, or all of it, and prints the summary. Gives an exit code: 1 if a test failed or none ran. */
  static async main(suite: TestSuite, targets: readonly string[] = []): Promise<number> {
    const runner = new this()
    await (listOf(targets, 'names of tests').length > 0 ? runner.runTargets(suite, targets) : runner.runAll(suite))
    runner.reportSummary()
    return runner.#failures.length > 0 || runner.#methodCount === 0 ? 1 : 0
  }

  /** The tests that have failed, each as `Type.method`. */
  get failures(): readonly string[] {
    return this.#failures
  }

  /** Runs every class of a suite. */
  async runAll(suite: TestSuite): Promise<this> {
    for (const type of typesIn(suite)) await this.runType(type)
    return this
  }

  /**
   * Runs targets of the form `Type` or `Type.method`.
   *
   * @throws {ArgErr} for one that is not in the suite
   */
  async runTargets(suite: TestSuite, targets: readonly string[]): Promise<this> {
    for (const target of listOf(targets, 'names of tests')) {
      checkStr(target)
      const [typeName, method] = target.split('.')
      const type = typesIn(suite).find(({ name }) => name === typeName)
      if (type === undefined) throw new ArgErr(`Unknown test class "${typeName}"`)
      await (method === undefined ? this.runType(type) : this.runMethod(type, method))
    }
    return this
  }

  /** Runs each method of a class whose name starts with `test`. */
  async runType(type: TestType): Promise<this> {
    checkType(type)
    for (const method of testNamesOf(type.prototype)) await this.runMethod(type, method)
    return this
  }

  /** Runs one method on a new instance, between `setup` and `teardown`. A failure in any of the three fails the test. */
  async runMethod(type: TestType, method: string): Promise<this> {
    checkType(type)
    const name = `${type.name}.${method}`
    if (typeof type.prototype[method] !== 'function') throw new ArgErr(`Unknown test "${name}"`)
    this.reportStart(name)
    const errors: unknown[] = []
    let test: Test | undefined
    try {
      test = new type()
      await test.setup()
      await type.prototype[method].call(test)
    } catch (err) {
      errors.push(err)
    }
    try {
      await test?.teardown()
    } catch (err) {
      errors.push(err)
    }
    this.#types.add(type)
    this.#methodCount++
    this.#verifyCount += test?.verifyCount ?? 0
    if (errors.length === 0) this.reportSuccess(name, test!.verifyCount)
    else this.#failures.push(name)
    for (const err of errors) this.reportFailure(name, err)
    return this
  }

  /** Called before a test. */
  reportStart(name: string): void {
    this.#console.info(`Run ${name}`)
  }

  /** Called after a test that passed, with the number of its checks. */
  reportSuccess(name: string, verifyCount: number): void {
    this.#console.info(`Pass ${name} [${verifyCount}]`)
  }

  /** Called with each error of a test. */
  reportFailure(name: string, err: unknown): void {
    this.#console.err(`Fail ${name}`, err)
  }

  /** Prints the totals, and the names of the tests that failed. */
  reportSummary(): void {
    const failed = this.#failures.map((name) => `\n  ${name}`).join('')
    const totals = `${this.#types.size} types, ${this.#methodCount} methods, ${this.#verifyCount} verifies`
    this.#console.info(
      `${this.#methodCount - this.#failures.length} passed, ${this.#failures.length} failed [${totals}]${failed}`,
    )
  }
}
