import { Marker, None } from '../../haystack/values/marker.js'
import { Ref } from '../../haystack/values/ref.js'
import { maxNesting } from '../../sys/limits.js'
import { SyntaxErr, topName } from '../errors.js'
import type { AxonVal } from '../values/axon-val.js'
import type { BinaryOperator, Expr, ExprOf, Param, Place } from './ast.js'
import { TokenReader } from './token-reader.js'

/** From the loosest binding to the tightest. */
const operatorRows = [
  ['?:'],
  ['or'],
  ['and'],
  ['==', '!=', '<', '<=', '>', '>=', '<=>'],
  ['..'],
  ['+', '-'],
  ['*', '/'],
]
const blockEnders = ['end', 'else', 'catch', 'eof']

/** Each link of `a + b + c` or `a.b.c` makes the tree one deeper, so a chain has a limit as nesting does. */
const maxChain = 1000

/** Parses a whole source as the body of a function with these parameters. */
export function parseProgram(
  text: string,
  paramNames: readonly string[] = [],
  source: string | null = null,
): ExprOf<'lambda'> {
  return new Parser(text, source).program(paramNames.map((name) => ({ name, fallback: null, fallbackText: null })))
}

/** Parses a source that is one lambda, and gives it a name. */
export function parseFunc(text: string, name: string): ExprOf<'lambda'> {
  try {
    return { ...new Parser(text, name).func(), name }
  } catch (err) {
    throw err instanceof SyntaxErr ? new SyntaxErr(`in the function ${name}, ${err.reason}`, err) : err
  }
}

const literal = (val: AxonVal, at: Place): Expr => ({ kind: 'literal', at, val })

class Parser extends TokenReader {
  private depth = 0
  private locals = new Set<string>()

  program(params: Param[]): ExprOf<'lambda'> {
    const { at } = this.token
    const body = this.statements()
    this.expect('eof', 'an expression')
    return { kind: 'lambda', at, name: topName, params, locals: [...this.locals], body, tokenCount: this.position }
  }

  func(): ExprOf<'lambda'> {
    const lambda = this.lambda() ?? this.unexpected('a function, such as (a, b) => a + b')
    this.expect('eof', 'the end of the function')
    return lambda
  }

  private statements(): Expr {
    const { at } = this.token
    const body: Expr[] = []
    for (;;) {
      body.push(this.expr())
      const isSeparated = this.accept(';') || this.token.startsLine
      if (blockEnders.includes(this.token.kind)) return { kind: 'block', at, body }
      if (!isSeparated) this.unexpected('an operator, ";" or a new line')
    }
  }

  private expr(): Expr {
    if (++this.depth > maxNesting) this.fail(`expressions nest more than ${maxNesting} deep`)
    const expr = this.keywordExpr() ?? this.lambda() ?? this.definition() ?? this.assignment()
    this.depth--
    return expr
  }

  private keywordExpr(): Expr | null {
    const { at } = this.token
    if (this.is('defcomp')) this.fail('defcomp is not supported')
    if (this.is('if')) return this.conditional()
    if (this.accept('do')) return this.block(at)
    if (this.accept('try')) return this.tryCatch(at)
    if (this.is('return')) return { kind: 'return', at, val: this.exitValue() }
    if (this.is('throw')) return { kind: 'throw', at, val: this.exitValue() }
    return null
  }

  /** A bare `return` or `throw` must not take the next statement for its value. */
  private exitValue(): Expr {
    const keyword = this.take()
    if (this.token.startsLine) this.fail(`"${keyword.text}" needs a value, such as null, on the same line`, keyword)
    return this.expr()
  }

  private block(at: Place): Expr {
    const block = this.statements()
    if (!this.is('else') && !this.is('catch')) this.expect('end', `"end" for the "do" of line ${at.line}`)
    return block
  }

  private conditional(): Expr {
    const branches: { at: Place; condition: Expr; then: Expr }[] = []
    let hasElse: boolean
    do {
      this.checkChain(branches.length)
      const { at } = this.take()
      this.expect('(')
      const condition = this.expr()
      this.expect(')')
      branches.push({ at, condition, then: this.expr() })
      hasElse = this.accept('else')
    } while (hasElse && this.is('if'))
    let otherwise = hasElse ? this.expr() : null
    for (const branch of branches.reverse()) otherwise = { kind: 'if', ...branch, otherwise }
    return otherwise!
  }

  private tryCatch(at: Place): Expr {
    const body = this.expr()
    this.expect('catch')
    let errName: string | null = null
    if (this.is('(') && this.is('name', 1) && this.is(')', 2)) {
      this.take()
      this.locals.add((errName = this.take().text))
      this.take()
    }
    return { kind: 'try', at, body, errName, handler: this.expr() }
  }

  private definition(): Expr | null {
    if (!this.is('name') || !this.is(':', 1)) return null
    const { text: name, at } = this.take()
    this.take()
    this.locals.add(name)
    const val = this.expr()
    return { kind: 'define', at, name, val: val.kind === 'lambda' ? { ...val, name } : val }
  }

  private assignment(): Expr {
    const target = this.binary(0)
    if (!this.is('=')) return target
    if (target.kind !== 'name') this.fail('only a variable can be assigned to; to compare, write "=="')
    this.take()
    return { kind: 'assign', at: target.at, name: target.name, val: this.expr() }
  }

