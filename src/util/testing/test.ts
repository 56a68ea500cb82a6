import { errClasses } from '../../sys/err-classes.js'
import { Err } from '../../sys/errors.js'
import { checkClass, checkFunc } from '../../sys/wrong-type.js'
import { stringifyJson } from '../json/stringify.js'

/** A check of a {@link Test} failed. */
export class TestErr extends Err {
  static override readonly name: string = 'TestErr'

  static {
    errClasses.push(this)
  }
}

const isPlain = (val: object): boolean => [null, Object.prototype, Array.prototype].includes(Object.getPrototypeOf(val))

/** The members of a value that is compared by them; null for any other. */
function membersOf(val: object): Map<unknown, unknown> | null {
  if (val instanceof Map) return val
  if (val instanceof Set) return new Map(val.entries())
  if (val instanceof Date) return new Map([['time', val.getTime()]])
  return isPlain(val) || ArrayBuffer.isView(val) ? new Map(Object.entries(val)) : null
}

function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  if ('equals' in a && typeof a.equals === 'function') return a.equals(b) === true
  const [ours, theirs] = [membersOf(a), membersOf(b)]
  if (ours === null || theirs === null || a.constructor !== b.constructor || ours.size !== theirs.size) return false
  return [...ours].every(([key, val]) => theirs.has(key) && isEqual(val, theirs.get(key)))
}

function shown(val: unknown): string {
  try {
    const isData = typeof val === 'string' || (typeof val === 'object' && val !== null && membersOf(val) !== null)
    return isData ? stringifyJson(val, '') : String(val)
  } catch {
    return Object.prototype.toString.call(val)
  }
}

/**
 * The base of the classes that a `TestRunner` runs. Each method whose name starts with `test` runs on a new instance,
 * and may be asynchronous.
 *
 * @example
 * class UnitTest extends Test {
 *   testSum() {
 *     this.verifyEq(Num.fromStr('2kW').plus(3), Num.fromStr('5kW'))
 *   }
 * }
 */
export abstract class Test {
  /** How many checks have passed. */
  verifyCount = 0

  /** Runs before each test method. */
  setup(): void | Promise<void> {}

  /** Runs after each test method, also one that failed. */
  teardown(): void | Promise<void> {}

  /** Fails the test. */
  fail(msg = 'Failed'): never {
    throw new TestErr(msg)
  }

  /** Checks that a condition is true. */
  verify(condition: boolean, msg?: string): void {
    this.#check(condition === true, () => `${shown(condition)} is not true`, msg)
  }

  /** Checks that a condition is false. */
  verifyFalse(condition: boolean, msg?: string): void {
    this.#check(condition === false, () => `${shown(condition)} is not false`, msg)
  }

  /** Checks that a value is null or undefined. */
  verifyNull(val: unknown, msg?: string): void {
    this.#check(val == null, () => `${shown(val)} is not null`, msg)
  }

  /** Checks that a value is neither null nor undefined. */
  verifyNotNull(val: unknown, msg?: string): void {
    this.#check(val != null, () => `The value is ${val}`, msg)
  }

  /** Checks that two values are equal: by their `equals` method, or for collections and plain objects, member by member. */
  verifyEq(a: unknown, b: unknown, msg?: string): void {
    this.#check(isEqual(a, b), () => `${shown(a)} != ${shown(b)}`, msg)
  }

  /** Checks that `verifyEq` would fail. */
  verifyNotEq(a: unknown, b: unknown, msg?: string): void {
    this.#check(!isEqual(a, b), () => `${shown(a)} == ${shown(b)}`, msg)
  }

  /** Checks that two values are one and the same. */
  verifySame(a: unknown, b: unknown, msg?: string): void {
    this.#check(Object.is(a, b), () => `${shown(a)} !== ${shown(b)}`, msg)
  }

  /** Checks that two values are not one and the same. */
  verifyNotSame(a: unknown, b: unknown, msg?: string): void {
    this.#check(!Object.is(a, b), () => `${shown(a)} === ${shown(b)}`, msg)
  }

  /** Checks that `work` throws an error of a class, or of any when that is null. Await it when `work` is asynchronous. */
  verifyErr(type: (abstract new (...args: never[]) => Error) | null, work: () => unknown): void | Promise<void> {
    if (type != null) checkClass(type)
    checkFunc(work)
    const wanted = type?.name ?? 'an error'
    const onError = (err: unknown): void =>
      this.#check(err instanceof (type ?? Object), () => `Expected ${wanted}, not ${err}`)
    const onSuccess = (): never => this.fail(`Expected ${wanted}, but nothing was thrown`)
    let result: unknown
    try {
      result = work()
    } catch (err) {
      return onError(err)
    }
    return result instanceof Promise ? result.then(onSuccess, onError) : onSuccess()
  }

  #check(holds: boolean, describe: () => string, msg?: string): void {
    if (!holds) this.fail(msg === undefined ? describe() : `${describe()}: ${msg}`)
    this.verifyCount++
  }
}
