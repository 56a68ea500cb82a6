import { Dict } from '../../haystack/dict/dict.js'
import { Grid } from '../../haystack/grid/grid.js'
import { LimitErr } from '../errors.js'
import { type AxonVal, isList } from '../values/axon-val.js'
import type { CallStack } from './call-stack.js'
import type { AxonLimits } from './limits.js'
import { Sizes } from './sizes.js'

/** Reading or copying is far cheaper than a call, so several items, and more characters, make one step. */
const itemsPerStep = 8
const charsPerStep = 32
const copiesPerStep = 128
const mostCheapCopies = 65_536
/** What is made may be kept, so steps pay for its memory too: this is for a few hundred bytes. */
const stepsPerObject = 10

/** Holds an evaluation to its limits. */
export class Meter {
  readonly sizes: Sizes = new Sizes(this)
  private stepsLeft = 0

  constructor(
    readonly limits: Required<AxonLimits>,
    private readonly stack: CallStack,
  ) {}

  restart(): void {
    this.stepsLeft = this.limits.steps
  }

  spend(steps: number): void {
    if ((this.stepsLeft -= steps) < 0) this.fail('steps', 'too many steps')
  }

  spendOnItems(count: number): void {
    this.spend(Math.floor(count / itemsPerStep))
  }

  /** Pays for making a function, a stream or a new layout of tags. */
  spendOnObject(): void {
    this.spend(stepsPerObject)
  }

  /**
   * Pays for a block copy. Growing a list or string bit by bit is how Axon is written, so it is cheap, except for a
   * value so large that a few hundred copies would fill the memory.
   */
  spendOnCopy(items: number): void {
    this.spend(Math.floor(items / (items > mostCheapCopies ? 2 : copiesPerStep)))
  }

  /** Pays for one pass over a value's characters, items, tags or cells. */
  spendOn(val: AxonVal): void {
    if (typeof val === 'string') this.spend(Math.floor(val.length / charsPerStep))
    else if (isList(val)) this.spendOnItems(val.length)
    else if (val instanceof Dict) this.spend(val.size)
    else if (val instanceof Grid) this.spendOnItems(this.sizes.of(val))
  }

  /** Pays for visiting everything in a value, at any depth. */
  spendDeeply(val: AxonVal): void {
    this.spend(this.sizes.of(val))
  }

  /** Starts a call, which the caller ends by lowering the stack's depth. */
  enter(name: string, steps: number): void {
    this.spend(steps)
    if (this.stack.push(name) > this.limits.depth) this.fail('depth', 'calls nest too deeply')
  }

  /** Refuses a value of this size, which need not have been made yet. */
  allow(size: number): void {
    if (size > this.limits.size) this.fail('size', 'a value is too large')
  }

  /** Gives a new value back, unless it is too large. */
  admit<T extends AxonVal>(val: T): T {
    this.allow(typeof val === 'string' ? val.length : this.sizes.of(val) - 1)
    return val
  }

  private fail(limit: keyof AxonLimits, what: string): never {
    throw this.stop(`${what}: the limit is ${this.limits[limit]}, which the host sets with limits.${limit}`)
  }

  /** Ends the evaluation. A host's function could catch the error, but with no steps left nothing more runs. */
  stop(reason: string): LimitErr {
    this.stepsLeft = 0
    return new LimitErr(reason, { axonStack: this.stack.frames() })
  }
}
