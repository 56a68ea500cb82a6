import type { AxonStackFrame } from '../errors.js'
import type { AxonVal } from '../values/axon-val.js'

/** A position, and which source it is in. */
export type Place = Omit<AxonStackFrame, 'name'>

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>='
export type BinaryOperator = Comparison | '<=>' | '+' | '-' | '*' | '/' | '..' | '[]'

export interface Param {
  readonly name: string
  readonly fallback: Expr | null
  readonly fallbackText: string | null
}

interface Shapes {
  literal: { val: AxonVal }
  name: { name: string }
  list: { items: Expr[] }
  dict: { names: string[]; vals: Expr[] }
  unary: { operator: '-' | 'not'; operand: Expr }
  binary: { operator: BinaryOperator; left: Expr; right: Expr }
  shortCircuit: { operator: 'and' | 'or' | '?:'; left: Expr; right: Expr }
  trap: { target: Expr; name: string; isNullSafe: boolean }
  /** A null argument is a `_`. The target of a dot call is the first argument. */
  call: { callee: Expr; args: (Expr | null)[]; isNullSafe: boolean }
  define: { name: string; val: Expr }
  assign: { name: string; val: Expr }
  block: { body: Expr[] }
  if: { condition: Expr; then: Expr; otherwise: Expr | null }
  return: { val: Expr }
  throw: { val: Expr }
  try: { body: Expr; errName: string | null; handler: Expr }
  /** `locals` are the names defined anywhere in the body, outside inner lambdas. */
  lambda: { name: string | null; params: Param[]; locals: string[]; body: Expr; tokenCount: number }
}

/** The node of one kind. */
export type ExprOf<Kind extends keyof Shapes> = { readonly kind: Kind; readonly at: Place } & Readonly<Shapes[Kind]>

/** A node of the syntax tree. */
export type Expr = { [Kind in keyof Shapes]: ExprOf<Kind> }[keyof Shapes]