  private lambda(): ExprOf<'lambda'> | null {
    if (!this.isAtLambda()) return null
    const { at } = this.token
    const start = this.position
    const outerLocals = this.locals
    const locals = (this.locals = new Set())
    const seen = new Set<string>()
    const params = this.accept('(') ? this.commaSeparated(')', () => this.param(seen)) : [this.param(seen)]
    this.expect('=>')
    const body = this.expr()
    this.locals = outerLocals
    return { kind: 'lambda', at, name: null, params, locals: [...locals], body, tokenCount: this.position - start }
  }

  private isAtLambda(): boolean {
    if (this.is('name')) return this.is('=>', 1)
    if (!this.is('(')) return false
    if (this.is(')', 1)) return true
    return this.is('name', 1) && (this.is(',', 2) || this.is(':', 2) || (this.is(')', 2) && this.is('=>', 3)))
  }

  private param(seen: Set<string>): Param {
    const token = this.expect('name', 'a parameter name')
    if (seen.has(token.text)) this.fail(`two parameters are named "${token.text}"`, token)
    seen.add(token.text)
    if (!this.accept(':')) return { name: token.text, fallback: null, fallbackText: null }
    const first = this.token
    return { name: token.text, fallback: this.expr(), fallbackText: this.textSince(first) }
  }

  private binary(lowestRow: number): Expr {
    let left = this.unary()
    for (let links = 0; ; links++) {
      const { kind: operator, at } = this.token
      const row = operatorRows.findIndex((operators) => operators.includes(operator))
      if (row < lowestRow) return left
      this.checkChain(links)
      this.take()
      const right = operator === '?:' && this.is('throw') ? this.expr() : this.binary(row + 1)
      left =
        operator === 'and' || operator === 'or' || operator === '?:'
          ? { kind: 'shortCircuit', at, operator, left, right }
          : { kind: 'binary', at, operator: operator as BinaryOperator, left, right }
    }
  }

  private unary(): Expr {
    const prefixes: { operator: '-' | 'not'; at: Place }[] = []
    while (this.is('-') || this.is('not')) {
      this.checkChain(prefixes.length)
      prefixes.push({ operator: this.is('-') ? '-' : 'not', at: this.take().at })
    }
    return prefixes.reduceRight<Expr>((operand, prefix) => ({ kind: 'unary', ...prefix, operand }), this.term())
  }

  private term(): Expr {
    let term = this.primary()
    for (let links = 0; ; links++) {
      const longer = this.suffix(term)
      if (longer === null) return term
      this.checkChain(links)
      term = longer
    }
  }

  private suffix(target: Expr): Expr | null {
    const { kind, at } = this.token
    const isNullSafe = kind.startsWith('?')
    if (this.isOnSameLine('(') && target.kind === 'literal' && target.val instanceof Ref) {
      this.fail('a dot is part of a ref; to call a function on one, write (@id).func(...)')
    }
    if (this.isOnSameLine('(')) return { kind: 'call', at: target.at, callee: target, args: this.args(), isNullSafe }
    if (this.isOnSameLine('[')) {
      this.take()
      const key = this.expr()
      this.expect(']')
      return { kind: 'binary', at, operator: '[]', left: target, right: key }
    }
    if (this.accept('->') || this.accept('?->')) {
      const tag = this.expectWord('a tag name')
      return { kind: 'trap', at: tag.at, target, name: tag.text, isNullSafe }
    }
    if (!this.accept('.') && !this.accept('?.')) return null
    const func = this.expectWord('a function name')
    const callee: Expr = { kind: 'name', at: func.at, name: func.text }
    return { kind: 'call', at: func.at, callee, args: [target, ...this.args()], isNullSafe }
  }

  /** The arguments in parentheses, if there are any, then a trailing lambda, if there is one. */
  private args(): (Expr | null)[] {
    const hasParens = this.isOnSameLine('(') && this.accept('(')
    const args = hasParens ? this.commaSeparated(')', () => (this.accept('_') ? null : this.expr())) : []
    if (!this.token.startsLine && this.isAtTrailingLambda()) args.push(this.expr())
    return args
  }

  /** After a call, `()` and `(a, b)` may also be a call of its result, so only the arrow tells. */
  private isAtTrailingLambda(): boolean {
    if (!this.isAtLambda()) return false
    if (this.is('name')) return true
    let ahead = 1
    while (this.is('name', ahead) || this.is(',', ahead)) ahead++
    return this.is(':', ahead) || (this.is(')', ahead) && this.is('=>', ahead + 1))
  }

  private primary(): Expr {
    const { kind, text, val, at } = this.token
    if (this.accept('literal') || this.accept('null')) return literal(val, at)
    if (this.accept('true') || this.accept('false')) return literal(kind === 'true', at)
    if (this.accept('name')) return { kind: 'name', at, name: text }
    if (this.accept('[')) return { kind: 'list', at, items: this.commaSeparated(']', () => this.expr()) }
    if (this.accept('{')) {
      const tags = new Map(this.commaSeparated('}', () => this.tag()))
      return { kind: 'dict', at, names: [...tags.keys()], vals: [...tags.values()] }
    }
    if (['if', 'do', 'try'].includes(kind)) this.fail(`as an operand, "${kind}" needs parentheses around it`)
    this.expect('(', 'an expression')
    const inner = this.expr()
    this.expect(')')
    return inner
  }

  private tag(): [string, Expr] {
    const isRemoval = this.accept('-')
    const { val, at } = this.token
    const name = typeof val === 'string' && this.accept('literal') ? val : this.expectWord('a tag name').text
    if (isRemoval) return [name, literal(None.val, at)]
    return [name, this.accept(':') ? this.expr() : literal(Marker.val, at)]
  }

  private checkChain(links: number): void {
    if (links >= maxChain) this.fail(`more than ${maxChain} operations in one chain; split it with a variable`)
  }
}
