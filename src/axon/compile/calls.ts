import { ArgErr } from '../../sys/errors.js'
import type { Expr, ExprOf } from '../syntax/ast.js'
import { AxonFunc } from '../values/axon-func.js'
import type { AxonVal } from '../values/axon-val.js'
import { NativeFunc } from '../values/native-func.js'
import { typeName } from '../values/type-name.js'
import { compile, evalAll } from './compile.js'
import { compileFilter } from './filters.js'
import type { Code, Frame } from './frame.js'
import type { Scope } from './scope.js'

export function compileCall(expr: ExprOf<'call'>, scope: Scope): Code {
  if (!expr.isNullSafe) return compileInvocation(expr, compileArgs(expr.args, scope), scope)

  // The target is evaluated once, before the function is looked up, and read back as the first argument.
  let target: AxonVal = null
  const evalTarget = compile(expr.args[0]!, scope)
  const invoke = compileInvocation(expr, [() => target, ...compileArgs(expr.args.slice(1), scope)], scope)
  return (frame) => ((target = evalTarget(frame)) === null ? null : invoke(frame))
}

const compileArgs = (args: readonly (Expr | null)[], scope: Scope): Code[] =>
  args.map((arg) => (arg ? compile(arg, scope) : () => null))

function compileInvocation({ callee, args, at }: ExprOf<'call'>, codes: readonly Code[], scope: Scope): Code {
  const { stack } = scope.runtime
  const evalFunc = compileCallee(callee, scope)
  const holes = args.flatMap((arg, position) => (arg ? [] : [position]))

  // Whether an argument is a filter depends on the function, which is known only when the call runs.
  const codesByFilterAt: (readonly Code[])[] = []
  function codesWithFilter(position: number): readonly Code[] {
    const arg = args[position]
    return arg ? codes.map((code, i) => (i === position ? compileFilter(arg, scope) : code)) : codes
  }

  function invoke(func: AxonFunc, frame: Frame): AxonVal {
    const { filterAt } = func.shape
    const vals = evalAll(filterAt < 0 ? codes : (codesByFilterAt[filterAt] ??= codesWithFilter(filterAt)), frame)
    stack.reach(at)
    return holes.length === 0 ? func.run(vals) : partial(func, vals, holes)
  }

  const [first, second] = codes
  if (!first || codes.length > 2 || holes.length > 0) return (frame) => invoke(evalFunc(frame), frame)
  return (frame) => {
    const func = evalFunc(frame)
    if (func.shape.filterAt >= 0) return invoke(func, frame)
    const a = first(frame)
    const b = second?.(frame)
    stack.reach(at)
    return b === undefined ? func.run1(a) : func.run2(a, b)
  }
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
  const { runtime, name, params, filterAt } = func.shape
  runtime.meter.spendOnObject()
  const shape = {
    runtime,
    name,
    params: holes.map((position) => params[position] ?? '_'),
    arity: holes.length,
    filterAt: holes.indexOf(filterAt),
  }
  return new NativeFunc(shape, (args) => {
    if (args.length < holes.length) throw new ArgErr(`${name} needs an argument for each of its ${holes.length} "_"`)
    const all = bound.slice()
    for (let i = 0; i < holes.length; i++) all[holes[i]!] = args[i]!
    runtime.meter.spend(1)
    return func.run(all)
  })
}
