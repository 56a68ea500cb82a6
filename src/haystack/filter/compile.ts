import { ArgErr } from '../../sys/errors.js'
import { Dict } from '../dict/dict.js'
import { Num } from '../num/num.js'
import { compareVals, valEquals } from '../values/compare.js'
import { findKind, isList } from '../values/kind.js'
import { Ref } from '../values/ref.js'
import type { Val } from '../values/val.js'
import type { Comparison, FilterNode, Operator } from './ast.js'
import type { FilterOptions } from './filter.js'

export type Test = (dict: Dict, options: FilterOptions) => boolean
type ValTest = (val: NonNullable<Val>) => boolean

const orderings: Record<Operator, (a: number, b: number) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
}

function scalarTest({ operator, val: operand }: Comparison): ValTest {
  if (operator === '==') return (val) => valEquals(operand, val)
  if (operator === '!=') return (val) => !valEquals(operand, val)
  const holds = orderings[operator]
  if (operand instanceof Num)
    return (val) => val instanceof Num && val.unit === operand.unit && holds(val.val, operand.val)
  const kind = findKind(operand)
  return (val) => findKind(val) === kind && holds(compareVals(val, operand), 0)
}

/** A list of refs matches a ref when any of its items does. */
function comparisonTest(comparison: Comparison): ValTest {
  const test = scalarTest(comparison)
  if (!(comparison.val instanceof Ref)) return test
  return (val) => (isList(val) && val.length > 0 ? val.some((item) => item !== null && test(item)) : test(val))
}

function follow(val: Val, options: FilterOptions): Dict | null {
  if (val instanceof Ref) return options.deref?.(val) ?? null
  return val instanceof Dict ? val : null
}

/** Walks the rest of a path from a list. Each step visits a record once, so that lists of lists cannot multiply. */
function anyThroughList(list: Val, rest: readonly string[], test: ValTest, options: FilterOptions): boolean {
  let vals = [list]
  for (const name of rest) {
    const targets = new Map(vals.flatMap((val) => val).map((val) => [val instanceof Ref ? val.id : val, val]))
    vals = Array.from(targets.values(), (val) => follow(val, options)?.get(name) ?? null)
  }
  return vals.some((val) => val !== null && test(val))
}

function pathTest(path: readonly string[], test: ValTest): Test {
  const first = path[0]!
  if (path.length === 1) {
    return (dict) => {
      const val = dict.get(first)
      return val !== null && test(val)
    }
  }
  return (dict, options) => {
    let val = dict.get(first)
    for (let step = 1; step < path.length && val !== null; step++) {
      if (isList(val)) return anyThroughList(val, path.slice(step), test, options)
      val = follow(val, options)?.get(path[step]!) ?? null
    }
    return val !== null && test(val)
  }
}

function specTest(spec: string): Test {
  return (dict, options) => {
    if (!options.isa) {
      throw new ArgErr(`The filter names the spec ${spec}, which needs the option "isa"; tag names start in lower case`)
    }
    const own = dict.get('spec')
    return own instanceof Ref && options.isa(own.id, spec)
  }
}

export function compile(node: FilterNode): Test {
  switch (node.type) {
    case 'has':
      return pathTest(node.path, () => true)
    case 'missing': {
      const has = pathTest(node.path, () => true)
      return (dict, options) => !has(dict, options)
    }
    case 'compare':
      return pathTest(node.path, comparisonTest(node))
    case 'isSpec':
      return specTest(node.spec)
    default: {
      const tests = node.terms.map(compile)
      const decisive = node.type === 'or'
      return (dict, options) => {
        for (let i = 0; i < tests.length; i++) if (tests[i]!(dict, options) === decisive) return decisive
        return !decisive
      }
    }
  }
}
