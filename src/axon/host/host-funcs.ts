import { ArgErr } from '../../sys/errors.js'
import { optionsOf } from '../../sys/wrong-type.js'
import { compileLambda } from '../compile/lambda.js'
import type { FuncDef } from '../runtime/func-def.js'
import { checkName } from '../syntax/keywords.js'
import { parseFunc } from '../syntax/parser.js'
import { NativeFunc } from '../values/native-func.js'
import type { AxonValLike } from '../values/axon-val.js'
import { fromHost } from './from-host.js'
import type { AxonContextOptions, AxonHostFunc } from './options.js'
import { entriesOf } from './table.js'

const subject = 'host'

export function hostFuncs({ funcs = {} }: AxonContextOptions): FuncDef[] {
  return entriesOf(funcs).map(([name, func]) => {
    checkName(name, 'function')
    if (typeof func === 'string') return inAxon(name, func)
    const described = typeof func === 'function' ? { body: func } : func
    if (typeof described?.body === 'function') return inJavaScript(name, described)
    throw new ArgErr(`funcs.${name} must be a function, Axon source, or an object with a body`)
  })
}

/** A comment on the source's first line is the description. */
export function inAxon(name: string, source: string): FuncDef {
  const lambda = parseFunc(source, name)
  return {
    name,
    subject,
    lambda,
    description: /^\s*\/\/(.*)/.exec(source)?.[1]!.trim() ?? '',
    params: () => lambda.params.map(({ name, fallbackText }) => ({ name, type: 'Obj', default: fallbackText })),
    make: (runtime) => compileLambda(lambda, null, runtime)(null),
  }
}

function inJavaScript(name: string, func: AxonHostFunc): FuncDef {
  const given = optionsOf(func, { description: 'string', params: 'list' })
  const { description = '', params = Array.from({ length: func.body.length }, (_, i) => `arg${i + 1}`) } = given
  return {
    name,
    subject,
    description,
    params: () => params.map((name) => ({ name, type: 'Obj', default: null })),
    make: (runtime) =>
      new NativeFunc({ runtime, name, params, arity: params.length, filterAt: -1 }, (args) => {
        runtime.meter.enter(name, 1)
        while (args.length < func.body.length) args.push(null)
        const result = runtime.once(() => {
          runtime.records.noteHostCall()
          const val = fromHost(runtime.wait(name, () => func.body(...args)) as AxonValLike, runtime)
          runtime.meter.spendOn(runtime.meter.admit(val))
          return val
        })
        runtime.stack.depth--
        return result
      }),
  }
}
