import { quoteInput } from '../../sys/parse-failure.js'
import { compileLambda } from '../compile/lambda.js'
import { EvalErr } from '../errors.js'
import { fromHost } from '../host/from-host.js'
import type { Host } from '../host/host.js'
import type { Place } from '../syntax/ast.js'
import { parseProgram } from '../syntax/parser.js'
import type { AxonFunc } from '../values/axon-func.js'
import type { AxonVal, AxonValLike } from '../values/axon-val.js'
import { CallStack } from './call-stack.js'
import type { FuncDef } from './func-def.js'
import type { AxonLimits } from './limits.js'
import { Meter } from './meter.js'
import { didYouMean } from './nearest-name.js'

/** Looking through every name for a likely slip takes about as long as this many calls. */
const stepsPerSuggestion = 5000

/** What the compiled code of one context shares. */
export class Runtime {
  readonly stack = new CallStack()
  readonly meter: Meter
  /** The top-level functions by name. */
  readonly defs = new Map<string, FuncDef>()
  private readonly funcs = new Map<string, AxonFunc>()

  constructor(
    readonly host: Host,
    limits: Required<AxonLimits>,
  ) {
    this.meter = new Meter(limits, this.stack)
  }

  /** Compiles a source to a function of these variables. */
  compile(text: string, variables: readonly string[], source: string | null = null): AxonFunc {
    return compileLambda(parseProgram(text, variables, source), null, this)(null)
  }

  /** The top-level function of a name, whose library prefix (`core::`) does not count. */
  findFunc(qualifiedName: string): AxonFunc | null {
    const name = qualifiedName.slice(qualifiedName.lastIndexOf(':') + 1)
    const func = this.funcs.get(name) ?? this.defs.get(name)?.make(this) ?? null
    if (func !== null) this.funcs.set(name, func)
    return func
  }

  /** Like `findFunc`, but an unknown name is an error, which may suggest one of the `variables`. */
  func(name: string, variables: readonly string[] = []): AxonFunc {
    const func = this.findFunc(name)
    if (func !== null) return func
    this.meter.spend(stepsPerSuggestion + variables.length)
    return this.fail(`unknown name ${quoteInput(name)}${didYouMean(name, [...variables, ...this.defs.keys()])}`)
  }

  /** A call from a host's function, while Axon is running, counts towards the same limits. */
  callFromHost(func: AxonFunc, args: readonly AxonValLike[]): AxonVal {
    const vals = args.map((arg) => fromHost(arg, this))
    const { depth } = this.stack
    if (depth === 0) this.meter.restart()
    try {
      return this.host.locale.use(() => func.run(vals))
    } catch (thrown) {
      throw this.toEvalErr(thrown)
    } finally {
      this.stack.depth = depth
    }
  }

  fail(reason: string, at?: Place): never {
    if (at) this.stack.reach(at)
    throw new EvalErr(reason, { axonStack: this.stack.frames() })
  }

  /** Gives whatever was thrown the place that the stack has reached. */
  toEvalErr(thrown: unknown): EvalErr {
    if (thrown instanceof EvalErr) return thrown
    if (isEngineLimit(thrown)) return this.meter.stop(`the JavaScript engine ran out of room: ${thrown.message}`)
    const reason = thrown instanceof Error ? thrown.message : String(thrown)
    return new EvalErr(reason, { cause: thrown, axonStack: this.stack.frames() })
  }
}

/** Firefox has an error class of its own for an overflowing stack. */
function isEngineLimit(thrown: unknown): thrown is Error {
  if (thrown instanceof RangeError) return /call stack|(?:string|array) length/i.test(thrown.message)
  return thrown instanceof Error && thrown.name === 'InternalError'
}
