import { Num } from '../../haystack/num/num.js'
import { ArgErr } from '../../sys/errors.js'
import type { Expr, ExprOf } from '../syntax/ast.js'
import { AxonFunc, type FuncShape } from '../values/axon-func.js'
import type { AxonVal } from '../values/axon-val.js'
import { NativeFunc } from '../values/native-func.js'
import { typeName } from '../values/type-name.js'
import { compile, evalAll, evalBeside, isAtHand } from './compile.js'
import { compileFilter } from './filters.js'
import type { Code, Frame } from './frame.js'
import type { Scope } from './scope.js'

export function compileCall(expr: ExprOf<'call'>, scope: Scope): Code {
  scope.makesCalls = true
  if (!expr.isNullSafe) return compileInvocation(expr, compileArgs(expr.args, scope), scope)

  // The target is evaluated once, before the function is looked up, and read back as the first argument.
  let target: AxonVal = null
  const evalTarget = compile(expr.args[0]!, scope)
  const invoke = compileInvocation(expr, [() => target, ...compileArgs(expr.args.slice(1), scope)], scope)
  return (frame) => {
    target = evalTarget(frame)
    return target === null ? null : invoke(frame)
  }
}

const compileArgs = (args: readonly (Expr | null)[], scope: Scope): Code[] =>
  args.map((arg) => (arg ? compile(arg, scope) : () => null))

function compileInvocation({ callee, args, at }: ExprOf<'call'>, codes: readonly Code[], scope: Scope): Code {
  const { stack } = scope.runtime
  const evalFunc = compileCallee(callee, scope)
  const holes = args.flatMap((arg, position) => (arg ? [] : [position]))

  // Whether an argument is a filter, or lazy, depends on the function, which is known only when the call runs.
  const specialCodes: (readonly Code[])[] = []
  function codesFor({ filterAt, isLazy }: FuncShape): readonly Code[] {
    const arg = args[filterAt]
    if (!arg) return codes
    const key = 2 * filterAt + (isLazy ? 1 : 0)
    return (specialCodes[key] ??= codes.with(filterAt, isLazy ? compileLazy(arg, scope) : compileFilter(arg, scope)))
  }

  function invoke(func: AxonFunc, frame: Frame): AxonVal {
    const vals = evalAll(func.shape.filterAt < 0 ? codes : codesFor(func.shape), frame, stack)
    stack.reach(at)
    return holes.length === 0 ? func.run(vals) : partial(func, vals, holes)
  }

  const [first, second] = codes
  if (!first || codes.length > 2 || holes.length > 0) return (frame) => invoke(evalFunc(frame), frame)
  const isSecondAtHand = isAtHand(args[1])
  return (frame) => {
    const func = evalFunc(frame)
    if (func.shape.filterAt >= 0) return invoke(func, frame)
    const a = first(frame)
    const b = second && (isSecondAtHand || a instanceof Num ? second(frame) : evalBeside(a, second, frame, stack))
    stack.reach(at)
    return b === undefined ? func.run1(a) : func.run2(a, b)
  }
}

/** Gives a function that evaluates the expression among the caller's variables. It must not outlive the call. */
function compileLazy(expr: Expr, scope: Scope): Code {
  const code = compile(expr, scope)
  const shape = { runtime: scope.runtime, name: '(lazy)', params: [], arity: 0, filterAt: -1 }
  return (frame) => new NativeFunc(shape, () => code(frame))
}

/** A variable that holds no function does not hide one from a call, so `unit: a.unit` may be followed by `b.unit`. */
function compileCallee(callee: Expr, scope: Scope): Code<AxonFunc> {
  const { runtime } = scope
  const code = compile(callee, scope)
  const name = callee.kind === 'name' ? callee.name : null
  return (frame) => {
    const val = code(frame)
    if (val instanceof AxonFunc) return val
    const hidden = name === null ? null : runtime.findFunc(name)
    return (
      hidden ?? runtime.fail(`cannot call ${name ? `"${name}"` : 'this'}: it is ${typeName(val)}, not Func`, callee.at)
    )
  }
}

function partial(func: AxonFunc, bound: readonly AxonVal[], holes: readonly number[]): AxonFunc {
  const { runtime, name, params, filterAt, isLazy } = func.shape
  if (isLazy && !holes.includes(filterAt))
    throw new ArgErr(`with "_", the "${params[filterAt]}" of ${name} must be one too`)
  runtime.meter.spendOnObject()
  const shape = {
    runtime,
    name,
    params: holes.map((position) => params[position] ?? '_'),
    arity: holes.length,
    filterAt: holes.indexOf(filterAt),
    isLazy,
  }
  function body(args: AxonVal[]): AxonVal {
    if (args.length < holes.length) throw new ArgErr(`${name} needs an argument for each of its ${holes.length} "_"`)
    const all = bound.slice()
    for (let i = 0; i < holes.length; i++) all[holes[i]!] = args[i]!
    runtime.meter.spend(1)
    return func.run(all)
  }
  return new NativeFunc(shape, body, [func, bound])
}
