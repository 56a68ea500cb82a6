import { ArgErr } from '../../sys/errors.js'
import type { Runtime } from '../runtime/runtime.js'
import type { ExprOf } from '../syntax/ast.js'
import { AxonFunc, type FuncShape } from '../values/axon-func.js'
import type { AxonVal } from '../values/axon-val.js'
import { compile } from './compile.js'
import { compileFlow } from './flow.js'
import { type Code, type Frame, Returned } from './frame.js'
import { Scope } from './scope.js'

/** A longer body costs more steps, so that steps keep in proportion to time. */
const tokensPerStep = 16

interface LambdaShape extends FuncShape {
  readonly body: Code
  readonly fallbacks: readonly (Code | null)[]
  readonly localCount: number
  readonly steps: number
  readonly isFrameCaptured: boolean
}

const noLocals: Frame['locals'] = []

class Closure extends AxonFunc {
  declare readonly shape: LambdaShape
  declare private readonly outer: Frame | null
  /** The frame of a finished call, to be used again. */
  declare private spare: Frame | null

  constructor(shape: LambdaShape, outer: Frame | null) {
    super(shape)
    this.outer = outer
    this.spare = null
  }

  run(args: AxonVal[]): AxonVal {
    const frame = this.newFrame(args)
    try {
      return this.runIn(frame)
    } finally {
      frame.keptSize = 0
    }
  }

  override run1(a: AxonVal): AxonVal {
    return this.shape.arity > 1 ? this.run([a]) : this.run2(a, null)
  }

  override run2(a: AxonVal, b: AxonVal): AxonVal {
    const { shape } = this
    if (shape.arity > 2 || shape.isFrameCaptured) return this.run([a, b])
    const frame = this.spare ?? this.newFrame([a, b])
    this.spare = null
    frame.args[0] = a
    frame.args[1] = b
    const result = this.runIn(frame)
    if (shape.localCount > 0) frame.locals.fill(undefined)
    this.spare = frame
    return result
  }

  override keptSize(): number {
    const { sizes } = this.shape.runtime.meter
    let size = 0
    for (let frame = this.outer; frame?.keptSize != null; frame = frame.outer) {
      if (frame.keptSize === 0) {
        frame.keptSize = 1 // The variables may hold this very closure.
        frame.keptSize = [...frame.args, ...frame.locals].reduce((sum: number, val) => sum + sizes.of(val ?? null), 1)
      }
      size += frame.keptSize
    }
    return size
  }

  private newFrame(args: AxonVal[]): Frame {
    const { localCount } = this.shape
    return { args, locals: localCount > 0 ? new Array(localCount) : noLocals, outer: this.outer, keptSize: null }
  }

  private runIn(frame: Frame): AxonVal {
    const { shape } = this
    const { meter, stack } = shape.runtime
    meter.enter(shape.name, shape.steps)
    if (frame.args.length < shape.arity) this.fillDefaults(frame)
    const result = shape.body(frame)
    stack.depth--
    return result
  }

  private fillDefaults(frame: Frame): void {
    const { args } = frame
    const { fallbacks, params } = this.shape
    const given = args.length
    while (args.length < params.length) args.push(null)
    for (let i = given; i < params.length; i++) {
      const fallback = fallbacks[i]
      if (!fallback) throw new ArgErr(`${this} needs an argument for "${params[i]}"`)
      args[i] = fallback(frame)
    }
  }
}

/** Compiles a lambda once; the result makes a closure of it over a frame. */
export function compileLambda(
  expr: ExprOf<'lambda'>,
  outer: Scope | null,
  runtime: Runtime,
): (frame: Frame | null) => AxonFunc {
  const scope = new Scope(expr, outer, runtime)
  if (outer) outer.isCaptured = true
  const body = compileFlow(expr.body, scope, 'tail')
  const fallbacks = expr.params.map(({ fallback }) => fallback && catchingReturn(compile(fallback, scope)))
  const shape: LambdaShape = {
    runtime,
    name: expr.name ?? '(lambda)',
    params: Object.freeze(expr.params.map(({ name }) => name)),
    arity: expr.params.length,
    filterAt: -1,
    body: scope.throwsReturn ? catchingReturn(body) : body,
    fallbacks,
    isFrameCaptured: scope.isCaptured,
    localCount: expr.locals.length,
    steps: Math.ceil(expr.tokenCount / tokensPerStep),
  }
  return (frame) => new Closure(shape, frame)
}

function catchingReturn(code: Code): Code {
  return (frame) => {
    try {
      return code(frame)
    } catch (thrown) {
      if (thrown instanceof Returned) return thrown.val
      throw thrown
    }
  }
}
